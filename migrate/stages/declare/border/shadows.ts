// The Flow modules that TypeScript reaches, converted in memory only. Their declarations are emitted from these.
import { HELPERS_MODULE } from '../../../../codemods/convert/helper-types.ts';
import type { Diagnostic } from '../../../../project/changes.ts';
import { isDeclarationPath } from '../../../../project/paths.ts';
import { DEFAULT_DIALECT } from '../../../../toolchain/dialect.ts';
import { draftOf, type Draft } from '../../../draft.ts';
import { QUIET } from '../../../progress.ts';
import { convertProject } from '../../convert/convert-project.ts';
import type { Module, Modules } from '../../plan/modules.ts';
import { readSources } from '../../plan/sources.ts';
import { isJavaScript } from '../../plan/survey.ts';
import { repairDeclarations } from '../../repair/check-and-repair.ts';
import { Workspace } from '../../repair/workspace.ts';
import type { MixedTree } from './tree.ts';

/** No compiler ever sees a shadow, but an earlier TypeScript may read its declarations. */
const DIALECT = { ...DEFAULT_DIALECT, exportEquals: 'anywhere', exportsTypesBesideExportEquals: false } as const;

const lacksTypeScript = ({ typeScript, declarations }: Module): boolean => !typeScript && !declarations;

/**
 * The modules that TypeScript has no types for and reaches from its own files. It reads through plain JavaScript.
 * `importsOf` gives what it reaches in turn from a Flow module.
 */
export function reachedByTypeScript(modules: Modules, importsOf: (module: Module) => Module[]): Module[] {
  const reached = new Set(modules.checkedByTypeScript.flatMap((file) => modules.importsOf(file)));
  const inFlow: Module[] = [];
  for (const module of reached) {
    if (!lacksTypeScript(module)) continue;
    const isFlow = modules.flowFileOf(module) !== undefined;
    if (isFlow) inFlow.push(module);
    for (const next of isFlow ? importsOf(module) : modules.importsOf(module.javaScript!)) reached.add(next);
  }
  return inFlow;
}

/** The Flow files that the types of TypeScript's files may depend on. */
export const filesToShadow = (modules: Modules): string[] =>
  reachedByTypeScript(modules, (module) => modules.importsOf(modules.flowFileOf(module)!))
    .map((module) => modules.flowFileOf(module)!)
    .toSorted();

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
    dialect: DIALECT,
    isThorough: true,
    progress: QUIET,
  });
  return { drafts, failures: diagnostics.filter(({ severity }) => severity === 'error') };
}

/**
 * A declaration is as good as what a migration would make of it: with its guards, its literals and its nominal classes.
 */
export async function repairShadows(tree: MixedTree, drafts: readonly Draft[]): Promise<Draft[]> {
  if (drafts.length === 0) return [];
  const { modules } = tree;
  const others = modules.survey.files.filter(isDeclarationPath);
  const importsFlow = (file: string): boolean => modules.importsOf(file).some(lacksTypeScript);
  const users = modules.checkedByTypeScript.filter((file) => !isDeclarationPath(file) && importsFlow(file));
  // A user's errors matter only where it narrows a union by a flag, which the union's other members must then declare.
  const flags = new Set(drafts.flatMap(({ after }) => after.match(/\w+(?=: (true|false)\b)/g) ?? []));
  const readsFlag = (text: string): boolean => text.match(/(?<=\.)\w+/g)?.some((name) => flags.has(name)) ?? false;
  const workspace = new Workspace({
    ...tree,
    dialect: DIALECT,
    drafts: [...drafts, ...users.map((file) => draftOf(file, modules.textOf(file)))],
    only: [...drafts.map(({ newPath }) => newPath), ...users.filter((file) => readsFlag(modules.textOf(file)))],
    frozen: new Set(users),
    others,
  });
  try {
    await repairDeclarations(workspace);
    return drafts.map(({ newPath }) => workspace.drafts.get(newPath)!);
  } finally {
    workspace.close();
  }
}
