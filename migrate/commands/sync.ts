import type { Diagnostic, FileChange } from '../../project/changes.ts';
import { CannotRun } from '../../project/errors.ts';
import { migrationRoot } from '../../project/migration-root.ts';
import { isTypeScript } from '../../project/paths.ts';
import { locate } from '../../project/root.ts';
import { governingTsconfig } from '../../project/tsconfig.ts';
import { writeChanges } from '../../project/writer.ts';
import { Packages } from '../../toolchain/packages.ts';
import { draftOf, toChange } from '../draft.ts';
import { Formatter } from '../formatter.ts';
import { QUIET, type Progress } from '../progress.ts';
import type { FlowAfter } from '../result.ts';
import { checkFlowAfter } from '../stages/check/flow-after.ts';
import { helpersChange } from '../stages/convert/helpers-file.ts';
import { declarationChanges, formatDeclarations } from '../stages/declare/border/changes.ts';
import { flowReleaseOf } from '../stages/declare/border/flow-release.ts';
import { planBorder } from '../stages/declare/border/plan-border.ts';
import { builtCopies, entryPoints, markedAsPublished } from '../stages/declare/border/published.ts';
import { convertShadows } from '../stages/declare/border/shadows.ts';
import { aliasesOf, Modules } from '../stages/plan/modules.ts';
import { surveyProject } from '../stages/plan/survey.ts';
import { repairShadows } from '../stages/repair/shadows.ts';

export interface SyncOptions {
  write?: boolean;
  /** Keep `.js.flow` files for the packages' entry points too. */
  published?: boolean;
  onProgress?: Progress;
}

export interface SyncResult {
  command: 'sync';
  root: string;
  written: boolean;
  /** Every declaration that the project needs, fresh or not. */
  declarations: string[];
  /** What was stale, missing or no longer needed. */
  changes: FileChange[];
  diagnostics: Diagnostic[];
  /** Built entry points that are not there, and so got no declarations beside them. */
  unbuilt: string[];
  /** Flow checks the .js.flow files that are written. */
  flow: FlowAfter;
}

/** Renews the declarations by which Flow and TypeScript see each other's modules, in the project that holds `dir`. */
export async function sync(dir: string, options: SyncOptions = {}): Promise<SyncResult> {
  const { write = false, published = false, onProgress: progress = QUIET } = options;
  const { root } = locate([dir], migrationRoot);
  const survey = surveyProject(root, '');
  const tsconfig = governingTsconfig(root, '', survey.files.filter(isTypeScript));
  const modules = new Modules(survey, aliasesOf(tsconfig));
  const packages = new Packages(root, ['', ...survey.workspaces.map(({ folder }) => folder)]);
  const marked = markedAsPublished(modules);
  const entries = published || marked.length > 0 ? entryPoints(modules) : [];
  if (published && entries.length === 0) {
    throw new CannotRun(
      'no package.json names an entry point that leads to a source; set `main`, `exports` or `source`',
    );
  }

  progress('Generating declarations');
  const tree = { modules, root, tsconfig: tsconfig?.file, compilerOptions: {}, overlay: new Map() };
  const border = await planBorder(tree, await convertShadows(modules, root), repairShadows, {
    release: flowReleaseOf(survey, packages),
    published: [...entries.map(({ module }) => module), ...marked],
  });
  const files = new Map([...border.files, ...builtCopies(modules, entries, border.files, published)]);
  const helpers = helpersChange(
    root,
    [...files].map(([file, text]) => draftOf(file, text)),
  ).map(toChange);
  let changes = [...declarationChanges(survey, files), ...helpers];
  const diagnostics = [...border.diagnostics];
  let flow: FlowAfter = { status: 'skipped' };
  if (write) {
    changes = await formatDeclarations(changes, new Formatter(packages, packages, {}));
    if (survey.flowConfig.folders.length > 0 && changes.some(({ path, after }) => path.endsWith('.flow') && after)) {
      progress('Checking with Flow');
      const after = await checkFlowAfter(survey, changes, { addsSuppressions: false });
      ({ changes, flow } = after);
      diagnostics.push(...after.diagnostics);
    }
    // It is run in the midst of work, and touches only what it generated.
    writeChanges(root, changes, { force: true });
  }
  const built = published ? entries.flatMap((entry) => entry.built ?? []) : [];
  return {
    command: 'sync',
    root,
    written: write,
    declarations: [...files.keys()].toSorted(),
    changes,
    diagnostics,
    unbuilt: [...new Set(built)].filter((file) => !survey.read(file)),
    flow,
  };
}
