// Flow checks a type argument where it is given. TypeScript wants each type parameter bounded for all that is done with
// it.
import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { defineRepair } from '../../catalogue/define.ts';
import { applyEdits } from '../../edits.ts';
import { accessedObject } from '../objects/empty-objects.ts';
import type { Fix, Repair, RepairContext } from '../repair.ts';
import { insert, replace } from '../support/fixes.ts';
import { ancestor, descendants, isNamed } from '../support/nodes.ts';
import { plain, printType, type Printed } from '../support/print.ts';
import { hasFlag } from '../support/types.ts';

const TYPE_BOUND = defineRepair('type-bound', {
  what: 'Gives a type parameter the bound that its use needs.',
  why: 'TypeScript bounds some parameters that Flow leaves free.',
  before: 'type Table<K> = { [K]: number };\nexport type Tables<K> = Array<Table<K>>;',
  after:
    'type Table<K extends PropertyKey> = { [key in K]: number };\nexport type Tables<K extends PropertyKey> = Array<Table<K>>;',
});

const LONGEST_BOUND = 80;

const grouped = (text: string): string => (/[|]|=>/.test(text.replace(/<.*>|\{.*\}/s, '')) ? `(${text})` : text);

function parameterNamedBy(type: ts.Node | undefined, context: RepairContext): ts.TypeParameterDeclaration | undefined {
  const declaration =
    type && ts.isTypeReferenceNode(type) ? context.references.declarationOf(type.typeName) : undefined;
  const isOurs = declaration && ts.isTypeParameterDeclaration(declaration) && context.isEditable(declaration);
  return isOurs && !ts.isMappedTypeNode(declaration.parent) ? declaration : undefined;
}

/** Narrows a written type to what is also `bound`. */
function narrowed(type: ts.Node, bound: Printed): Fix {
  const isLoose = ts.isUnionTypeNode(type) || ts.isFunctionTypeNode(type) || ts.isConditionalTypeNode(type);
  const opening = isLoose ? [insert(type.getStart(), '(')] : [];
  const edits = [...opening, insert(type.end, `${isLoose ? ')' : ''} & ${grouped(bound.text)}`)];
  return { rule: TYPE_BOUND, file: type.getSourceFile(), edits, imports: bound.imports };
}

/** A new bound may be missed by those who pass their own parameter on. They get it in their turn. */
function bounded(parameter: ts.TypeParameterDeclaration, bound: Printed): Fix {
  const { constraint, name, parent } = parameter;
  const edits = constraint ? narrowed(constraint, bound).edits : [insert(name.end, ` extends ${bound.text}`)];
  return { rule: TYPE_BOUND, file: parameter.getSourceFile(), edits, imports: bound.imports, affects: parent };
}

/** The bound that a generic type sets for one of its arguments. */
function boundFor(argument: ts.Node, context: RepairContext): Printed | undefined {
  const owner = argument.parent as ts.Node & {
    typeArguments?: readonly ts.TypeNode[];
    typeName?: ts.Node;
    qualifier?: ts.Node;
    expression?: ts.Node;
  };
  const index = owner.typeArguments?.indexOf(argument as ts.TypeNode) ?? -1;
  const name: ts.Node | undefined = owner.typeName ?? owner.qualifier ?? owner.expression;
  if (index < 0 || !name) return undefined;
  const declarations = context.references
    .symbolOf(name)
    ?.declarations.map((handle) => handle.resolve() as ts.InterfaceDeclaration);
  const parameters = declarations?.find((declaration) => declaration?.typeParameters)?.typeParameters ?? [];
  const constraint = parameters[index]?.constraint;
  if (!constraint) return undefined;
  // React's bounds for a component are long, and this one name meets them all.
  const isComponent = (part: ts.Node): boolean =>
    isNamed(part, 'JSXElementConstructor', 'ElementType', 'ForwardRefExoticComponent');
  if (descendants(constraint, isComponent).length > 0) {
    const [namespace, member] = descendants(name, ts.isIdentifier);
    return plain(`${member ? namespace.text : "import('react')"}.ElementType`);
  }
  const given = new Map(
    [...parameters].map((parameter, position) => [parameter.name.text, owner.typeArguments![position]?.getText()]),
  );
  const mentions = descendants(constraint, ts.isIdentifier).filter(({ text }) => given.has(text));
  const start = constraint.getStart();
  const edits = mentions.map((mention) => ({
    start: mention.getStart() - start,
    end: mention.end - start,
    text: given.get(mention.text) ?? mention.text,
  }));
  if (edits.length > 0) return plain(applyEdits(constraint.getText(), edits));
  return printType(context.checker.getTypeAtLocation(constraint)!, argument, context, LONGEST_BOUND);
}

export const missingBounds: Repair = {
  codes: [Code.BoundNotMet],
  *fixes({ node, message, verdict }, context) {
    const argument = ancestor(node, (other) => ts.isTypeNode(other) && other.end >= node.end);
    const isKey = message.endsWith("'PropertyKey'.");
    const bound = argument && (isKey ? plain('PropertyKey') : boundFor(argument, context));
    if (!argument || !bound) return;
    const parameter = parameterNamedBy(argument, context);
    if (parameter) yield bounded(parameter, bound);
    // Flow reports nothing in a library definition, and has often checked no bound there.
    if (verdict === 'accepted' ? parameter : node.getSourceFile().isDeclarationFile) yield narrowed(argument, bound);
  },
};

export const restBounds: Repair = {
  codes: [Code.RestNotArray],
  *fixes({ node }, context) {
    const type = ancestor(node, ts.isParameterDeclaration)?.type;
    const parameter = parameterNamedBy(type, context);
    if (parameter) yield { ...bounded(parameter, plain('readonly unknown[]')), restoresFlow: true };
    if (type && node.getSourceFile().isDeclarationFile) yield narrowed(type, plain('unknown[]'));
  },
};

/** `Form[Name]` needs `Name` to be a key of `Form`. */
export const keyBounds: Repair = {
  codes: [Code.BadIndexType],
  *fixes({ node }, context) {
    if (!ts.isIndexedAccessTypeNode(node)) return;
    const { objectType, indexType } = node;
    const keys = plain(`keyof ${objectType.getText()}`);
    const [key, object] = [indexType, objectType].map((type) => parameterNamedBy(type, context));
    const isInScope = !object || (key && object.parent.pos <= key.pos && key.end <= object.parent.end);
    if (key && isInScope) yield { ...bounded(key, keys), isGuess: true };
    if (key || object) yield narrowed(indexType, keys);
  },
};

function typeParametersIn(type: ts.Type | undefined): ts.Node[] {
  if (type?.isUnionType() || type?.isIntersectionType()) return (type.getTypes() ?? []).flatMap(typeParametersIn);
  const declaration = hasFlag(type, ts.TypeFlags.TypeParameter) ? type!.getSymbol()?.declarations[0] : undefined;
  return declaration ? [declaration.resolve()!] : [];
}

/** `<T: Object>` lets Flow read any property of a `T`. To TypeScript, `extends any` says nothing. */
export const objectBounds: Repair = {
  codes: [Code.NoSuchProperty, Code.ImplicitElement, Code.BadSpread],
  *fixes(problem, context) {
    const { node } = problem;
    const object = ts.isSpreadAssignment(node) ? node.expression : accessedObject(problem);
    const parameters = object ? typeParametersIn(context.checker.getTypeAtLocation(object)) : [];
    for (const { constraint, parent } of parameters.filter(ts.isTypeParameterDeclaration)) {
      if (constraint?.kind !== ts.SyntaxKind.AnyKeyword) continue;
      const edits = [replace(constraint, 'Record<string, any>')];
      yield { rule: TYPE_BOUND, file: constraint.getSourceFile(), edits, affects: parent };
    }
  },
};
