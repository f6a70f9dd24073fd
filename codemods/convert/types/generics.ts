import { defineConversion, defineWarning } from '../../catalogue/define.ts';
import type { Conversion, Visitor } from '../conversion.ts';
import type { Node } from '../syntax/node.ts';
import { findAll, referenceName } from '../syntax/tree.ts';
import { ANNOTATION_DROPPED } from '../values/functions.ts';
import { VARIANCE, isConstructor } from './members.ts';
import { primary, type TypeText } from './precedence.ts';

export const TYPE_PARAMETER = defineConversion('type-parameter', {
  what: 'Rewrites bounds, and gives a static method the type parameters that it uses.',
  why: "TypeScript writes a bound with `extends`, and hides a class's type parameters from its static members.",
  before: 'class Box<T: string> {\n  static keep(value: T): T {\n    return value;\n  }\n}',
  after: 'class Box<T extends string> {\n  static keep<T extends string>(value: T): T {\n    return value;\n  }\n}',
});

const TYPE_ARGUMENTS = defineConversion('type-arguments', {
  what: 'Removes empty and inferred type arguments.',
  why: 'TypeScript infers them when none are given.',
  before: "const names = new Set<_>(['a']);",
  after: "const names = new Set(['a']);",
});

const PARTIAL_TYPE_ARGUMENTS = defineWarning('partial-type-arguments', {
  what: 'A call gave some type arguments and left others to inference, and all were dropped.',
  why: 'TypeScript infers all of them or none.',
  todo: 'Write them all out if the inferred ones are too wide.',
  before: "const ages = new Map<string, _>([['a', 1]]);",
  after: "const ages = new Map<string, number>([['a', 1]]);",
});

const VARIANCE_KEYWORDS: Record<string, string> = {
  plus: 'out ',
  minus: 'in ',
  out: 'out ',
  in: 'in ',
  'in-out': 'in out ',
};

export const typeParameter: Visitor = (node, conversion) => {
  const { source } = conversion;
  const owner = node.parent.parent;
  if (node.variance) {
    const range = [node.variance.range[0], source.pastBlanks(node.variance.range[1])] as const;
    const keyword = takesVariance(owner, conversion) ? VARIANCE_KEYWORDS[node.variance.kind] : '';
    if (source.slice(range) !== keyword) conversion.replace(VARIANCE, range, keyword);
  }
  if (node.const && /Alias|Interface|Opaque/.test(owner.type))
    conversion.remove(TYPE_PARAMETER, source.word('const', node.range[0]));
  if (
    !node.bound &&
    conversion.scopes.kinds.has('ObjectTypeIndexer') &&
    node.parent.type === 'TypeParameterDeclaration' &&
    isUsedAsKey(node, owner)
  ) {
    conversion.append(
      TYPE_PARAMETER,
      source.find(node.name, node.variance?.range[1] ?? node.range[0]) + node.name.length,
      ' extends PropertyKey',
    );
  }
  if (node.bound && !node.usesExtendsBound) {
    const colon = source.find(':', node.range[0]);
    conversion.replace(
      TYPE_PARAMETER,
      [source.beforeBlanks(colon), source.pastBlanks(colon + 1)],
      /[\r\n]/.test(source.text[colon + 1]) ? ' extends' : ' extends ',
    );
  }
};

const isUsedAsKey = (parameter: Node, owner: Node): boolean =>
  findAll(owner, (node) => node.type === 'ObjectTypeIndexer' && referenceName(node.key) === parameter.name).length > 0;

/** TypeScript allows `in` and `out` on classes, interfaces, and aliases of one object or function type. */
function takesVariance(owner: Node, conversion: Conversion): boolean {
  if (/Class|Interface/.test(owner.type)) return true;
  if (!owner.type.endsWith('TypeAlias')) return false;
  const { right } = owner;
  if (right.type !== 'ObjectTypeAnnotation') return right.type === 'FunctionTypeAnnotation';
  const { text, precedence } = conversion.render(right);
  return text.startsWith('{') && precedence === conversion.precedence(right);
}

export const typeParameterList: Visitor = (node, conversion) => {
  const [first] = node.params;
  if (first && isConstructor(node.parent))
    conversion.warn(
      ANNOTATION_DROPPED,
      node,
      'a TypeScript constructor has no type parameters of its own, so those of its class, or their bounds, stand in',
    );
  if (!first || isConstructor(node.parent)) return conversion.remove(TYPE_PARAMETER, node.range);
  const readsAsJsx =
    conversion.file.isTsx && node.parent.type === 'ArrowFunctionExpression' && node.params.length === 1 && !first.bound;
  if (readsAsJsx && conversion.source.text[conversion.source.next(first.range[1])] !== ',')
    conversion.append(TYPE_PARAMETER, first.range[1], ',');
};

/** What stands in for a constructor's own type parameter: the class's that its result fills, else its bound. */
export function constructorParameter(parameter: Node, conversion: Conversion): TypeText | undefined {
  const signature = parameter.parent.parent;
  if (parameter.parent.type !== 'TypeParameterDeclaration' || !isConstructor(signature)) return undefined;
  const result: Node | undefined = signature.returnType?.typeAnnotation ?? signature.returnType;
  const position = (result?.typeArguments?.params ?? []).findIndex(
    (type: Node) => referenceName(type) === parameter.name,
  );
  const ofClass: Node | undefined = signature.parent.parent.parent.typeParameters?.params[position];
  const isRecursive =
    parameter.bound && findAll(parameter.bound, (type) => referenceName(type) === parameter.name).length > 0;
  if (ofClass) return primary(ofClass.name);
  return parameter.bound && !isRecursive ? conversion.render(parameter.bound) : primary('unknown');
}

const isInferred = (type: Node): boolean => type.type === 'ExistsTypeAnnotation' || referenceName(type) === '_';

export const typeArgumentList: Visitor = (node, conversion) => {
  const types: Node[] = node.params;
  const isCall = /(Call|New|TaggedTemplate)Expression$|^JSX/.test(node.parent.type);
  if (types.length === 0 || (isCall && types.some(isInferred))) {
    if (!types.every(isInferred))
      conversion.warn(
        PARTIAL_TYPE_ARGUMENTS,
        node,
        'TypeScript infers all type arguments or none, so the given ones were dropped',
      );
    return conversion.remove(TYPE_ARGUMENTS, node.range);
  }
  if (conversion.file.isTsx && conversion.text(node).startsWith('<//'))
    conversion.append(TYPE_ARGUMENTS, node.range[0] + 1, ' ');
  const next = conversion.source.findBack('>', node.range[1]);
  const last = conversion.source.previous(next) - 1;
  if (conversion.source.text[last] === ',') conversion.remove(TYPE_ARGUMENTS, [last, last + 1]);
};
