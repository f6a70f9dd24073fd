// What would have to change for an error to go: a package's types, or one declaration.
import { builtinModules } from 'node:module';
import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import type { TypeScriptError } from '../../../checkers/typescript-error.ts';
import { MISMATCH } from '../../../codemods/repair/assertions/mismatch.ts';
import { blame } from '../../../codemods/repair/blame.ts';
import type { RepairContext } from '../../../codemods/repair/repair.ts';
import { nodeSpanning } from '../../../codemods/repair/support/nodes.ts';
import type { Verdict } from '../../../codemods/repair/verdict.ts';
import { packageOf, typesPackageOf } from '../../../project/packages.ts';
import { groupBy } from '../../../support/group-by.ts';
import type { Cause, RemainingError } from '../../result.ts';
import type { Workspace } from './workspace.ts';

const GLOBALS_OF_PACKAGES: Record<number, string> = {
  [Code.NeedsNodeTypes]: 'node',
  [Code.NeedsNodeInTypes]: 'node',
  [Code.NeedsTestTypes]: 'jest',
  [Code.NeedsTestsInTypes]: 'jest',
  [Code.NeedsJqueryTypes]: 'jquery',
  [Code.NeedsJqueryInTypes]: 'jquery',
  [Code.NoIntrinsicElements]: 'react',
  [Code.JsxRuntimeNotFound]: 'react',
};

/** The package whose missing types an error shows. */
function untypedPackage({ code, message }: { code: number; message: string }): string | undefined {
  const isImport = code === Code.UntypedModule || code === Code.ModuleNotFound;
  const specifier = isImport ? /module '([^'.][^']*)'/.exec(message)?.[1] : undefined;
  if (specifier && builtinModules.includes(specifier.replace(/^node:/, ''))) return 'node';
  return code === Code.UntypedModule && specifier ? packageOf(specifier) : GLOBALS_OF_PACKAGES[code];
}

export const missingTypes = (errors: readonly { code: number; message: string }[]): string[] =>
  [...new Set(errors.flatMap((error) => untypedPackage(error) ?? []))].map(typesPackageOf).toSorted();

function placeOf(declaration: ts.Node, { project }: Workspace): string {
  const file = declaration.getSourceFile();
  if (/\/lib\.[\w.]+\.d\.ts$/.test(file.fileName)) return "TypeScript's library";
  const inPackage = /.*node_modules\/(.*)/.exec(file.fileName)?.[1];
  if (inPackage) return packageOf(inPackage);
  return `${project.relative(file.fileName)}:${file.getLineAndCharacterOfPosition(declaration.getStart()).line + 1}`;
}

/** The project's own tsc prints only where an error starts. A mismatch at a callee's name is about all of the call. */
function nodeOf({ start, end, code }: TypeScriptError, file: ts.SourceFile): ts.Node {
  let node = nodeSpanning(file, start, end);
  if (end > start || code === Code.NoOverload || !MISMATCH.includes(code)) return node;
  const isChain = (outer: ts.Node): boolean =>
    ts.isCallExpression(outer) || ts.isPropertyAccessExpression(outer) || ts.isElementAccessExpression(outer);
  while (isChain(node.parent) && node.parent.getStart() === start) node = node.parent;
  return node;
}

export function causeOf(
  error: TypeScriptError,
  verdict: Verdict,
  workspace: Workspace,
  context: RepairContext,
): string {
  const { code, message } = error;
  const quoted = /'(.+?)'/.exec(message)?.[1];
  const name = untypedPackage(error);
  if (name) return `the package ${name} has no types`;
  if (code === Code.ModuleNotFound) return `the module ${quoted} is not found`;
  if (code === Code.UnknownName || code === Code.MisspeltName) return `${quoted} is not declared`;
  if (verdict === 'rejected') return 'Flow rejects or suppresses the line too';
  if (code === Code.NoSuchExport || code === Code.ExportIsDefault)
    return `${quoted} lacks an export that Flow's definition has`;
  const file = workspace.project.sourceFile(error.file);
  if (!file) return `${error.file} has an error, TS${code}`;
  const { declaration, subject, complaint } = blame({ ...error, verdict, node: nodeOf(error, file) }, context);
  return `${subject} (${placeOf(declaration, workspace)}) ${complaint}`;
}

export function rankCauses(errors: readonly RemainingError[]): Cause[] {
  return [...groupBy(errors, ({ cause }) => cause)]
    .map(([cause, group]) => ({ cause, count: group.length, example: `${group[0].file}:${group[0].line}` }))
    .toSorted((a, b) => b.count - a.count || a.cause.localeCompare(b.cause));
}
