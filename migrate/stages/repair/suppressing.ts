import type { TypeScriptError } from '../../../checkers/typescript-error.ts';
import { suppress } from '../../../codemods/repair/suppress/index.ts';
import { DIRECTIVE, liftDirectives } from '../../../codemods/repair/suppress/markers.ts';
import type { FileChange } from '../../../project/changes.ts';
import { Lines } from '../../../project/lines.ts';
import { isDeclarationPath } from '../../../project/paths.ts';
import { groupBy } from '../../../support/group-by.ts';
import { edited, shifter, type Draft } from '../../draft.ts';
import type { RemainingError } from '../../result.ts';
import { causeOf } from './causes.ts';
import type { OwnChecker } from './own-checker.ts';
import type { RepairProof } from './prove-repairs.ts';
import { contextOf } from './repair-context.ts';
import type { Verdicts } from './verdicts.ts';
import type { Workspace } from './workspace.ts';

export interface SuppressOptions {
  customMarkers: readonly RegExp[];
  addsSuppressions: boolean;
  format?: (drafts: readonly Draft[]) => Promise<Draft[]>;
  ownChecker?: OwnChecker;
  proof?: RepairProof;
}

/** A comment that comes or goes can let the formatter move the code, and the error with it. */
const MOST_FORMAT_ROUNDS = 3;

const filesOf = ({ declarations, drafts, helpers }: Workspace, seen = (draft: Draft): Draft => draft): FileChange[] => [
  ...declarations,
  ...[...drafts.values(), helpers].map(seen),
];

/** Formats and suppresses. Returns the errors that there would be with no suppression. */
export async function formatAndSuppress(
  workspace: Workspace,
  verdicts: Verdicts,
  options: SuppressOptions,
): Promise<TypeScriptError[]> {
  const liftedFiles = (): FileChange[] =>
    filesOf(workspace, (draft) => ({ ...draft, after: liftDirectives(draft.after) }));
  let lifted: TypeScriptError[] = [];
  for (let round = 0; round < MOST_FORMAT_ROUNDS; round++) {
    const drafts = [...workspace.drafts.values()];
    const moved = ((await options.format?.(drafts)) ?? drafts).filter((draft, index) => draft !== drafts[index]);
    if (round > 0 && moved.length === 0) break;
    workspace.replace(moved);
    const errors = (await options.ownChecker?.errors(liftedFiles())) ?? workspace.project.errors();
    lifted = suppressAll(workspace, errors, verdicts, options);
  }
  const unproved = options.proof?.takeBackUnproved(workspace);
  return lifted.filter(({ file }) => !unproved?.has(file));
}

/** Returns the errors that there were to suppress, at their places in the new texts. */
function suppressAll(
  workspace: Workspace,
  all: readonly TypeScriptError[],
  verdicts: Verdicts,
  options: SuppressOptions,
): TypeScriptError[] {
  const { project } = workspace;
  const errors = groupBy(all, ({ file }) => file);
  const changed = [...workspace.drafts].flatMap(([file, draft]) => {
    const own = errors.get(file) ?? [];
    // Under `skipLibCheck` no error shows there, so its suppressions only seem stale.
    if (own.length === 0 && isDeclarationPath(file) && draft.after.includes(DIRECTIVE)) return [];
    const edits = suppress({
      file: project.sourceFile(file)!,
      errors: own,
      customMarkers: options.customMarkers,
      addsNew: options.addsSuppressions,
      flowRejects: (line) => verdicts(draft, line) === 'rejected',
      root: project.root,
    });
    if (edits.length === 0) return [];
    const next = edited(draft, edits);
    const lines = new Lines(next.after);
    const shifted = shifter(edits);
    const moved = (error: TypeScriptError): TypeScriptError => {
      const start = shifted(error.start);
      return { ...error, start, end: shifted(error.end), ...lines.positionAt(start) };
    };
    errors.set(file, own.map(moved));
    return [next];
  });
  workspace.replace(changed);
  return [...errors.values()].flat();
}

const placeOf = ({ file, line, column, code }: TypeScriptError): string => `${file}:${line}:${column}:${code}`;

/** Checks once more, and gives every error that is left, with whether the user's own tsc run will show it. */
export async function remainingErrors(
  lifted: readonly TypeScriptError[],
  workspace: Workspace,
  verdicts: Verdicts,
  ownChecker?: OwnChecker,
): Promise<RemainingError[]> {
  const visible = (await ownChecker?.errors(filesOf(workspace))) ?? workspace.finalErrors();
  const context = contextOf(workspace, { verdicts });
  const shown = new Set(visible.map(placeOf));
  return [...new Map([...lifted, ...visible].map((error) => [placeOf(error), error])).values()].map((error) => {
    const { file, line, column, code } = error;
    const draft = workspace.drafts.get(file);
    const message = error.message.replaceAll(`${workspace.project.root}/`, '');
    const flow = draft ? verdicts(draft, line) : 'unknown';
    const remaining = { file, line, column, code, message, isSuppressed: !shown.has(placeOf(error)), flow };
    return { ...remaining, cause: causeOf({ ...error, message }, flow, workspace, context) };
  });
}
