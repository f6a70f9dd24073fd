// Where Flow saw `any` and TypeScript sees a type that does not fit, one `any` at the source beats a suppression at
// each use.
import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { MISMATCH, mismatchesOf } from '../assertions/mismatch.ts';
import { IMPLICIT_PARAMETER } from '../functions/parameters.ts';
import { calleeOf } from '../functions/results.ts';
import { accessedObject } from '../objects/empty-objects.ts';
import type { Problem, Repair, RepairContext } from '../repair.ts';
import { replace, guess, annotateReturn, annotate } from '../support/fixes.ts';
import { wasUntyped } from '../support/flow-types.ts';
import { ancestor, returnsDirectly } from '../support/nodes.ts';
import { plain } from '../support/print.ts';
import { namesIn } from '../support/references.ts';
import { isAny } from '../support/types.ts';
import { EXPLICIT_ANY } from './last-resort.ts';
import { unannotated } from './variables.ts';

const CODES = [...MISMATCH, Code.NoSuchProperty, Code.MisspeltProperty, Code.ImplicitElement];

/** The names at the start of the values that an error is about. */
function rootsOf(problem: Problem, context: RepairContext): ts.Node[] {
  const rootOf = (node: ts.Node): ts.Node =>
    ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node) || ts.isCallExpression(node)
      ? rootOf(node.expression)
      : node;
  const values = MISMATCH.includes(problem.code)
    ? mismatchesOf(problem, context).map(({ value }) => value)
    : [accessedObject(problem) ?? []].flat();
  return values.map(rootOf).filter(ts.isIdentifier);
}

/** Fewer errors than this are better left where they stand, as the module's other uses keep their types. */
const WORTH_A_MODULE = 5;
const MOST_EXPORTS = 3;
const DEFAULT_OF_ANY = 'declare const untyped: any;\nexport default untyped;';
const UNTYPED_MODULE_HEADER =
  '// Flow took this module as `any`. What TypeScript infers of it is too wide for its uses: give it a type here.\n';

/** The import that a name stands for, or that its value was made with. */
function importBehind(name: ts.Node, context: RepairContext): ts.ImportClause | ts.ImportSpecifier | undefined {
  const binding = context.checker.getSymbolAtLocation(name)?.declarations[0]?.resolve();
  if (!binding || ts.isImportClause(binding) || ts.isImportSpecifier(binding)) return binding;
  const value = ts.isVariableDeclaration(binding) && !binding.type ? binding.initializer : undefined;
  return value && ts.isNewExpression(value) ? importBehind(value.expression, context) : undefined;
}

const importNamed = (name: ts.Node): ts.Node | undefined =>
  namesIn(name.getSourceFile(), name.getText())
    .map(({ parent }) => parent)
    .find(ts.isImportSpecifier);

function declarationOfAny({ name, flags }: ts.Symbol): string {
  if (name === 'default') return DEFAULT_OF_ANY;
  const type = flags & ts.SymbolFlags.Class ? `\nexport type ${name} = any;` : '';
  return `export declare const ${name}: any;${type}`;
}

/** What a file takes from an import as types, as in `schema.Row`. */
function typesUnder(binding: ts.Node): string[] {
  if (!ts.isImportSpecifier(binding)) return [];
  const names = namesIn(binding.getSourceFile(), binding.name.text).flatMap(({ parent }) =>
    ts.isQualifiedName(parent) && ts.isTypeReferenceNode(parent.parent) ? parent.right.text : [],
  );
  const types = [...new Set(names)].map((name) => `  type ${name} = any;\n`).join('');
  return types ? [`export declare namespace ${(binding.propertyName ?? binding.name).text} {\n${types}}`] : [];
}

/** TypeScript infers types for JavaScript that Flow never read, and widens the strings in its data. */
export const untypedModules: Repair = {
  codes: [...CODES, Code.UnknownNamespace],
  *fixes(problem, context) {
    const { checker } = context;
    const isInType = problem.code === Code.UnknownNamespace;
    for (const root of isInType ? [problem.node] : rootsOf(problem, context)) {
      const binding = isInType ? importNamed(root) : importBehind(root, context);
      const specifier = ancestor(binding, ts.isImportDeclaration)?.moduleSpecifier;
      const module = specifier && checker.getSymbolAtLocation(specifier);
      const file = module?.declarations[0]?.resolve()?.getSourceFile().fileName ?? '';
      if (!binding || !/\.jsx?$/.test(file) || file.includes('/node_modules/')) continue;
      const exported = checker.getExportsOfModule(module!);
      if (exported.length > MOST_EXPORTS) continue;
      // Flow is asked last, as its answer can take seconds.
      if (isInType ? problem.verdict !== 'accepted' : !wasUntyped(root, context)) continue;
      const isNamed = ts.isImportSpecifier(binding);
      const values = isNamed ? exported.map(declarationOfAny) : [DEFAULT_OF_ANY];
      const block = [...values, ...typesUnder(binding)];
      const declares = { file: file.replace(/\.jsx?$/, '.d.ts'), header: UNTYPED_MODULE_HEADER, block };
      if (isNamed || exported.length <= 1)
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

const TAKES_CALLBACK = /^(every|filter|find|findIndex|flatMap|forEach|map|reduce|some|sort)$/;

/** The `list` of `list.filter(…).map(callback)`. */
function listBehind(call: ts.Node): ts.Node | undefined {
  const callee = ts.isCallExpression(call) ? call.expression : undefined;
  if (!callee || !ts.isPropertyAccessExpression(callee) || !TAKES_CALLBACK.test(callee.name.text)) return undefined;
  return listBehind(callee.expression) ?? callee.expression;
}

/** An untyped value that is only used as an array is declared one, and its callbacks need no `any` of their own. */
export const untypedLists: Repair = {
  codes: IMPLICIT_PARAMETER,
  *fixes({ node }, context) {
    const call = ancestor(node, ts.isParameterDeclaration)?.parent.parent;
    const list = call && listBehind(call);
    if (!list || !isAny(context.checker.getTypeAtLocation(list))) return;
    const variable = ts.isIdentifier(list) ? unannotated(list, context) : undefined;
    const source = calleeOf(variable?.initializer ?? list, context);
    const isOpen = source !== undefined && !source.type && returnsDirectly(source);
    const type = plain('any[]');
    const fixes = [
      isOpen ? annotateReturn(EXPLICIT_ANY, source, type) : undefined,
      variable && annotate(EXPLICIT_ANY, variable, type),
    ];
    yield* fixes.map((fix) => fix && guess({ ...fix, price: 1 }));
  },
};
