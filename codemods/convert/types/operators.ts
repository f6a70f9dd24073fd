import { isInAmbientBlock, type Visitor } from '../conversion.ts';
import type { Node } from '../syntax/node.ts';
import { indexed, operand, Precedence, primary, union } from './precedence.ts';
import { reactNames } from './react.ts';

/** `O?.['a']['b']` is undefined where `O` is null or undefined. */
export const optionalIndexedAccess: Visitor = (node, conversion) => {
  const object = conversion.typeText(node.objectType);
  const access = indexed(
    node.optional ? primary(`NonNullable<${object.text}>`) : object,
    conversion.text(node.indexType),
  );
  const chainGoesOn = node.parent.type === 'OptionalIndexedAccessType' && node.parent.objectType === node;
  conversion.replaceType('indexed-access', node, chainGoesOn ? access : union(access, primary('undefined')));
};

export const typeofType: Visitor = (node, conversion) => {
  // In `declare module`, `var step: typeof step` passes on the global of that name.
  const declared: Node | undefined = node.parent.parent;
  if (declared?.type === 'Identifier' && declared.name === node.argument.name && isInAmbientBlock(node))
    conversion.prepend('libdef', node.argument.range[0], 'globalThis.');
  if (conversion.source.isParenthesized(node.argument.range))
    conversion.replace('keyword-type', node.range, `typeof ${conversion.text(node.argument)}`);
};

export const typeOperator: Visitor = (node, conversion) => {
  if (!node.operator.startsWith('renders')) return;
  conversion.warn('renders-unchecked', node, 'TypeScript does not track which component an element came from');
  conversion.replaceType('component', node, reactNames(node, conversion)('ReactNode'));
};

export const tupleType: Visitor = (node, conversion) => {
  const elements: Node[] = node.elementTypes;
  for (const { variance } of elements)
    if (variance) conversion.remove('tuple-type', [variance.range[0], conversion.source.pastBlanks(variance.range[1])]);
  if (node.inexact) conversion.append('tuple-type', conversion.source.findBack('...', node.range[1]) + 3, 'unknown[]');
  if (
    elements.some((element) => /^(plus|readonly)$/.test(element.variance?.kind)) &&
    node.parent.operator !== 'readonly'
  ) {
    conversion.prepend('tuple-type', node.range[0], 'readonly ');
    conversion.setPrecedence(node, Precedence.Operator);
  }
};

export const typePredicate: Visitor = (node, conversion) => {
  if (node.kind !== 'implies') return;
  const type = operand(conversion.typeText(node.typeAnnotation), Precedence.Function);
  conversion.replace(
    'type-guard',
    node.range,
    `${conversion.text(node.parameterName)} is ${conversion.helper('Implied')}<${type}>`,
  );
};
