import { defineConversion } from '../../catalogue/define.ts';
import type { Conversion } from '../conversion.ts';
import { nameNodeOf, stringOf, type Node } from '../syntax/node.ts';
import { Precedence, primary, union, type TypeText } from '../types/precedence.ts';
import { parameterType } from './parameters.ts';

export const TYPE_GUARD = defineConversion('type-guard', {
  what: 'Turns `%checks` and `implies` into type guards.',
  why: 'Calls go on narrowing. Where TypeScript infers the guard, the annotation is just removed.',
  before: "function isText(value: mixed): boolean %checks {\n  return typeof value === 'string';\n}",
  after: "function isText(value: unknown): value is string {\n  return typeof value === 'string';\n}",
});

/** What a test proves of a parameter when true, and whether `false` proves the opposite. */
interface Proof {
  type: TypeText;
  isExact: boolean;
}

const TYPEOF: Record<string, string> = {
  string: 'string',
  number: 'number',
  boolean: 'boolean',
  symbol: 'symbol',
  bigint: 'bigint',
  undefined: 'undefined',
  function: 'Function',
};

function proofOf(test: Node, name: string, declared: string, conversion: Conversion): Proof | undefined {
  const isSubject = (node: Node | undefined): boolean => node?.type === 'Identifier' && node.name === name;
  const exactly = (text: string | undefined): Proof | undefined =>
    text === undefined ? undefined : { type: primary(text), isExact: true };
  const present = primary(`NonNullable<${declared}>`);

  if (isSubject(test) || (test.operator === '!' && test.argument.operator === '!' && isSubject(test.argument.argument)))
    return { type: present, isExact: false };
  if (test.type === 'CallExpression' && isSubject(test.arguments[0])) {
    const callee = conversion.source.slice(test.callee.range);
    if (callee === 'Boolean') return { type: present, isExact: false };
    return callee === 'Array.isArray'
      ? exactly(declared === 'unknown' ? 'readonly unknown[]' : `Extract<${declared}, readonly unknown[]>`)
      : undefined;
  }
  if (test.type === 'LogicalExpression') {
    const [left, right] = [test.left, test.right].map((side) => proofOf(side, name, declared, conversion));
    if (test.operator === '||')
      return left && right && { type: union(left.type, right.type), isExact: left.isExact && right.isExact };
    const narrowest = left && left.type.text !== present.text ? left : (right ?? left);
    return test.operator === '&&' && narrowest ? { type: narrowest.type, isExact: false } : undefined;
  }
  if (test.type !== 'BinaryExpression') return undefined;
  const { left, operator, right } = test;
  if (operator === 'instanceof' && isSubject(left))
    return exactly(/^[\w$.]+$/.exec(conversion.source.slice(right.range))?.[0]);
  if (operator.startsWith('==') && left.operator === 'typeof' && isSubject(left.argument))
    return exactly(TYPEOF[stringOf(right)]);
  const isNullish = right.raw === 'null' || right.name === 'undefined';
  if (isSubject(left) && isNullish && operator === '!=') return { type: present, isExact: true };
  if (isSubject(left) && isNullish && operator === '==')
    return { type: { text: 'null | undefined', precedence: Precedence.Union }, isExact: true };
  return undefined;
}

/**
 * The guard that a `%checks` test amounts to, such as `value is string`. A function with a body can do without:
 * TypeScript infers its guard, type arguments included, where true and false both narrow.
 */
export function guardFor(test: Node, signature: Node, hasBody: boolean, conversion: Conversion): string | undefined {
  for (const parameter of signature.params) {
    const name: string | undefined =
      parameter.type === 'FunctionTypeParam' ? nameNodeOf(parameter)?.name : parameter.name;
    const type = parameterType(parameter);
    const proof = name && type && proofOf(test, name, conversion.render(type).text, conversion);
    // Of `mixed`, being present says nothing; and a class that is itself a parameter has no type to name.
    if (
      !proof ||
      (/^NonNullable<(unknown|any)>$/.test(proof.type.text) && !proof.isExact) ||
      signature.params.some((other: Node) => (nameNodeOf(other)?.name ?? other.name) === proof.type.text)
    )
      continue;
    const isWrittenOut =
      /^(string|number|boolean|symbol|bigint)( \| \w+)*$/.test(proof.type.text) &&
      /^(Mixed|Unknown|Any)TypeAnnotation$/.test(type.type);
    if (hasBody && !isWrittenOut && (proof.isExact || narrowsFully(test))) return undefined;
    if (proof.isExact) return `${name} is ${proof.type.text}`;
    const isWithinDeclared =
      proof.type.text.startsWith('NonNullable<') || /^(Mixed|Unknown|Any)TypeAnnotation$/.test(type.type);
    const operand = proof.type.precedence > Precedence.Union ? proof.type.text : `(${proof.type.text})`;
    const implied = isWithinDeclared ? proof.type.text : `typeof ${name} & ${operand}`;
    return `${name} is ${conversion.helper('Implied')}<${implied}>`;
  }
  return undefined;
}

/** `x !== null && x.kind === 'a'`: each side narrows both ways, so TypeScript's own inference is the more precise. */
function narrowsFully(test: Node): boolean {
  if (test.type === 'LogicalExpression') return narrowsFully(test.left) && narrowsFully(test.right);
  return (
    test.type === 'BinaryExpression' &&
    /^([!=]==?|instanceof)$/.test(test.operator) &&
    test.left.property?.name !== 'length'
  );
}
