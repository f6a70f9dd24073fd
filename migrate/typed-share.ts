import * as ts from '../checkers/typescript-api.ts';
import type { TypeScriptProject } from '../checkers/typescript.ts';
import { isAny } from '../codemods/repair/support/types.ts';
import { isDeclarationPath } from '../project/paths.ts';

/** The share of variables, parameters and member reads that are not `any`, in percent. */
export function typedPercent(project: TypeScriptProject, files: readonly string[]): number {
  let all = 0;
  let typed = 0;
  for (const file of files.filter((name) => !isDeclarationPath(name))) {
    const nodes: ts.Node[] = [];
    const visit = (node: ts.Node): void => {
      if (ts.isPropertyAccessExpression(node)) nodes.push(node);
      const declares = ts.isVariableDeclaration(node) || ts.isBindingElement(node) || (ts.isParameterDeclaration(node) && (node.parent as ts.FunctionDeclaration).body !== undefined);
      if (declares && node.name && ts.isIdentifier(node.name)) nodes.push(node.name);
      node.forEachChild(visit);
    };
    visit(project.sourceFile(file)!);
    all += nodes.length;
    if (nodes.length > 0) typed += project.checker.getTypeAtLocation(nodes).filter((type) => !isAny(type)).length;
  }
  return all === 0 ? 100 : Math.round((1000 * typed) / all) / 10;
}
