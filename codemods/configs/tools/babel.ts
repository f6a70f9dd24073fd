import { isUnder, specifierBetween } from '../../../project/paths.ts';
import type { Move } from '../move.ts';
import type { Setup, Step } from '../setup.ts';
import type { ConfigFile } from '../syntax/config-file.ts';
import { Code, printValue, type Settings, type Value } from '../syntax/print.ts';
import { ancestorsOf, entryOf, isUnderKey, textsIn, type ConfigNode, type ObjectNode } from '../syntax/tree.ts';

const PRESET = '@babel/preset-typescript';
const PLUGIN = '@babel/plugin-transform-typescript';
const COMMONJS = '@babel/plugin-transform-modules-commonjs';

const FLOW_PRESET = /^(@babel\/(preset-)?|babel-preset-)?flow$/;
const FLOW_PLUGIN = /(transform-flow-(strip-types|comments|enums)|syntax-(flow|hermes-parser))$/;
const TYPESCRIPT = /^@babel\/(preset-|(plugin-)?transform-)?typescript$/;
/** These must not meet a `declare` field, and as plugins they run before any preset. */
const CLASS_PLUGIN = /(class-properties|transform-classes|decorators|private-methods)$/;

/** The first Babel whose parser reads `satisfies`, and the first plugin that also reads `export =`. */
const CORE = { enough: '>=7.20', upgrade: '~7.20.12' };
const ENOUGH: Record<string, string | undefined> = { [PRESET]: '>=7.21', [PLUGIN]: '>=7.21', [COMMONJS]: '>=7.12' };

const isBabel8 = ({ toolchain }: Move): boolean => toolchain.packages.isAt('@babel/core', '>=8');

export function needBabelCore(setup: Setup): void {
  if (setup.move.keepsBabel) return;
  const isUpgrade = setup.move.toolchain.packages.versionOf('@babel/core') !== undefined;
  const why = isUpgrade ? 'earlier ones cannot parse `satisfies`' : 'compiles TypeScript';
  setup.need({ name: '@babel/core', range: isUpgrade ? CORE.upgrade : '^7.21.0', why }, CORE.enough);
}

export function needBabelPackage(setup: Setup, name: string, why: string, beside?: string): void {
  const range = isBabel8(setup.move) ? '^8.0.0' : '^7.21.0';
  setup.need({ name, range, why, beside }, ENOUGH[name]);
  needBabelCore(setup);
}

/** With these TypeScript keeps the imports and the fields that are written, as Flow did. */
function typeScriptOptions(move: Move, isPlugin: boolean): Settings {
  if (isBabel8(move)) return {};
  return { isTSX: (isPlugin && move.hasJsx) || undefined, allowDeclareFields: true, onlyRemoveTypeImports: true };
}

const entriesMatching = (file: ConfigFile, options: ConfigNode, list: string, name: RegExp): ConfigNode[] =>
  file
    .listsOf(options, list)
    .flatMap(({ children }) => children.filter((item) => name.test(file.moduleOf(item) ?? '')));

const flowEntries = (file: ConfigFile, options: ConfigNode): ConfigNode[] => [
  ...entriesMatching(file, options, 'plugins', FLOW_PLUGIN),
  ...entriesMatching(file, options, 'presets', FLOW_PRESET),
];

const hasTypeScript = (file: ConfigFile, options: ConfigNode): boolean =>
  ['presets', 'plugins'].some((list) => entriesMatching(file, options, list, TYPESCRIPT).length > 0);

/** A package's name, written as `model` writes its own: bare, or inside `require.resolve`. */
function nameLike(file: ConfigFile, model: ConfigNode | undefined, name: string): Value {
  const head = model?.kind === 'list' ? model.children[0] : model;
  return head?.kind === 'call' && file.isRequire(head)
    ? new Code(`${file.slice(head.callee)}(${file.print(name)})`)
    : name;
}

const typeScriptFiles = (file: ConfigFile, { renames }: Move): Value =>
  file.style.language === 'script'
    ? new Code('/\\.[cm]?tsx?$/')
    : renames.extensions.map((extension) => `**/*${extension}`);

/** Past this many, the CommonJS files are named by what they are not. */
const MOST_NAMED = 3;

function picking(files: readonly string[], file: ConfigFile, move: Move): Settings {
  // A glob starts from the folder of its configuration, which a preset need not share with the files.
  const isElsewhere = file.folder !== '.' && file.style.language === 'script';
  const pattern = (path: string): Code =>
    new Code(`/${path.replace(/[$.()[\]+]/g, '\\$&').replaceAll('/', '[\\\\/]')}$/`);
  const anywhere = (paths: readonly string[]): Value[] =>
    paths.map((path) => (isElsewhere ? pattern(path) : specifierBetween(file.file, path)));
  const { others } = move.commonJs;
  if (files.length <= Math.max(MOST_NAMED, others.length)) return { test: anywhere(files) };
  return { test: typeScriptFiles(file, move), exclude: others.length > 0 ? anywhere(others) : undefined };
}

/** The transform is there to let `export =` through. It adds no `'use strict'`, and with `strict` no `__esModule`. */
function commonJsOverrides(file: ConfigFile, setup: Setup, beside?: string): Settings[] {
  const { move } = setup;
  const isGoverned = (path: string): boolean =>
    file.style.language === 'script' || file.folder === '.' || isUnder(path, file.folder);
  const [needTransform, keepExports] = [move.commonJs.needTransform, move.commonJs.keepExports].map((paths) =>
    paths.filter(isGoverned),
  );
  // A preset's own TypeScript plugin would run after ours, and make the file a module again.
  if (move.toolchain.compiler?.typeScript) {
    return keepExports.length > 0 ? [{ ...picking(keepExports, file, move), sourceType: 'unambiguous' }] : [];
  }
  // These options take the place of those that the project gives the same plugin, which made its files strict.
  const isListed = file
    .all('object')
    .some((options) => entriesMatching(file, options, 'plugins', /modules-commonjs$/).length > 0);
  // webpack has Babel leave modules alone, and so a CommonJS file sloppy. Rollup makes all strict.
  const { compiler, bundlers } = move.toolchain;
  const wasStrict = isListed || (compiler?.makesStrict && !bundlers.includes('webpack'));
  const options = wasStrict ? {} : { strictMode: false, allowTopLevelThis: true };
  const override = (files: readonly string[], strict?: true): Settings[] =>
    files.length > 0 ? [{ ...picking(files, file, move), plugins: [[COMMONJS, { ...options, strict }]] }] : [];
  const overrides = [...override(needTransform), ...override(keepExports, true)];
  if (overrides.length > 0) needBabelPackage(setup, COMMONJS, 'compiles `export =` and `import x = require()`', beside);
  return overrides;
}

/** The plugin goes first among the plugins; the preset goes last, and so runs first among the presets. */
function addTypeScript(file: ConfigFile, options: ObjectNode, setup: Setup): void {
  const { move } = setup;
  const [model] = flowEntries(file, options);
  const forCommonJs = commonJsOverrides(file, setup, file.moduleOf(model));
  const isPlugin =
    forCommonJs.length > 0 ||
    entriesMatching(file, options, 'plugins', FLOW_PLUGIN).length > 0 ||
    file.all('object').some((other) => entriesMatching(file, other, 'plugins', CLASS_PLUGIN).length > 0);
  const name = nameLike(file, model, isPlugin ? PLUGIN : PRESET);
  const entry = [name, typeScriptOptions(move, isPlugin)];
  needBabelPackage(setup, isPlugin ? PLUGIN : PRESET, 'compiles TypeScript', file.moduleOf(model));
  setup.isBabelSwitched = true;

  // The plugin would parse the Flow files too. Turned off, it keeps its place for the override that turns it on.
  const isShared = isPlugin && move.isFlowLeft;
  const overrides = [...(isShared ? [{ test: typeScriptFiles(file, move), plugins: [entry] }] : []), ...forCommonJs];
  const added = { [isPlugin ? 'plugins' : 'presets']: [isShared ? [name, false] : entry], overrides };
  const missing = Object.entries(added).filter(([list, items]) => items.length > 0 && !entryOf(options, list));
  file.addEntries(options, Object.fromEntries(missing));
  for (const [list, items] of Object.entries(added)) {
    if (items.length === 0 || !entryOf(options, list)) continue;
    if (file.addToList(options, list, items, list === 'plugins' ? 0 : undefined)) continue;
    const printed = items.map((item) => file.print(item)).join(', ');
    const edit = `add ${printed} at its ${list === 'plugins' ? 'start' : 'end'}`;
    setup.leaveToUser(file.file, entryOf(options, list), `Babel's ${list} are computed here`, edit);
  }
}

/** Where options name Flow's preset or plugin, they get TypeScript's. Vite compiles TypeScript itself. */
export const joinFlow: Step = (file, setup, { tool }) => {
  if (tool === 'vite') return;
  for (const options of file.all('object').filter((object) => flowEntries(file, object).length > 0)) {
    if (!hasTypeScript(file, options) && !setup.move.toolchain.compiler?.typeScript)
      addTypeScript(file, options, setup);
  }
};

export const removeFlow: Step = (file, setup) => {
  if (setup.move.isFlowLeft) return;
  const switched = file.all('object').filter((object) => flowEntries(file, object).length > 0);
  file.remove(switched.flatMap((options) => flowEntries(file, options)));
};

/** For Flow's preset in a list that is built up by code, where no edit is sure. */
export const noteComputedFlow: Step = (file, setup) => {
  const isFlow = (name: string): boolean => name !== 'flow' && (FLOW_PRESET.test(name) || FLOW_PLUGIN.test(name));
  const isListed = (node: ConfigNode): boolean =>
    ancestorsOf(node).some((outer) => flowEntries(file, outer).length > 0);
  for (const node of textsIn(file.scope).filter((text) => isFlow(text.value) && !isListed(text))) {
    if (setup.isBabelSwitched && (setup.move.isFlowLeft || /typescript/.test(file.text))) continue;
    const entry = file.print([PRESET, typeScriptOptions(setup.move, false)]);
    const isPushed = node.parent?.kind === 'call' && /^(push|unshift)$/.test(node.parent.name);
    if (isPushed && FLOW_PRESET.test(node.value) && !setup.move.isFlowLeft) file.replace(node, entry);
    else setup.leaveToUser(file.file, node, "Babel's options are computed here", `put ${entry} beside ${node.value}`);
    needBabelPackage(setup, PRESET, 'compiles TypeScript', node.value);
    setup.isBabelSwitched = true;
  }
};

/** Where no options name Flow, a preset strips it or the types were comments. All top-level options get TypeScript. */
export const joinHiddenFlow: Step = (file, setup, { tool }) => {
  const { settings } = file;
  const isTopLevel = (object: ObjectNode): boolean =>
    object === settings
      ? tool === 'babel'
      : file.listsOf(object, 'presets').length > 0 && !isUnderKey(object, /^(env|overrides)$/);
  const found = file.all('object').filter(isTopLevel);
  for (const options of found) addTypeScript(file, options, setup);
  if (tool !== 'babel' || found.length > 0) return;
  needBabelPackage(setup, PRESET, 'compiles TypeScript');
  const entry = file.print([PRESET, typeScriptOptions(setup.move, false)]);
  setup.leaveToUser(file.file, undefined, "Babel's options are computed here", `add ${entry} as the last preset`);
};

/** For a Babel that reads TypeScript already. */
export const markCommonJs: Step = (file, setup) => {
  const overrides = commonJsOverrides(file, setup);
  const { settings } = file;
  if (overrides.length === 0 || (settings?.kind === 'object' && file.addToList(settings, 'overrides', overrides)))
    return;
  const why = 'Babel would take CommonJS files that export types for ES modules';
  setup.leaveToUser(file.file, settings, why, `add overrides: ${file.print(overrides)}`);
};

const NEW_CONFIG = 'babel.config.json';

/** For a project that had no Babel configuration. It strips the types and changes nothing else. */
export function createBabelConfig(setup: Setup): void {
  const flow = setup.move.isFlowLeft ? [['@babel/preset-flow', { allowDeclareFields: true }]] : undefined;
  if (flow) needBabelPackage(setup, '@babel/preset-flow', 'compiles the files that are still Flow');
  const style = { language: 'json', quote: '"', indent: '  ', lineBreak: '\n', spreadsAll: false } as const;
  setup.create(NEW_CONFIG, `${printValue({ presets: flow }, { ...style, spreadsAll: true }, '')}\n`);
  setup.run('babel-config', { tool: 'babel', file: NEW_CONFIG }, [joinHiddenFlow]);
}
