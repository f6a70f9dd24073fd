import path from 'node:path';
import { sweep } from '../../../codemods/configs/references/index.ts';
import { proseMentions } from '../../../codemods/configs/references/prose.ts';
import { followScriptCalls } from '../../../codemods/configs/references/script-calls.ts';
import { Setup } from '../../../codemods/configs/setup.ts';
import { declaredVariableChanges } from '../../../codemods/configs/tools/declared-variables.ts';
import { rulesWithCounterparts } from '../../../codemods/configs/tools/eslint.ts';
import { markGenericArrows } from '../../../codemods/configs/tools/generic-arrows.ts';
import { lintCommentChanges } from '../../../codemods/configs/tools/lint-comments.ts';
import {
  keepModulesLoaded,
  separateTypeImports,
  unmarkTypeImports,
} from '../../../codemods/configs/tools/type-imports.ts';
import { isDeclarationPath } from '../../../project/paths.ts';
import type { Setting } from '../../../project/settings.ts';
import { groupBy } from '../../../support/group-by.ts';
import { edited, type Draft } from '../../draft.ts';
import { stayingFiles } from '../configure/drafts.ts';
import type { Prepared } from '../install/index.ts';
import type { Plan } from '../plan/index.ts';

export interface Followed {
  /** The converted files, and those whose types became JSDoc. */
  drafts: Draft[];
  annotated: Draft[];
  /** The lines of documents and comments that still name a renamed file. */
  prose: Setting[];
}

/** In a converted file, Flow's lint comments go, and the others name the rules that took their rules' place. */
function suitLint(file: string, setup: Setup, replaced: readonly string[]): void {
  setup.edit('lint-comment', file, lintCommentChanges(file, setup.textOf(file)!, replaced));
  setup.edit('lint-declare-let', file, declaredVariableChanges(file, setup.textOf(file)!, setup.move));
}

function suitCompiler(file: string, { dialect, toolchain: { packages } }: Plan, setup: Setup): void {
  if (dialect.dropsUnusedImports) setup.edit('loaded-import', file, keepModulesLoaded(file, setup.textOf(file)!));
  if (dialect.refusesTypeImports) setup.edit('plain-type-import', file, unmarkTypeImports(file, setup.textOf(file)!));
  else if (dialect.refusesInlineTypeImports)
    setup.edit('separate-type-import', file, separateTypeImports(file, setup.textOf(file)!));
  if (packages.isAt('@babel/core', '>=8'))
    setup.edit('generic-arrow', file, markGenericArrows(file, setup.textOf(file)!, packages.declares('prettier')));
}

/** The writer changes no link. */
function noteLink(link: string, target: string, setup: Setup): void {
  const renamed = setup.move.renames.followPath(target, [path.posix.dirname(link)]);
  if (renamed)
    setup.leaveToUser(
      link,
      undefined,
      `this is a link to ${target}, which is renamed`,
      `link to ${renamed}, under that extension`,
    );
}

/** Has every text of the project follow the renamed files, and lists the references that cannot. */
export function follow({ plan, converted, setup }: Pick<Prepared, 'plan' | 'converted' | 'setup'>): Followed {
  const { drafts, annotated } = converted;
  if (!plan.editsConfigs) return { drafts, annotated, prose: [] };
  const replaced = rulesWithCounterparts(setup);
  for (const { newPath, after } of drafts) {
    setup.adopt(newPath, after);
    suitLint(newPath, setup, replaced);
    followScriptCalls(newPath, setup);
    if (!isDeclarationPath(newPath)) suitCompiler(newPath, plan, setup);
  }

  const sources = drafts.map(({ newPath }) => newPath).filter((file) => !isDeclarationPath(file));
  const files = setup.move.renames.all.size > 0 ? [...stayingFiles(plan, setup.move), ...sources] : [];
  const targets = groupBy(plan.tooling.targets, ({ file }) => file);
  for (const file of files) sweep(file, targets.get(file) ?? [], setup);

  for (const [link, target] of plan.survey.links) noteLink(link, target, setup);

  const followed = (draft: Draft): Draft => (setup.rewrites.get(draft.newPath)?.passes ?? []).reduce(edited, draft);
  return {
    drafts: drafts.map(followed),
    annotated: annotated.map(followed),
    prose: files.flatMap((file) => proseMentions(file, setup)),
  };
}
