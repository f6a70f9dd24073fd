import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { defineRepair } from '../../catalogue/define.ts';
import { UNTYPED_EXPORTS } from '../../convert/modules/commonjs.ts';
import { COMMONJS } from '../../convert/modules/export-equals.ts';
import type { Fix, Repair, RepairContext, Survey, TextEdit } from '../repair.ts';
import { ancestor, descendants } from '../support/nodes.ts';
import { namesIn } from '../support/references.ts';

const UNTYPED_REQUIRE = defineRepair('untyped-require', {
  what: 'Puts back a plain `require` of a module that has no types.',
  why: 'There is nothing to import, and it was `any` to Flow too. The summary lists the package.',
  before: "const pad = require('untyped-package');",
  after: "const pad = require('untyped-package');",
});

const cut = (start: number, end: number): TextEdit => ({ start, end, text: '' });

/** Puts the `require` around `node` back as it was written. */
function plainRequire(node: ts.Node, context: RepairContext): Fix | undefined {
  const holder = ancestor(
    node,
    (other) => ts.isImportEqualsDeclaration(other) || ts.isAsExpression(other) || ts.isVariableDeclaration(other),
  );
  if (!holder || !context.cameFrom(node, COMMONJS)) return undefined;
  const { type } = holder as ts.AsExpression;
  const isImportType =
    type && descendants(type, ts.isImportTypeNode).some((part) => part.isTypeOf && part.pos === type.pos);
  let edits: TextEdit[];
  if (ts.isImportEqualsDeclaration(holder))
    edits = [{ start: holder.getStart(), end: holder.getStart() + 'import'.length, text: 'const' }];
  else if (!isImportType) return undefined;
  else if (ts.isVariableDeclaration(holder)) edits = [cut(holder.name.end, holder.type!.end)];
  else {
    const { parent, expression } = holder as ts.AsExpression;
    edits = ts.isParenthesizedExpression(parent)
      ? [cut(parent.getStart(), holder.getStart()), cut(expression.end, parent.end)]
      : [cut(expression.end, holder.end)];
  }
  return { rule: UNTYPED_REQUIRE, file: node.getSourceFile(), edits, restoresFlow: true };
}

/** The module has no types to bring in. */
export const untypedRequires: Repair = {
  codes: [Code.NotAModule, Code.ModuleNotFound, Code.JsonNotResolved, Code.UntypedModule],
  fixes: ({ node }, context) => [plainRequire(node, context)],
};

/** The module is the project's own, but exports in a way that TypeScript cannot see. */
export const unseenExports: Survey = function* (context) {
  const unseen = context.files.filter((file) => context.drew(file, UNTYPED_EXPORTS));
  for (const file of unseen.length > 0 ? context.files.filter((other) => other.text.includes('require(')) : []) {
    const calls = namesIn(file, 'require').flatMap(({ parent }) =>
      ts.isCallExpression(parent) ? (parent.arguments[0] ?? []) : [],
    );
    const holders = calls.map(
      (specifier) =>
        ancestor(specifier, (node) => ts.isAsExpression(node) || ts.isVariableDeclaration(node)) as
          | ts.AsExpression
          | undefined,
    );
    const specifiers = [
      ...file.statements.flatMap((statement) =>
        ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference)
          ? statement.moduleReference.expression
          : [],
      ),
      ...holders.flatMap((holder) =>
        holder?.type && ts.isImportTypeNode(holder.type) && ts.isLiteralTypeNode(holder.type.argument)
          ? holder.type.argument.literal
          : [],
      ),
    ];
    for (const specifier of specifiers) {
      if (unseen.includes(context.references.declarationOf(specifier) as ts.SourceFile))
        yield plainRequire(specifier, context);
    }
  }
};
