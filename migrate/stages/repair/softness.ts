import type { TypeScriptProject } from '../../../checkers/typescript.ts';
import * as ts from '../../../checkers/typescript-api.ts';
import { HELPERS_MODULE } from '../../../codemods/convert/helper-types.ts';
import { isAny } from '../../../codemods/repair/support/types.ts';
import { isDeclarationPath, isJavaScript } from '../../../project/paths.ts';
import type { Workspace } from './workspace.ts';

/** The ways round the checker that a file takes. */
interface Escapes {
  anys: number;
  assertions: number;
}

const counted = new WeakMap<ts.SourceFile, Escapes>();

/** In JavaScript the repairs add only annotations. */
const anysInJsDoc = (text: string): number => text.match(/@type \{[^*]*\bany\b/g)?.length ?? 0;

function escapesIn(file: ts.SourceFile): Escapes {
  const escapes = counted.get(file) ?? { anys: 0, assertions: 0 };
  const visit = (node: ts.Node): void => {
    if (node.kind === ts.SyntaxKind.AnyKeyword) escapes.anys++;
    // `as const` claims nothing.
    if (ts.isNonNullExpression(node) || (ts.isAsExpression(node) && node.type.getText() !== 'const'))
      escapes.assertions++;
    node.forEachChild(visit);
  };
  if (!counted.has(file) && isJavaScript(file.fileName)) escapes.anys = anysInJsDoc(file.text);
  else if (!counted.has(file)) visit(file);
  counted.set(file, escapes);
  return escapes;
}

export const countEscapes = ({ project, drafts }: Workspace): Map<string, Escapes> =>
  new Map([...drafts.keys()].map((file) => [file, escapesIn(project.sourceFile(file)!)]));

export function escapesAdded(
  before: ReadonlyMap<string, Escapes>,
  after: ReadonlyMap<string, Escapes>,
): { anysAdded: number; assertionsAdded: number } {
  const added = (kind: keyof Escapes): number =>
    [...after].reduce((sum, [file, escapes]) => sum + Math.max(0, escapes[kind] - (before.get(file)?.[kind] ?? 0)), 0);
  return { anysAdded: added('anys'), assertionsAdded: added('assertions') };
}

/** `Class<T>` takes any arguments, where Flow held a call to the constructor of `T`. */
export function anyHelperUses({ drafts }: Workspace): number {
  const usesIn = (text: string): number =>
    text.includes(HELPERS_MODULE) ? (text.match(/\bClass\d*</g)?.length ?? 0) : 0;
  return [...drafts.values()].reduce(
    (sum, { before, after }) => sum + Math.max(0, usesIn(after) - usesIn(before ?? '')),
    0,
  );
}

/** The share of variables, parameters and member reads that are not `any`, in percent. */
export function typedPercent(project: TypeScriptProject, files: readonly string[]): number {
  let all = 0;
  let typed = 0;
  for (const file of files.filter((name) => !isDeclarationPath(name))) {
    const nodes: ts.Node[] = [];
    const visit = (node: ts.Node): void => {
      if (ts.isPropertyAccessExpression(node)) nodes.push(node);
      const declares =
        ts.isVariableDeclaration(node) ||
        ts.isBindingElement(node) ||
        (ts.isParameterDeclaration(node) && (node.parent as ts.FunctionDeclaration).body !== undefined);
      if (declares && node.name && ts.isIdentifier(node.name)) nodes.push(node.name);
      node.forEachChild(visit);
    };
    visit(project.sourceFile(file)!);
    all += nodes.length;
    if (nodes.length > 0) typed += project.checker.getTypeAtLocation(nodes).filter((type) => !isAny(type)).length;
  }
  return all === 0 ? 100 : Math.round((1000 * typed) / all) / 10;
}
