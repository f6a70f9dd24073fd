import { isDeclarationPath } from '../../../project/paths.ts';
import { draftOf, type Draft } from '../../draft.ts';
import { lacksTypeScript } from '../convert/modules-after.ts';
import { SHADOW_DIALECT } from '../declare/border/shadows.ts';
import type { MixedTree } from '../declare/border/tree.ts';
import { repairDeclarations } from './check-and-repair.ts';
import { Workspace } from './workspace.ts';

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
    dialect: SHADOW_DIALECT,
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
