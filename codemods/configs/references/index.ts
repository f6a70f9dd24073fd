// The sweep: whatever names a renamed file or a removed script is followed, or listed. It knows no tool by its name.
import { isJavaScript, isTest } from '../../../project/paths.ts';
import { Setup, type Target } from '../setup.ts';
import { noteSourceEntry } from '../tools/unsupported.ts';
import { extendExtensions } from './extension-lists.ts';
import { followFilters } from './filters.ts';
import { noteFlowGenerator } from './generators.ts';
import { followComputedImports } from './imports.ts';
import { followInCode, followContexts } from './in-code.ts';
import { followInList } from './in-lists.ts';
import { followPaths, skipDeclarations } from './in-settings.ts';
import { textChanges } from './in-text.ts';
import { kindOf } from './kinds.ts';
import { followPatterns } from './patterns.ts';
import { followStackFrames } from './stack-frames.ts';

/** The end of a string, a glob or a pattern that names JavaScript. Few sources have one, and only those are parsed. */
const MAY_REFER = /jsx?\b[^\s'"`]{0,12}['"`/]|\.jsx?:|@flow/;

const SETTINGS_STEPS = [followPaths, followPatterns, extendExtensions, skipDeclarations];

/** Whatever its name: it is hidden, or it stands apart from the sources and exports an object or a list. */
function holdsSettings(file: string, setup: Setup): boolean {
  if (/(^|\/)\./.test(file)) return true;
  const isApart = isJavaScript(file) && !isTest(file) && !/(^|\/)(src|lib|app)\//.test(file);
  return isApart && setup.parse({ file })?.settings !== undefined;
}

/** `target` is set for a file that is known to configure or drive a tool. */
function sweepCode(file: string, target: Target | undefined, setup: Setup): void {
  if (!target && !MAY_REFER.test(setup.textOf(file)!)) return;
  const tool = target?.tool ?? (holdsSettings(file, setup) ? 'other' : undefined);
  const own: Target = { file, tool: tool ?? 'program' };
  setup.run('renamed-path', own, [followContexts, followComputedImports]);
  if (!tool) setup.run('renamed-path', own, [followInCode, followStackFrames]);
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
  if (targets.some((target) => target.tool === 'manifest'))
    setup.run('renamed-path', { file, tool }, [noteSourceEntry]);
}
