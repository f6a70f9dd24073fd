// Where Flow saw `any` and TypeScript sees a type that does not fit, one `any` at the source beats a suppression at
// each use.
import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { MISMATCH, mismatchesOf } from '../assertions/mismatch.ts';
import { accessedObject } from '../objects/empty-objects.ts';
import type { Problem, Repair, RepairContext } from '../repair.ts';
import { replace } from '../support/fixes.ts';
import { wasUntyped } from '../support/flow-types.ts';
import { ancestor } from '../support/nodes.ts';
import { EXPLICIT_ANY } from './last-resort.ts';

const CODES = [...MISMATCH, Code.NoSuchProperty, Code.MisspeltProperty, Code.ImplicitElement];

/** The names at the start of the values that an error is about. */
function rootsOf(problem: Problem, context: RepairContext): ts.Node[] {
  const rootOf = (node: ts.Node): ts.Node =>
    ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node) ? rootOf(node.expression) : node;
  const values = MISMATCH.includes(problem.code)
    ? mismatchesOf(problem, context).map(({ value }) => value)
    : [accessedObject(problem) ?? []].flat();
  return values.map(rootOf).filter(ts.isIdentifier);
}

/** Fewer errors than this are better left where they stand, as the module's other uses keep their types. */
const WORTH_A_MODULE = 5;

/** TypeScript infers types for JavaScript that Flow never read, and widens the strings in its data. */
export const untypedModules: Repair = {
  codes: CODES,
  *fixes(problem, context) {
    const { checker } = context;
    for (const root of rootsOf(problem, context)) {
      const binding = checker.getSymbolAtLocation(root)?.declarations[0]?.resolve();
      const specifier =
        binding && ts.isImportClause(binding) ? ancestor(binding, ts.isImportDeclaration)?.moduleSpecifier : undefined;
      const module = specifier && checker.getSymbolAtLocation(specifier);
      const file = module?.declarations[0]?.resolve()?.getSourceFile().fileName ?? '';
      if (!/\.jsx?$/.test(file) || file.includes('/node_modules/') || checker.getExportsOfModule(module!).length > 1)
        continue;
      // Flow is asked last, as its answer can take seconds.
      if (!wasUntyped(root, context)) continue;
      const header =
        '// Flow took this module as `any`. What TypeScript infers of it is too wide for its uses: give it a type here.\n';
      const declares = {
        file: file.replace(/\.jsx?$/, '.d.ts'),
        header,
        block: 'declare const untyped: any;\nexport default untyped;',
      };
      yield { rule: EXPLICIT_ANY, file: root.getSourceFile(), edits: [], declares, price: WORTH_A_MODULE - 1 };
    }
  },
};

/** A package that had no types for Flow may have types of another shape for TypeScript. */
export const untypedAnnotations: Repair = {
  codes: [Code.NoSuchProperty],
  *fixes(problem, context) {
    for (const root of rootsOf(problem, context)) {
      const declaration = context.references.declarationOf(root);
      if (
        !declaration ||
        !ts.isParameterDeclaration(declaration) ||
        !declaration.type ||
        !context.isEditable(declaration)
      )
        continue;
      const type = context.checker.getTypeAtLocation(root);
      const isRead = ({ parent }: ts.Node): boolean =>
        !ts.isPropertyAccessExpression(parent) ||
        context.checker.getPropertyOfType(type!, parent.name.text) !== undefined;
      // The type must be of no use: none of the members that are read is there.
      if (!type || context.references.usesOf(declaration.name).some(isRead)) continue;
      if (!wasUntyped(root, context) || !wasUntyped(declaration.name, context)) continue;
      const edits = [replace(declaration.type, 'any')];
      yield { rule: EXPLICIT_ANY, file: declaration.getSourceFile(), edits, affects: declaration, price: 1 };
    }
  },
};
