import { isTypeRemover } from '../../../toolchain/compiler.ts';
import type { Setup, Step } from '../setup.ts';
import type { ConfigFile } from '../syntax/config-file.ts';
import { Code } from '../syntax/print.ts';
import { entryOf, textsIn, ancestorsOf, type CallNode, type ListNode, type ConfigNode } from '../syntax/tree.ts';
import { compiledExtensions } from './register.ts';
import { addImport } from './script.ts';

const plugin =
  (name: string) =>
  (module: string): boolean =>
    module === `rollup-plugin-${name}` || module === `@rollup/plugin-${name}`;
const [isBabel, isResolver, isCommonJs] = ['babel', 'node-resolve', 'commonjs'].map(plugin);

const resolvedExtensions = ({ move }: Setup): string[] => ['.mjs', '.js', ...move.renames.extensions, '.json', '.node'];

function setExtensions(file: ConfigFile, setup: Setup, calls: readonly CallNode[], extensions: string[]): void {
  // Several calls may share their options.
  for (const call of new Map(calls.map((one) => [file.optionsOf(one) ?? one, one])).values()) {
    if (entryOf(file.optionsOf(call), 'extensions') || file.addOptions(call, { extensions })) continue;
    const edit = `add extensions: ${file.print(extensions)}`;
    setup.leaveToUser(file.file, call, "the plugin's options are computed", edit);
  }
}

/** Babel takes the place of a plugin that only strips Flow. Beside Babel, such a plugin goes once Flow has. */
const replaceTypeRemover: Step = (file, setup) => {
  const removers = file.callsOf((name) => isTypeRemover(name) && name.startsWith('rollup-'));
  if (file.callsOf(isBabel).length > 0) return file.remove(setup.move.isFlowLeft ? [] : removers);
  if (removers.length === 0) return;
  for (const call of removers) file.replace(call, `babel(${file.print({ babelHelpers: 'bundled' })})`);
  addImport(file, '{ babel }', '@rollup/plugin-babel');
  setup.need({ name: '@rollup/plugin-babel', range: '^6.0.4', why: 'compiles TypeScript in Rollup' });
  setup.needsBabel = true;
};

/** A plugin written in place around flow-remove-types would be handed TypeScript. */
const removeInlineRemover: Step = (file, { move }) => {
  const isPlugin = (node: ConfigNode): boolean =>
    entryOf(node, 'transform') !== undefined && node.parent?.kind === 'list';
  const plugins = file.callsOf(isTypeRemover).flatMap((call) => ancestorsOf(call).find(isPlugin) ?? []);
  if (!move.isFlowLeft && file.callsOf(isBabel).length > 0) file.remove(plugins);
};

const giveExtensions: Step = (file, setup) => {
  const babelExtensions = [...compiledExtensions(setup.move), '.mjs'];
  setExtensions(file, setup, file.callsOf(isBabel), babelExtensions);
  setExtensions(file, setup, file.callsOf(isResolver), resolvedExtensions(setup));
  const [commonJs] = [...setup.move.commonJs.needTransform, ...setup.move.commonJs.keepExports];
  if (!commonJs) return;
  for (const call of file.callsOf(isCommonJs)) {
    const included = entryOf(file.optionsOf(call), 'include');
    const patterns = included ? textsIn(included.value) : [];
    if (patterns.length > 0 && patterns.every(({ value }) => value.includes('node_modules'))) continue;
    const edit = `put it after Babel, with extensions: ${file.print(compiledExtensions(setup.move))}`;
    setup.leaveToUser(file.file, call, `${commonJs} is CommonJS, and must be compiled first`, edit);
  }
};

/**
 * Rollup alone tries only `.mjs` and `.js`. The resolver is held to relative imports, so that no package gets bundled.
 */
const addResolver: Step = (file, setup) => {
  const holds = (list: ListNode, isModule: (name: string) => boolean): boolean =>
    list.children.some((item) => isModule(file.moduleOf(item) ?? ''));
  const [resolver] = file.callsOf(isResolver);
  // Where a resolver stands in no list with Babel, the lists are put together in some other way.
  const withBabel = file.all('list').filter((list) => holds(list, isBabel));
  const lists = withBabel.filter((list) => !holds(list, isResolver));
  if (lists.length === 0 || (resolver && lists.length === withBabel.length)) return;
  const options = { extensions: resolvedExtensions(setup).slice(0, -2), resolveOnly: [new Code('/^[./]/')] };
  const callee = resolver ? file.slice(resolver.callee) : 'nodeResolve';
  for (const list of lists) file.addItems(list, [new Code(`${callee}(${file.print(options)})`)]);
  if (resolver) return;
  addImport(file, '{ nodeResolve }', '@rollup/plugin-node-resolve');
  const range = setup.move.toolchain.packages.isAt('rollup', '<2.78') ? '^11.2.1' : '^15.2.3';
  setup.need({ name: '@rollup/plugin-node-resolve', range, why: 'lets Rollup find TypeScript files' });
};

export const ROLLUP_STEPS = [replaceTypeRemover, removeInlineRemover, giveExtensions, addResolver];
