// The assertions of Jest, Vitest, Chai and Node. Some hold of a value just as they did of its instance.
import { ts } from 'ts-morph';
import type { Program } from '../program.ts';
import { isAmbient } from '../syntax.ts';
import { mentionsAny } from '../types.ts';
import { riskyInComparison } from './deep-equality.ts';
import type { Flows } from './flows.ts';
import type { HazardKind } from './hazards.ts';

export interface Assertion {
  subject: ts.Expression;
  /** The words that matter, such as `toEqual` or `deep.equal`. */
  matcher: string;
  expected: readonly ts.Expression[];
  /** Every call that it is made of. */
  calls: ts.Node[];
}

const FILLERS = /^(not|to|be|been|is|that|which|have|has|with|at|of|same|but|does|still|also|strict)$/;
const AWAITING = /^(resolves|eventually)$/;
const DEEP = /^(toEqual|toStrictEqual|eqls?|deep\.(equals?|eq)|(notD|d)eep(Strict)?Equal)$/;
const THROWING = /^(rejects\b.*|rejected(With)?|toThrow(Error)?|throws?|doesNot(Throw|Reject))$/;
const SHALLOW: [RegExp, HazardKind][] = [
  [/^(toBeDefined|toBeUndefined|toBeNull|exist|null|undefined)$/, 'optional'],
  [/^(toBeTruthy|toBeFalsy|ok|)$/, 'tested'],
  [/^(toBe|equals?|eq|(notS|s)trictEqual)$/, 'compared'],
  [/^(toHaveLength|length|lengthOf|toBeInstanceOf|(an?\.)?instance[Oo]f|an?|toBeTypeOf)$/, 'inspected'],
];

function isLibraryName(program: Program, node: ts.Node, name: string): boolean {
  if (!ts.isIdentifier(node) || node.text !== name) return false;
  const declarations = program.symbolAt(node)?.declarations ?? [];
  return (
    declarations.length === 0 ||
    declarations.some((each) => !program.owns(each) || isAmbient(each) || ts.isBindingElement(each))
  );
}

/** `expect(subject).a.b(expected)`, `assert.a(subject, expected)` or `assert(subject)`. */
export function assertionAt(program: Program, call: ts.CallExpression): Assertion | undefined {
  const { expression: callee, arguments: args } = call;
  const [subject, ...expected] = args;
  if (!subject) return undefined;
  if (isLibraryName(program, callee, 'assert')) return { subject, matcher: '', expected, calls: [call] };
  if (ts.isPropertyAccessExpression(callee) && isLibraryName(program, callee.expression, 'assert'))
    return { subject, matcher: callee.name.text, expected, calls: [call] };
  if (!isLibraryName(program, callee, 'expect')) return undefined;
  const words: string[] = [];
  let end: ts.Node = call;
  for (; ts.isPropertyAccessExpression(end.parent); end = end.parent) words.push(end.parent.name.text);
  const last = ts.isCallExpression(end.parent) && end.parent.expression === end ? end.parent : undefined;
  // Chai can go on to assert more of the same subject.
  if (words.length === 0 || ts.isPropertyAccessExpression(last?.parent ?? call.getSourceFile())) return undefined;
  const matcher = words.filter((word) => !FILLERS.test(word)).join('.');
  return { subject, matcher, expected: last?.arguments ?? [], calls: last ? [call, last] : [call] };
}

/** A generic function that is given nothing untyped has nothing to return for a type parameter that was left open. */
function leavesUnknownEmpty(checker: ts.TypeChecker, node: ts.Expression): boolean {
  if (!ts.isCallExpression(node) || node.typeArguments) return false;
  const isGeneric = checker.getResolvedSignature(node)?.declaration?.typeParameters !== undefined;
  return isGeneric && !node.arguments.some((argument) => mentionsAny(checker, checker.getTypeAtLocation(argument)));
}

/** `seesClasses`: the comparison tells instances of two subclasses apart. */
export function compareDeeply(
  flows: Flows,
  actual: ts.Type,
  expected: ts.Expression,
  place: ts.Node,
  seesClasses = false,
): void {
  const { checker } = flows.context.program;
  const wanted = checker.getTypeAtLocation(expected);
  const options = { isUnknownEmpty: leavesUnknownEmpty(checker, expected), seesClasses };
  for (const type of riskyInComparison(flows.holders, actual, wanted, options))
    flows.hazards.add('asserted', type, place);
  for (const type of [actual, wanted]) flows.hazards.add('absent', type, place);
}

/** Notes what an assertion sees. Returns the calls that it is made of, or none if `call` does not open one. */
export function inspectAssertion(flows: Flows, call: ts.CallExpression): ts.Node[] {
  const { hazards, context } = flows;
  const { checker } = context.program;
  const assertion = assertionAt(context.program, call);
  if (!assertion) return [];
  const { subject, expected, calls } = assertion;
  const [first, ...rest] = assertion.matcher.split('.');
  const isAwaited = AWAITING.test(first);
  const matcher = isAwaited ? rest.join('.') : assertion.matcher;
  const written = checker.getTypeAtLocation(subject);
  const actual = (isAwaited && checker.getAwaitedType(written)) || written;
  const wanted = expected.map((node) => checker.getTypeAtLocation(node));

  const [, kind = 'asserted'] = SHALLOW.find(([matchers]) => matchers.test(matcher)) ?? [];
  const add = (hazard: HazardKind, types: readonly ts.Type[]): void => {
    for (const type of types) hazards.add(hazard, type, subject);
  };
  if (DEEP.test(matcher) && wanted.length > 0)
    compareDeeply(flows, actual, expected[0], subject, !/^(toEqual|eql|deep\.)/.test(matcher));
  else if (THROWING.test(matcher)) add('asserted', wanted);
  else add(kind, [actual, ...wanted]);
  return calls;
}
