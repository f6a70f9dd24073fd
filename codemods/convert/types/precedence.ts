import type { Node } from '../syntax/node.ts';

/** How tightly a TypeScript type binds, loosest first. */
export enum Precedence {
  Function,
  Union,
  Intersection,
  Operator,
  Query,
  Primary,
}

export interface TypeText {
  text: string;
  precedence: Precedence;
}

const OWN: Record<string, Precedence> = {
  FunctionTypeAnnotation: Precedence.Function,
  HookTypeAnnotation: Precedence.Function,
  ConstructorTypeAnnotation: Precedence.Function,
  ConditionalTypeAnnotation: Precedence.Function,
  UnionTypeAnnotation: Precedence.Union,
  IntersectionTypeAnnotation: Precedence.Intersection,
  KeyofTypeAnnotation: Precedence.Operator,
  TypeOperator: Precedence.Operator,
  InferTypeAnnotation: Precedence.Operator,
  TypeofTypeAnnotation: Precedence.Query,
};

export const precedenceOf = (node: Node): Precedence => OWN[node.type] ?? Precedence.Primary;

/** The loosest type that may stand bare where `node` stands. */
export function precedenceNeeded(node: Node): Precedence {
  const { parent } = node;
  switch (parent?.type) {
    case 'UnionTypeAnnotation':
    case 'NullableTypeAnnotation':
      return Precedence.Union;
    case 'IntersectionTypeAnnotation':
      return Precedence.Intersection;
    case 'KeyofTypeAnnotation':
    case 'TypeOperator':
      return Precedence.Operator;
    case 'ArrayTypeAnnotation':
      return Precedence.Primary;
    case 'IndexedAccessType':
      return parent.objectType === node ? Precedence.Primary : Precedence.Function;
    case 'ConditionalTypeAnnotation':
      return parent.checkType === node || (parent.extendsType === node && node.type !== 'FunctionTypeAnnotation')
        ? Precedence.Union
        : Precedence.Function;
    default:
      return Precedence.Function;
  }
}

/** The text of a type, in parentheses if it binds less tightly than `needed`. */
export const operand = (type: TypeText, needed: Precedence): string =>
  type.precedence < needed ? `(${type.text})` : type.text;

export const primary = (text: string): TypeText => ({ text, precedence: Precedence.Primary });

export const indexed = (object: TypeText, index: string): TypeText =>
  primary(`${operand(object, Precedence.Primary)}[${index}]`);

export const keyOf = (object: TypeText): TypeText => ({
  text: `keyof ${operand(object, Precedence.Operator)}`,
  precedence: Precedence.Operator,
});

export const typeQuery = (name: string): TypeText => ({ text: `typeof ${name}`, precedence: Precedence.Query });

const joined = (types: readonly TypeText[], sign: string, precedence: Precedence): TypeText =>
  types.length === 1 ? types[0] : { text: types.map((type) => operand(type, precedence)).join(sign), precedence };

export const union = (...types: TypeText[]): TypeText => joined(types, ' | ', Precedence.Union);

export const intersection = (...types: TypeText[]): TypeText => joined(types, ' & ', Precedence.Intersection);
