// Which folder to move next: the one that leans least on what is still Flow.
import { isUnder } from '../../project/paths.ts';
import { groupBy } from '../../support/group-by.ts';
import { foldersAbove, type Modules } from '../stages/plan/modules.ts';

export interface Candidate {
  folder: string;
  flowFiles: number;
  /** The Flow files elsewhere that it imports. TypeScript would see them through generated declarations. */
  imports: number;
  /** The Flow files elsewhere that import it. */
  importers: number;
}

/** Up to this many files make one stage, whatever their share. */
const SMALL_STAGE = 20;

export function rankFolders(modules: Modules, inFlow: readonly string[], place: string): Candidate[] {
  const isFlow = new Set(inFlow);
  const edges = inFlow.flatMap((from) =>
    modules
      .importsOf(from)
      .flatMap((module) => modules.flowFileOf(module) ?? [])
      .filter((to) => isFlow.has(to))
      .map((to) => ({ from, to })),
  );
  const [outgoing, incoming] = [groupBy(edges, ({ from }) => from), groupBy(edges, ({ to }) => to)];
  const own = inFlow.filter((file) => isUnder(file, place));
  const members = own.flatMap((file) => foldersAbove(file).map((folder) => ({ file, folder })));
  const candidates = [...groupBy(members, ({ folder }) => folder)]
    .filter(([folder]) => isUnder(folder, place))
    .map(([folder, group]): Candidate => {
      const outside = (files: string[]): number => new Set(files.filter((file) => !isUnder(file, folder))).size;
      return {
        folder: folder || '.',
        flowFiles: group.length,
        imports: outside(group.flatMap(({ file }) => outgoing.get(file) ?? []).map(({ to }) => to)),
        importers: outside(group.flatMap(({ file }) => incoming.get(file) ?? []).map(({ from }) => from)),
      };
    });
  // A folder that holds most of the rest imports nothing outside itself, and is no stage.
  const stages = candidates.filter(({ flowFiles }) => flowFiles <= Math.max(SMALL_STAGE, own.length / 2));
  const leaning = ({ imports, flowFiles }: Candidate): number => imports / flowFiles;
  const ranked = (stages.length > 0 ? stages : candidates).toSorted(
    (a, b) =>
      leaning(a) - leaning(b) ||
      b.importers - a.importers ||
      b.flowFiles - a.flowFiles ||
      b.folder.length - a.folder.length,
  );
  const overlaps = (a: Candidate, b: Candidate): boolean =>
    [a, b].some(({ folder }) => folder === '.') || isUnder(a.folder, b.folder) || isUnder(b.folder, a.folder);
  return ranked.reduce<Candidate[]>(
    (kept, one) => (kept.some((other) => overlaps(one, other)) ? kept : [...kept, one]),
    [],
  );
}
