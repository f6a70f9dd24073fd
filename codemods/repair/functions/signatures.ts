import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { indentAt, lineBreakOf } from '../../../project/lines.ts';
import { defineLoosening } from '../../catalogue/define.ts';
import type { Repair } from '../repair.ts';
import { insert, replace } from '../support/fixes.ts';
import { ancestor, isFunctionWithBody, siblingsOf } from '../support/nodes.ts';
import { unionText } from '../support/print.ts';
import { VARIABLE_TYPE } from '../variables/variables.ts';
import { PARAMETER_TYPE, IMPLICIT_PARAMETER } from './parameters.ts';

const UNION_OVERLOAD = defineLoosening('union-overload', {
  what: 'Adds an overload that takes the union of the others.',
  why: 'Flow tries each member of a union against the overloads; TypeScript needs one that takes it whole.',
  before:
    "declare function show(value: string): 'text';\ndeclare function show(value: number): 'digits';\nfunction show(value: any): any {}\nexport const label = (id: string | number): string => show(id);",
  after:
    "function show(value: string): 'text';\nfunction show(value: number): 'digits';\nfunction show(value: string | number): 'text' | 'digits';\nfunction show(value: any): any {}\nexport const label = (id: string | number): string => show(id);",
});

/** Flow tries each member of a union against the overloads. TypeScript needs one overload that takes the union. */
export const unionOverload: Repair = {
  codes: [Code.NoOverload],
  *fixes({ node, verdict }, context) {
    const call = ancestor(node, ts.isCallExpression);
    const first = call && verdict === 'accepted' ? context.references.declarationOf(call.expression) : undefined;
    if (!first || !ts.isFunctionDeclaration(first) || !context.isEditable(first)) return;
    const all = siblingsOf(first)
      .filter(ts.isFunctionDeclaration)
      .filter(({ name }) => name?.text === first.name?.text);
    const overloads = all.filter(({ body }) => !body);
    const isUniform = overloads.every(
      ({ parameters, type, typeParameters }) =>
        type &&
        !typeParameters &&
        parameters.length === first.parameters.length &&
        parameters.every((parameter) => parameter.type && !parameter.dotDotDotToken),
    );
    const columns = isUniform
      ? first.parameters.map((_, index) => [
          ...new Set(overloads.map(({ parameters }) => parameters[index].type!.getText())),
        ])
      : [];
    // With two parameters that vary, the union would admit pairs that no overload does.
    if (columns.filter((column) => column.length > 1).length !== 1) return;
    const file = first.getSourceFile();
    const parameters = first.parameters.map(({ name }, index) => {
      const isOptional = overloads.some((other) => other.parameters[index].questionToken);
      return `${name.getText()}${isOptional ? '?' : ''}: ${unionText(columns[index])}`;
    });
    const result = unionText([...new Set(overloads.map(({ type }) => type!.getText().replace(/^void$/, 'undefined')))]);
    const signature = `${file.text.slice(first.getStart(), first.name!.end)}(${parameters.join(', ')}): ${result};`;
    yield {
      rule: UNION_OVERLOAD,
      file,
      edits: [
        insert(overloads.at(-1)!.end, lineBreakOf(file.text) + indentAt(file.text, first.getStart()) + signature),
      ],
      affects: first,
    };
  },
};

/** Flow's `window` is `any`, so it could be passed where an element is declared. The declaration should say so. */
export const windowArguments: Repair = {
  codes: [Code.BadArgument, Code.MissingManyProperties],
  *fixes({ node, verdict }, context) {
    const call = node.parent;
    if (verdict !== 'accepted' || node.getText() !== 'window' || !ts.isCallExpression(call)) return;
    const parameters = context.checker.getResolvedSignature(call)?.getParameters() ?? [];
    const parameter = parameters[call.arguments.indexOf(node as ts.Expression)]?.valueDeclaration?.resolve();
    const type = parameter && context.isEditable(parameter) ? (parameter as ts.ParameterDeclaration).type : undefined;
    if (type && ts.isTypeReferenceNode(type))
      yield {
        rule: PARAMETER_TYPE,
        file: type.getSourceFile(),
        edits: [insert(type.end, ' | Window')],
        affects: parameter,
      };
  },
};

/**
 * An object of functions that is declared `any` gives them no context. Saying what it is types their parameters at
 * once.
 */
export const functionTables: Repair = {
  codes: IMPLICIT_PARAMETER,
  *fixes({ node }) {
    const owner = ancestor(node, isFunctionWithBody);
    const table = owner && (ts.isPropertyAssignment(owner.parent) ? owner.parent.parent : owner.parent);
    const type =
      table && ts.isObjectLiteralExpression(table) && ts.isVariableDeclaration(table.parent)
        ? table.parent.type
        : undefined;
    if (type?.kind !== ts.SyntaxKind.AnyKeyword) return;
    yield {
      rule: VARIABLE_TYPE,
      file: type.getSourceFile(),
      edits: [replace(type, 'Record<string, (...args: any[]) => unknown>')],
      affects: type.parent,
    };
  },
};
