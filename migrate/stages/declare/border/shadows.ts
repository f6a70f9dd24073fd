// The Flow modules that TypeScript reaches, converted in memory only. Their declarations are emitted from these.
import { HELPERS_MODULE } from '../../../../codemods/convert/helper-types.ts';
import type { Diagnostic } from '../../../../project/changes.ts';
import { isJavaScript } from '../../../../project/paths.ts';
import { DEFAULT_DIALECT } from '../../../../toolchain/dialect.ts';
import type { Draft } from '../../../draft.ts';
import { QUIET } from '../../../progress.ts';
import { convertProject } from '../../convert/convert-project.ts';
import { filesToShadow } from '../../convert/modules-after.ts';
import type { Modules } from '../../plan/modules.ts';
import { readSources } from '../../plan/sources.ts';
import type { MixedTree } from './tree.ts';

/** No compiler ever sees a shadow, but an earlier TypeScript may read its declarations. */
export const SHADOW_DIALECT = {
  ...DEFAULT_DIALECT,
  exportEquals: 'anywhere',
  exportsTypesBesideExportEquals: false,
} as const;

export interface Shadows {
  drafts: Draft[];
  /** Why the other files have none. */
  failures: Diagnostic[];
}

export async function convertShadows(modules: Modules, root: string): Promise<Shadows> {
  const files = filesToShadow(modules);
  if (files.length === 0) return { drafts: [], failures: [] };
  const { survey } = modules;
  const config = { ...survey.flowConfig, ignores: () => false };
  const libraries = survey.files.filter(
    (file) => modules.isLibrary(file) && (isJavaScript(file) || file.endsWith('.flow')),
  );
  const read = readSources(survey.root, files, config, libraries);
  const { drafts, diagnostics } = await convertProject({
    root,
    config,
    sources: read,
    replaceable: survey.generated,
    helpersModule: HELPERS_MODULE,
    dialect: SHADOW_DIALECT,
    isThorough: true,
    progress: QUIET,
  });
  return { drafts, failures: diagnostics.filter(({ severity }) => severity === 'error') };
}

/** The repairs belong to a later stage, so the command hands them in. */
export type RepairShadows = (tree: MixedTree, drafts: readonly Draft[]) => Promise<Draft[]>;
