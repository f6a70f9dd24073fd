// The sweep: whatever names a renamed file or a removed script is followed, or listed. It knows no tool by its name.
import { Setup, type Target } from '../setup.ts';
import { followFilters } from './filters.ts';
import { noteFlowGenerator } from './generators.ts';
import { followComputedImports } from './imports.ts';
import { followInCode, followContexts } from './in-code.ts';
import { followInList } from './in-lists.ts';
import { followPaths, followPatterns, skipDeclarations } from './in-settings.ts';
import { textChanges } from './in-text.ts';
import { kindOf } from './kinds.ts';

/** The end of a string, a glob or a pattern that names JavaScript. Few sources have one, and only those are parsed. */
const MAY_REFER = /jsx?\b[^\s'"`]{0,12}['"`/]|@flow/;

const SETTINGS_STEPS = [followPaths, followPatterns, skipDeclarations];

/** `target` is set for a file that is known to configure or drive a tool. */
function sweepCode(file: string, target: Target | undefined, setup: Setup): void {
  // What lies in a hidden folder is no part of the product.
  const tool = target?.tool ?? (/(^|\/)\.[^/]+\//.test(file) ? 'other' : undefined);
  if (!tool && !MAY_REFER.test(setup.textOf(file)!)) return;
  const own: Target = { file, tool: tool ?? 'program' };
  setup.run('renamed-path', own, [followContexts, followComputedImports]);
  if (!tool) setup.run('renamed-path', own, [followInCode]);
  else setup.run('renamed-path', own, tool === 'program' ? [followPaths] : SETTINGS_STEPS);

  const compiles = tool === 'script' && /['"]@babel\/core['"]/.test(setup.textOf(file)!);
  setup.run(compiles ? 'build-script' : 'renamed-path', own, [
    followFilters(compiles || tool === 'jest-module'),
    noteFlowGenerator,
  ]);
}

/** `targets` are those of this file: one for the whole, or one for each section of a package.json. */
export function sweep(file: string, targets: readonly Target[], setup: Setup): void {
  const text = setup.textOf(file);
  if (text === undefined) return;
  const kind = kindOf(file, text);
  if (kind === 'history' || kind === 'prose') return;
  if (kind === 'code') return sweepCode(file, targets[0], setup);
  if (kind === 'list') return followInList(file, setup);

  const mayRefer = targets.length > 0 || /js|\.flowconfig|babel|mocha|eslint|nodemon/.test(text);
  if (!mayRefer) return;
  if (kind !== 'data' || !setup.parse({ file })) return setup.edit('renamed-path', file, textChanges(file, setup));
  const tool = file.endsWith('package.json') ? 'manifest' : 'other';
  for (const target of targets.length > 0 ? targets : [{ file, tool } as const])
    setup.run('renamed-path', target, SETTINGS_STEPS);
}
