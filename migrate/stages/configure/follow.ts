import path from 'node:path';
import type { Move } from '../../../codemods/configs/move.ts';
import { followInText, followInCode } from '../../../codemods/configs/paths/in-code.ts';
import { Setup } from '../../../codemods/configs/setup.ts';
import { ConfigFile } from '../../../codemods/configs/syntax/config-file.ts';
import { rewriteArguments } from '../../../codemods/configs/tools/commands.ts';
import { declaredVariableChanges } from '../../../codemods/configs/tools/declared-variables.ts';
import { lintCommentChanges } from '../../../codemods/configs/tools/lint-comments.ts';
import { findFiles } from '../../../project/find-files.ts';
import { isJavaScript, isDeclarationPath, isFixture } from '../../../project/paths.ts';
import { edited, type Draft } from '../../draft.ts';
import type { Plan } from '../plan/index.ts';
import { REASONS } from '../plan/selection.ts';
import { otherPackageOf } from '../plan/survey.ts';

const PATH_LISTS = /(^|\/)(\.(eslint|prettier|npm)ignore|\.gitattributes|CODEOWNERS)$|\.html?$/;
const WORKFLOWS = ['.github/workflows', '.circleci', '.husky'];

/** Whether a text may name a renamed file with its extension. Few do, and only those are parsed. */
function mayNameRenamed(text: string, names: ReadonlySet<string>): boolean {
  return (text.match(/[^\s/'"`]+\.[cm]?jsx?(?=['"`])/g) ?? []).some((name) => names.has(name));
}

const oldNamesOf = ({ renames }: Move): Set<string> =>
  new Set([...renames.paths.keys()].map((file) => path.posix.basename(file)));

function followPathsIn(file: ConfigFile, setup: Setup): void {
  const { commands, bundlers } = setup.move.toolchain;
  const compiles = commands.some(({ program }) => program === 'babel' || program === 'flow-remove-types');
  const isBuiltFileByFile = compiles && bundlers.length === 0 && /\.[cm]?tsx?$/.test(file.file);
  for (const node of followInCode(file, setup.move, isBuiltFileByFile)) {
    const why = `${node.value} is right in the build, and is TypeScript beside the source`;
    setup.leaveToUser(
      file.file,
      node,
      why,
      "if this also runs from the source, take the extension from this file's own name",
      file.text,
    );
  }
}

/** In the converted files, paths follow and Flow's lint comments go. */
export function followInDrafts(drafts: readonly Draft[], setup: Setup): Draft[] {
  const { move } = setup;
  const names = oldNamesOf(move);
  const hasCounterparts = [...setup.rewrites.values()].some(({ text }) => text.includes('@typescript-eslint/no-'));
  return drafts.map((given) => {
    const comments = lintCommentChanges(given.newPath, given.after, move, hasCounterparts);
    const variables = declaredVariableChanges(given.newPath, given.after, move);
    const draft = edited(given, [
      ...comments.map((change) => ({ ...change, rule: 'lint-comment' })),
      ...variables.map((change) => ({ ...change, rule: 'lint-declare-let' })),
    ]);
    const mayHavePaths = !isDeclarationPath(draft.newPath) && mayNameRenamed(draft.after, names);
    const file = mayHavePaths ? ConfigFile.parse(draft.newPath, draft.after) : undefined;
    if (file) followPathsIn(file, setup);
    return edited(draft, file?.changes.map((change) => ({ ...change, rule: 'renamed-path' })) ?? []);
  });
}

/** The files that stay where they are, and that a person wrote. */
function stayingFiles({ survey, selection }: Plan, { renames }: Move): string[] {
  const made = [REASONS.built, REASONS.generated];
  const untouched = new Set(selection.left.filter(({ reason }) => made.includes(reason)).map(({ file }) => file));
  return survey.files.filter(
    (file) => !renames.all.has(file) && !untouched.has(file) && !isFixture(file) && !otherPackageOf(survey, file),
  );
}

export function followElsewhere(plan: Plan, setup: Setup): void {
  const { move } = setup;
  const names = oldNamesOf(move);
  const targets = new Set(plan.tooling.targets.map(({ file }) => file));
  for (const file of stayingFiles(plan, move).filter((other) => !targets.has(other))) {
    const isCode = /\.[cm]?jsx?$/.test(file);
    const isArguments = path.posix.basename(file) === 'mocha.opts';
    const text = isCode || isArguments || PATH_LISTS.test(file) ? setup.textOf(file) : undefined;
    if (text === undefined) continue;
    if (isArguments) rewriteArguments('mocha', file, setup);
    else if (!isCode) setup.edit('renamed-path', file, followInText(text, setup.foldersOf(file), move));
    else if (mayNameRenamed(text, names)) setup.run('renamed-path', { tool: 'script', file }, [followPathsIn]);
  }
}

/** ESLint reports a comment that names a rule of a plugin which has gone. */
export function removeFlowLintComments(plan: Plan, setup: Setup): void {
  if (setup.move.isFlowLeft) return;
  for (const file of stayingFiles(plan, setup.move).filter(isJavaScript)) {
    setup.edit('lint-comment', file, lintCommentChanges(file, setup.textOf(file) ?? '', setup.move, false));
  }
}

export function workflowFiles({ survey }: Plan): string[] {
  const inFolders = WORKFLOWS.filter((folder) => survey.hasFolder(folder)).flatMap((folder) =>
    findFiles(path.join(survey.root, folder), '*').map((file) => `${folder}/${file}`),
  );
  return [...inFolders, ...['.travis.yml', '.gitlab-ci.yml', 'appveyor.yml', 'azure-pipelines.yml'].filter(survey.has)];
}
