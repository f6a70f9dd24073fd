import { migrationRoot } from '../../project/migration-root.ts';
import { isUnder, isTypeScript } from '../../project/paths.ts';
import { locate } from '../../project/root.ts';
import { governingTsconfig } from '../../project/tsconfig.ts';
import { groupBy } from '../../support/group-by.ts';
import { aliasesOf, foldersAbove, Modules } from '../stages/plan/modules.ts';
import { surveyProject } from '../stages/plan/survey.ts';
import { countFile, sourcesOf, sumOf, type Counts } from '../status/counts.ts';
import { growthSince, type Growth } from '../status/growth.ts';
import { rankFolders, type Candidate } from '../status/next-folder.ts';

export interface FolderStatus extends Counts {
  /** Relative to the root, which is `.`. The counts take in the folders below. */
  folder: string;
}

export interface StatusResult {
  command: 'status';
  root: string;
  /** The folder that was asked about, and then all below it. */
  folders: FolderStatus[];
  /** The folders that are best moved next, the best first. Empty once no Flow is left. */
  next: Candidate[];
  /** Set if `since` was given. */
  since?: Growth;
}

export interface StatusOptions {
  /** A commit to compare the files on disk with. */
  since?: string;
}

const MOST_CANDIDATES = 5;

/** With this in the place of `/`, a folder's children sort right behind it. */
const inTreeOrder = (folder: string): string => folder.replaceAll('/', '\0');

/** How far the migration of `dir` has come. It runs no checker. */
export function status(dir: string, { since }: StatusOptions = {}): StatusResult {
  const { root, places } = locate([dir], migrationRoot);
  const [place] = places;
  const survey = surveyProject(root, place);
  const modules = new Modules(survey, aliasesOf(governingTsconfig(root, place, survey.files.filter(isTypeScript))));
  const sources = sourcesOf(modules);
  const files = [...sources, ...survey.generated].filter((file) => isUnder(file, place));
  const counted = files.map((file) => ({ file, counts: countFile(file, modules) }));
  const inFolders = counted.flatMap(({ file, counts }) => foldersAbove(file).map((folder) => ({ folder, counts })));
  const folders = [...groupBy(inFolders, ({ folder }) => folder)]
    .filter(([folder]) => isUnder(folder, place))
    .toSorted(([a], [b]) => (inTreeOrder(a) < inTreeOrder(b) ? -1 : 1))
    .map(([folder, group]) => ({ folder: folder || '.', ...sumOf(group.map(({ counts }) => counts)) }));
  const inFlow = sources.filter((file) => modules.isFlow(file) && !survey.flowConfig.ignores(file));
  const next = rankFolders(modules, inFlow, place).slice(0, MOST_CANDIDATES);
  return { command: 'status', root, folders, next, ...(since !== undefined && { since: growthSince(since, modules) }) };
}
