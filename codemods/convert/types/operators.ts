import { defineConversion, defineWarning } from '../../catalogue/define.ts';
import { isInAmbientBlock, type Visitor } from '../conversion.ts';
import { COMPONENT } from '../lowering/components.ts';
import { LIBDEF } from '../modules/libdef.ts';
import type { Node } from '../syntax/node.ts';
import { TYPE_GUARD } from '../values/guards.ts';
import { KEYWORD_TYPE } from './keywords.ts';
import { indexed, operand, Precedence, primary, union } from './precedence.ts';
import { reactNames } from './react.ts';

const TUPLE_TYPE = defineConversion('tuple-type', {
  what: 'Moves variance from the elements to the tuple, and spells an open end.',
  why: 'TypeScript has read-only tuples but no read-only elements.',
  before: 'type Row = [+id: number, ...];',
  after: 'type Row = readonly [id: number, ...unknown[]];',
});

const INDEXED_ACCESS = defineConversion('indexed-access', {
  what: 'Spells out an optional indexed access.',
  why: 'TypeScript has no `?.` in types.',
  before: "type User = { name: string } | null;\ntype Name = User?.['name'];",
  after: "type User = { name: string } | null;\ntype Name = NonNullable<User>['name'] | undefined;",
});

const RENDERS_UNCHECKED = defineWarning('renders-unchecked', {
  what: 'A `renders` type became `ReactNode`.',
  why: 'TypeScript does not track which component an element came from.',
  todo: 'Nothing, unless the constraint matters enough to check at run time.',
  before: 'type Item = component();\ntype Slot = renders Item;',
  after: 'type Slot = React$Node;',
});

/** `O?.['a']['b']` is undefined where `O` is null or undefined. */
export const optionalIndexedAccess: Visitor = (node, conversion) => {
  const object = conversion.typeText(node.objectType);
  const access = indexed(
    node.optional ? primary(`NonNullable<${object.text}>`) : object,
    conversion.text(node.indexType),
  );
  const chainGoesOn = node.parent.type === 'OptionalIndexedAccessType' && node.parent.objectType === node;
  conversion.replaceType(INDEXED_ACCESS, node, chainGoesOn ? access : union(access, primary('undefined')));
};

export const typeofType: Visitor = (node, conversion) => {
  // In `declare module`, `var step: typeof step` passes on the global of that name.
  const declared: Node | undefined = node.parent.parent;
  if (declared?.type === 'Identifier' && declared.name === node.argument.name && isInAmbientBlock(node))
    conversion.prepend(LIBDEF, node.argument.range[0], 'globalThis.');
  if (conversion.source.isParenthesized(node.argument.range))
    conversion.replace(KEYWORD_TYPE, node.range, `typeof ${conversion.text(node.argument)}`);
};

export const typeOperator: Visitor = (node, conversion) => {
  if (!node.operator.startsWith('renders')) return;
  conversion.warn(RENDERS_UNCHECKED, node, 'TypeScript does not track which component an element came from');
  conversion.replaceType(COMPONENT, node, reactNames(node, conversion)('ReactNode'));
};

export const tupleType: Visitor = (node, conversion) => {
  const elements: Node[] = node.elementTypes;
  for (const { variance } of elements)
    if (variance) conversion.remove(TUPLE_TYPE, [variance.range[0], conversion.source.pastBlanks(variance.range[1])]);
  if (node.inexact) conversion.append(TUPLE_TYPE, conversion.source.findBack('...', node.range[1]) + 3, 'unknown[]');
  if (
    elements.some((element) => /^(plus|readonly)$/.test(element.variance?.kind)) &&
    node.parent.operator !== 'readonly'
  ) {
    conversion.prepend(TUPLE_TYPE, node.range[0], 'readonly ');
    conversion.setPrecedence(node, Precedence.Operator);
  }
};

/** Whether a predicate is the result of a function type that a parameter has. */
function isParameterType({ parent: signature }: Node): boolean {
  let holder = signature.parent;
  while (/^(Nullable)?TypeAnnotation$/.test(holder.type)) holder = holder.parent;
  const parameter = holder.parent?.type === 'AssignmentPattern' ? holder.parent : holder;
  return signature.type === 'FunctionTypeAnnotation' && (parameter.parent?.params?.includes(parameter) ?? false);
}

export const typePredicate: Visitor = (node, conversion) => {
  if (node.kind !== 'implies') return;
  const type = operand(conversion.typeText(node.typeAnnotation), Precedence.Function);
  // A function that is asked for may be any guard, and no ordinary one gives `Implied`.
  const guarded = isParameterType(node) ? type : `${conversion.helper('Implied')}<${type}>`;
  conversion.replace(TYPE_GUARD, node.range, `${conversion.text(node.parameterName)} is ${guarded}`);
};
