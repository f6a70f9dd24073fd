// What must change on disk for the generated declarations to be fresh.
import { listIn } from '../../../../codemods/convert/syntax/node.ts';
import { parseFlow } from '../../../../codemods/convert/syntax/tree.ts';
import { stampsIn } from '../../../../codemods/to-flow/earlier.ts';
import { fingerprint } from '../../../../codemods/to-flow/fingerprint.ts';
import { parseDeclarations } from '../../../../codemods/to-flow/module.ts';
import type { FileChange } from '../../../../project/changes.ts';
import { generatedMark } from '../../../../project/generated.ts';
import { draftOf } from '../../../draft.ts';
import type { Formatter } from '../../../formatter.ts';
import type { Survey } from '../../plan/survey.ts';

/** Layout and comments do not count, so a formatter and a suppression leave a file fresh. */
function isFresh(file: string, present: string, wanted: string): boolean {
  if (generatedMark(present)?.isPublished !== generatedMark(wanted)?.isPublished) return false;
  if (!file.endsWith('.flow'))
    return fingerprint(parseDeclarations(present)) === fingerprint(parseDeclarations(wanted));
  try {
    const [before, after] = [present, wanted].map((text) => parseFlow(text, { isAmbient: true }));
    const stamps = new Set(stampsIn(before.comments));
    // A stand-in is put at the end when Flow asks for it, so the order does not count.
    const [had, has] = [before, after].map((program) =>
      listIn(program)
        .map((node) => fingerprint(node))
        .toSorted(),
    );
    return had.join() === has.join() && stampsIn(after.comments).every((one) => stamps.has(one));
  } catch {
    return false;
  }
}

const change = (file: string, before: string | null, after: string | null, bom = false): FileChange => ({
  path: file,
  newPath: file,
  before,
  after,
  bom,
  rules: [{ rule: 'generated-declaration', line: 1 }],
});

/** `survey` is of the project as it is on disk. */
export function declarationChanges(survey: Survey, files: ReadonlyMap<string, string>): FileChange[] {
  const written = [...files].flatMap(([file, text]) => {
    const present = survey.read(file);
    if (present && generatedMark(present.text) && isFresh(file, present.text, text)) return [];
    return change(file, present?.text ?? null, text, present?.bom);
  });
  const removed = survey.generated
    .filter((file) => !files.has(file))
    .map((file) => change(file, survey.read(file)!.text, null, survey.read(file)!.bom));
  return [...written, ...removed].toSorted((a, b) => a.path.localeCompare(b.path));
}

/** A project that checks its formatting checks these files too. */
export async function formatDeclarations(changes: readonly FileChange[], formatter: Formatter): Promise<FileChange[]> {
  const written = changes.flatMap(({ path, after }) => (after === null ? [] : draftOf(path, after, { isNew: true })));
  const texts = new Map((await formatter.format(written)).map(({ path, after }) => [path, after]));
  return changes.map((one) => ({ ...one, after: texts.get(one.path) ?? null }));
}

/**
 * Joins the changes of a migration with those of the declarations. `a.js.flow` may become `a.d.ts` where one of the
 * two is generated, before or after; that is then no rename, but a change of each.
 */
export function withDeclarations(changes: readonly FileChange[], declarations: readonly FileChange[]): FileChange[] {
  const byPath = new Map(declarations.map((one) => [one.path, one]));
  const own = changes.flatMap((one): FileChange[] => {
    const [atOld, atNew] = [byPath.get(one.path), byPath.get(one.newPath)];
    if (!atOld && !atNew) return [one];
    byPath.delete(one.newPath);
    const written = { ...one, path: one.newPath, before: atNew?.before ?? null, rules: [] };
    const isRemoved = one.path !== one.newPath && !atOld;
    return isRemoved ? [written, { ...one, newPath: one.path, after: null }] : [written];
  });
  return [...own, ...byPath.values()];
}
