import semver from 'semver';
import { lineBreakOf } from '../../../project/lines.ts';
import { isDeclarationPath } from '../../../project/paths.ts';
import type { LintRules } from '../../../toolchain/eslint.ts';
import type { Move } from '../move.ts';
import type { Setup, Step } from '../setup.ts';
import type { ConfigFile } from '../syntax/config-file.ts';
import { Code, type Settings, type Value } from '../syntax/print.ts';
import { entriesOf, entryOf, textsIn, type ConfigNode } from '../syntax/tree.ts';
import { addImport } from './script.ts';

const PARSER = '@typescript-eslint/parser';
const PLUGIN = '@typescript-eslint/eslint-plugin';

/** The name of a Flow plugin, or of one of its rules, configurations or settings. */
export const FLOW_LINT =
  /^(plugin:|eslint-plugin-|prettier\/)?(flowtype|flowtype-errors|ft-flow|fb-flow|flow-header|flow-vars)($|\/)/;

/** Rules that misread TypeScript. tsc reports the same mistakes. */
const LEFT_TO_TSC = [
  'no-undef',
  'no-redeclare',
  'no-dupe-class-members',
  'import/named',
  'import/default',
  'import/namespace',
  'import/no-unresolved',
  'import/export',
  'node/no-missing-import',
  'n/no-missing-import',
];

/** Rules that misread TypeScript, and have a counterpart in typescript-eslint that takes the same options. */
const REPLACED = [
  'no-unused-vars',
  'no-use-before-define',
  'no-shadow',
  'no-unused-expressions',
  'no-useless-constructor',
];

const replacedRules = (rules: LintRules): string[] => REPLACED.filter((name) => rules[name]);

/** The rules that the new files would get, as ESLint is configured now. */
const inheritedRules = ({ typeScriptLint, lintRules }: Move): LintRules => typeScriptLint?.rules ?? lintRules;

/** The rules in whose place the new files get typescript-eslint's. */
export function rulesWithCounterparts(setup: Setup): string[] {
  const written = [...setup.rewrites.values()].map(({ text }) => text).join();
  const isOn = (name: string): boolean => written.includes(name) || name in inheritedRules(setup.move);
  return replacedRules(setup.move.lintRules).filter((name) => isOn(`@typescript-eslint/${name}`));
}

/** No typescript-eslint that reads TypeScript 5 works with an earlier ESLint. */
export const lintsTypeScript = ({ toolchain }: Move): boolean => toolchain.packages.isAt('eslint', '>=5');

function setting(given: unknown[]): Value {
  const severity = given[0] === 1 || given[0] === 'warn' ? 'warn' : 'error';
  return given.length === 1 ? severity : [severity, ...(given.slice(1) as Value[])];
}

/** Where imports go without `.js`, they go without `.ts`. */
function extensionsRule({ lintRules, renames }: Move): Settings | undefined {
  const [severity, mode, byExtension] = lintRules['import/extensions'] ?? [];
  if (typeof mode !== 'string' || typeof byExtension !== 'object') return undefined;
  const never = Object.fromEntries(renames.extensions.map((extension) => [extension.slice(1), 'never']));
  return { 'import/extensions': setting([severity, mode, { ...byExtension, ...never }]) };
}

function rulesForTypeScript(move: Move, namesFlow: (rule: string) => boolean): Settings {
  const enabled = inheritedRules(move);
  // A shared configuration that reads TypeScript has chosen its rules for it.
  const isFlowRuleLeft = (name: string): boolean =>
    FLOW_LINT.test(name) && (move.isFlowLeft || !(move.typeScriptLint || namesFlow(name)));
  const off = [...LEFT_TO_TSC.filter((name) => enabled[name]), ...Object.keys(enabled).filter(isFlowRuleLeft)];
  const rules: Record<string, Value> = Object.fromEntries(off.map((name) => [name, 'off']));
  for (const name of replacedRules(enabled)) {
    rules[name] = 'off';
    rules[`@typescript-eslint/${name}`] = setting(enabled[name]);
  }
  return rules;
}

const RESOLVING_RULE = /^import\/(?!first$|no-(amd|anonymous-default-export|webpack-loader-syntax)$)/;

const IGNORE_FILE = '.eslintignore';
/** More than these are a part of the project that its lint has some way with. */
const MOST_IGNORED = 5;

const isFlat = ({ file }: ConfigFile): boolean => /(^|\/)eslint\.config\./.test(file);

/** What the settings for the new files must name, since no other settings give it to them. */
interface Lacking {
  parser: boolean;
  plugin: boolean;
}

/** The first typescript-eslint that knows all of TypeScript 5. */
const ENOUGH = '>=5.62';

/** The last typescript-eslint that suits. Settings written for an early one name rules that the latest has dropped. */
function newestFor({ toolchain: { packages }, typeScriptLint }: Move): string {
  if (packages.isAt('eslint', '<6')) return '^4.33.0';
  return packages.isAt('eslint', typeScriptLint ? '>=9' : '>=8.57') ? '^8.0.0' : '^5.62.0';
}

/** Asks for the packages that lack or are too old. A second copy of a plugin would stop ESLint. */
function needPackages(setup: Setup): Lacking {
  const { typeScriptLint, toolchain } = setup.move;
  const { packages } = toolchain;
  const version = typeScriptLint?.parser.version;
  // A framework's shared configuration has its own version as a peer, and a later one would displace it.
  const isFixed = toolchain.compiler?.ofFramework !== undefined && !packages.declares(PARSER);
  const isParserFit = typeScriptLint !== undefined && (isFixed || !version || semver.satisfies(version, ENOUGH));
  const hasPlugin = typeScriptLint?.plugins.includes('@typescript-eslint') ?? false;
  const lacksPlugin = !hasPlugin && replacedRules(inheritedRules(setup.move)).length > 0;
  const need = (name: string): void =>
    setup.need(
      {
        name,
        range: isParserFit && version ? `^${version}` : newestFor(setup.move),
        why: 'lets ESLint read TypeScript 5',
      },
      ENOUGH,
    );
  if (!isParserFit) need(PARSER);
  if (lacksPlugin || (!isParserFit && (hasPlugin || packages.declares(PLUGIN)))) need(PLUGIN);
  const isUpgradedInPlace = typeScriptLint !== undefined && packages.declares(PARSER);
  return { parser: !isParserFit && !isUpgradedInPlace, plugin: lacksPlugin };
}

/**
 * Whether the rule was turned on by these settings, which lose it, and not by a shared configuration, which keeps it.
 */
function ownsFlowRule(file: ConfigFile, setup: Setup): (rule: string) => boolean {
  const { packages } = setup.move.toolchain;
  return (rule) => {
    const plugin = rule.split('/')[0];
    return (
      Boolean(setup.originalOf(file.file)?.includes(plugin)) && !packages.dependentOn(`eslint-plugin-${plugin}`, [])
    );
  };
}

const isIdle = (rules: Settings, { parser }: Lacking): boolean => !parser && Object.keys(rules).length === 0;

function addFlatBlock(file: ConfigFile, files: string[], rules: Settings, lacking: Lacking): Settings | undefined {
  if (isIdle(rules, lacking)) return undefined;
  const plugins = lacking.plugin ? { '@typescript-eslint': new Code('tsPlugin') } : undefined;
  const block = {
    files: files.map((glob) => `**/${glob}`),
    languageOptions: lacking.parser ? { parser: new Code('tsParser') } : undefined,
    plugins,
    rules,
  };
  const { settings, tree } = file;
  const call = tree.exported?.kind === 'call' ? tree.exported : undefined;
  if (settings?.kind === 'list') file.addItems(settings, [block]);
  else if (call?.args.length) file.insert(call.args.at(-1)!.end, `, ${file.print(block)}`);
  else return block;
  if (lacking.parser) addImport(file, 'tsParser', PARSER);
  if (lacking.plugin) addImport(file, 'tsPlugin', PLUGIN);
  return undefined;
}

/**
 * JavaScript imports the TypeScript files too. And TypeScript's parser must not be put to the Flow that they import.
 */
function resolverOverrides(move: Move): Settings[] {
  const { lintRules, typeScriptLint, renames, isFlowLeft } = move;
  const findsTypeScript = /import\/resolver.*\b(ts|typescript)\b/.test(JSON.stringify(typeScriptLint?.settings ?? {}));
  if (findsTypeScript || !Object.keys(lintRules).some((name) => RESOLVING_RULE.test(name))) return [];
  const files = ['.js', '.jsx', ...renames.extensions].map((extension) => `*${extension}`);
  const extensions = ['.js', '.jsx', ...renames.extensions, '.d.ts', '.json'];
  const resolver = { files, settings: { 'import/resolver': { node: { extensions } } }, rules: extensionsRule(move) };
  const typeScript = renames.extensions.map((extension) => `*${extension}`);
  const skipsFlow = { files: typeScript, settings: { 'import/ignore': ['node_modules', '[.]jsx?$'] } };
  return isFlowLeft ? [resolver, skipsFlow] : [resolver];
}

function addOverride(
  file: ConfigFile,
  move: Move,
  files: string[],
  rules: Settings,
  lacking: Lacking,
): Settings | undefined {
  const override = {
    files,
    ...(lacking.parser ? { parser: PARSER, parserOptions: { sourceType: 'module' } } : {}),
    plugins: lacking.plugin ? ['@typescript-eslint'] : undefined,
    rules,
  };
  const overrides = [...(isIdle(rules, lacking) ? [] : [override]), ...resolverOverrides(move)];
  if (overrides.length === 0) return undefined;
  const { settings } = file;
  return settings?.kind === 'object' && file.addToList(settings, 'overrides', overrides) ? undefined : { overrides };
}

/** TypeScript files get its parser, and lose the rules that misread them. */
const lintTypeScript: Step = (file, setup) => {
  const { move } = setup;
  const outer = move.toolchain.configs.find(({ tool, file: other }) => tool === 'eslint' && !other.includes('/'));
  const isInherited =
    outer && outer.file !== file.file && !entryOf(file.settings, 'parser') && !entryOf(file.settings, 'extends');
  const governsSources = [...move.renames.paths.keys()].some(
    (source) => file.folder === '.' || source.startsWith(`${file.folder}/`),
  );
  if (isInherited || !governsSources || !move.toolchain.packages.versionOf('eslint')) return;
  if (!lintsTypeScript(move)) {
    if (outer && outer.file !== file.file) return;
    const edit = `to lint them, upgrade eslint to 5 or later and give *.ts and *.tsx the parser ${PARSER}`;
    return setup.leaveToUser(
      file.file,
      file.scope,
      'this ESLint cannot read TypeScript, and passes those files by',
      edit,
    );
  }
  if (semver.minVersion(move.typeScript)!.major >= 7) {
    const why = "typescript-eslint needs TypeScript's JavaScript API, which version 7 lacks";
    setup.leaveToUser(file.file, file.scope, why, 'use TypeScript 6.0, or lint without typescript-eslint');
  }
  const lacking = needPackages(setup);
  const files = move.renames.extensions.map((extension) => `*${extension}`);
  const rules = rulesForTypeScript(move, ownsFlowRule(file, setup));
  const left = isFlat(file)
    ? addFlatBlock(file, files, { ...rules, ...extensionsRule(move) }, lacking)
    : addOverride(file, move, files, rules, lacking);
  if (left) setup.leaveToUser(file.file, file.scope, "ESLint's settings are computed here", `add ${file.print(left)}`);
};

/** A hand-written declaration file among the sources was never linted, and need not pass now. */
const ignoreEarlierDeclarations: Step = (file, setup) => {
  const { renames, toolchain } = setup.move;
  if (file.folder !== '.' || !file.scope || !lintsTypeScript(setup.move)) return;
  if (setup.move.typeScriptLint) return;
  const topOf = (name: string): string => name.slice(0, name.indexOf('/') + 1);
  const converted = new Set(renames.all.values());
  const folders = new Set([...renames.paths.keys()].map(topOf));
  const earlier = renames.filesAfter.filter(
    (name) => isDeclarationPath(name) && !converted.has(name) && folders.has(topOf(name)),
  );
  const { settings } = file;
  const list = setup.textOf(IGNORE_FILE);
  if (earlier.length === 0 || earlier.length > MOST_IGNORED) return;
  if (isFlat(file)) {
    if (settings?.kind === 'list') file.addItems(settings, [{ ignores: earlier }]);
  } else if (list !== undefined) {
    const lines = [
      ...(list === '' || list.endsWith('\n') ? [] : ['']),
      ...earlier.filter((name) => !list.includes(name)),
      '',
    ];
    setup.edit('lint-config', IGNORE_FILE, [
      { start: list.length, end: list.length, text: lines.join(lineBreakOf(list)) },
    ]);
  } else if (settings?.kind === 'object' && toolchain.packages.isAt('eslint', '>=6.7')) {
    file.addToList(settings, 'ignorePatterns', earlier);
  }
};

export const removeFlowLint: Step = (file, { move }, { tool }) => {
  if (move.isFlowLeft || tool !== 'eslint') return;
  const isFlow = (node: ConfigNode): boolean => FLOW_LINT.test(file.moduleOf(node) ?? '');
  const isFlowSpread = (node: ConfigNode): boolean =>
    node.kind === 'code' && node.type === 'SpreadElement' && isFlow(node.children[0]);
  const named = ['rules', 'settings', 'plugins']
    .flatMap((name) => file.valuesOf(name))
    .flatMap(entriesOf)
    .filter(({ name, value }) => FLOW_LINT.test(name.value) || (value.kind === 'name' && isFlow(value)));
  const listed = ['plugins', 'extends']
    .flatMap((name) => file.valuesOf(name))
    .flatMap(textsIn)
    .filter(isFlow);
  const spread = file.all('code').filter(isFlowSpread);
  const blocks = isFlat(file) && file.settings?.kind === 'list' ? file.settings.children.filter(isFlow) : [];
  file.remove([
    ...named,
    ...file.all('entry').filter(({ name }) => name.value === 'flowVersion'),
    ...listed.map((node) => (node.parent?.kind === 'entry' ? node.parent : node)),
    ...spread,
    ...blocks,
  ]);
};

export const ESLINT_STEPS = [ignoreEarlierDeclarations, removeFlowLint, lintTypeScript];
