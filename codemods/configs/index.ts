import type { Tool } from '../../toolchain/tools.ts';
import type { ConfigRule } from './rules.ts';
import type { Setup, Step, Target } from './setup.ts';
import { ConfigFile } from './syntax/config-file.ts';
import { giveAvaExtensions } from './tools/ava.ts';
import {
  createBabelConfig,
  joinFlow,
  joinHiddenFlow,
  markCommonJs,
  needBabelCore,
  noteComputedFlow,
  removeFlow,
} from './tools/babel.ts';
import { COMMAND_STEPS, nameFlowScripts } from './tools/commands.ts';
import { ESLINT_STEPS, removeFlowLint } from './tools/eslint.ts';
import { JEST_STEPS } from './tools/jest.ts';
import { preferSources } from './tools/metro.ts';
import { giveResolverExtensions } from './tools/module-resolver.ts';
import { giveNycExtensions } from './tools/nyc.ts';
import { limitFlowParser } from './tools/prettier.ts';
import { configureRegister } from './tools/register.ts';
import { ROLLUP_STEPS } from './tools/rollup.ts';
import { dropUnused, keepOutputExtensions } from './tools/script.ts';
import { noteClosedTools, noteOldPins, noteSnapshots } from './tools/unsupported.ts';
import { keepDocgen, STORYBOOK_FILES } from './tools/storybook.ts';
import { VITE_STEPS } from './tools/vite.ts';
import { replaceFlowLoader, resolveTypeScript } from './tools/webpack.ts';

/** Any build script may hold options for Babel, webpack or Rollup. These steps know them by their shape. */
const BY_SHAPE: [ConfigRule, Step[]][] = [
  ['babel-config', [joinFlow, noteComputedFlow, removeFlow, giveResolverExtensions]],
  ['require-hook', [configureRegister]],
  ['bundler-config', [replaceFlowLoader, resolveTypeScript, ...ROLLUP_STEPS]],
];

const BY_TOOL: Partial<Record<Target['tool'], [ConfigRule, Step[]]>> = {
  jest: ['test-config', JEST_STEPS],
  ava: ['test-config', [giveAvaExtensions]],
  nyc: ['test-config', [giveNycExtensions]],
  vite: ['bundler-config', VITE_STEPS],
  metro: ['bundler-config', [preferSources]],
  eslint: ['lint-config', ESLINT_STEPS],
  prettier: ['flow-removed', [limitFlowParser]],
  other: ['script-command', COMMAND_STEPS],
};

const MANIFEST: [ConfigRule, Step[]][] = [
  ['renamed-path', [noteClosedTools]],
  ['script-command', COMMAND_STEPS],
];

const COMPILING_SCRIPT: [ConfigRule, Step[]] = ['build-script', [keepOutputExtensions]];

/** Where every file that runs stays JavaScript, the tools need only lose Flow. */
const WITHOUT_TYPESCRIPT: [ConfigRule, Step[]][] = [['flow-removed', [removeFlow, removeFlowLint]]];

function stepsFor(target: Target, setup: Setup): [ConfigRule, Step[]][] {
  if (target.tool === 'manifest') return MANIFEST;
  if (target.tool === 'program') return [];
  if (setup.move.renames.paths.size === 0) return WITHOUT_TYPESCRIPT;
  const compiles = target.tool === 'script' && /['"]@babel\/core['"]/.test(setup.textOf(target.file) ?? '');
  const own = compiles ? COMPILING_SCRIPT : BY_TOOL[target.tool];
  return [...(own ? [own] : []), ...BY_SHAPE];
}

/** Whether tests or builds compile the sources with Babel, or must from now on. */
function usesBabel({ move: { toolchain }, needsBabel }: Setup): boolean {
  const isLeftToVite = toolchain.bundlers.includes('vite') && !toolchain.testRunners.includes('jest');
  return (
    needsBabel || toolchain.testRunners.includes('jest') || (toolchain.compiler?.name === 'Babel' && !isLeftToVite)
  );
}

/** Runs once every file has had its turn: only then is it known whether any named Flow's preset. */
function finishBabel(setup: Setup, targets: readonly Target[]): void {
  const { compiler, packages } = setup.move.toolchain;
  const isTool = (tool: Tool) => (target: Target) => target.tool === tool;
  if (!usesBabel(setup) || setup.isBabelSwitched) return;
  if (compiler?.typeScript) {
    for (const target of targets.filter(isTool('babel'))) setup.run('babel-config', target, [markCommonJs]);
    if (packages.declares('@babel/core') && !compiler.typeScript.importType) needBabelCore(setup);
    return;
  }
  for (const target of targets.filter(({ tool }) => tool !== 'program' && tool !== 'manifest')) {
    setup.run('babel-config', target, [joinHiddenFlow]);
  }
  const hasOwnCompiler = packages.declares('react-scripts');
  if (!setup.isBabelSwitched && !targets.some(isTool('babel')) && !hasOwnCompiler) createBabelConfig(setup);
}

/** Rewrites each target, gathering the edits and what else is needed in `setup`. */
export function rewriteConfigs(setup: Setup, targets: readonly Target[]): void {
  const originals = new Map(targets.map(({ file }) => [file, ConfigFile.parse(file, setup.originalOf(file) ?? '')]));
  for (const target of targets.filter(({ tool }) => tool === 'manifest')) {
    setup.run('script-command', target, [nameFlowScripts]);
  }
  for (const target of targets) for (const [rule, steps] of stepsFor(target, setup)) setup.run(rule, target, steps);
  if (setup.move.renames.paths.size > 0) finishBabel(setup, targets);
  for (const file of STORYBOOK_FILES) setup.run('bundler-config', { tool: 'other', file }, [keepDocgen]);
  setup.run('package-added', { tool: 'manifest', file: 'package.json' }, [noteOldPins, noteSnapshots]);
  for (const [file, original] of originals) {
    if (original) setup.run('flow-removed', { tool: 'script', file }, [dropUnused(original)]);
    else if (/js\b/.test(setup.textOf(file) ?? ''))
      setup.leaveToUser(
        file,
        undefined,
        'this configuration does not parse',
        'have it take in the TypeScript files, by their new names',
      );
  }
}
