// What a call does with its receiver and arguments. Code that cannot be read is safe only where it is listed here.
import { ts } from 'ts-morph';
import { anyOf } from '../../../support/any-of.ts';
import type { Program } from '../program.ts';
import { isAmbient, withoutCasts } from '../syntax.ts';
import { isCallable, mentionsAny, typeArgumentsOf } from '../types.ts';
import type { Flows } from './flows.ts';
import type { HazardKind } from './hazards.ts';

type Call = ts.CallExpression | ts.NewExpression;

/** Functions that do one known thing with each argument. */
const GLOBALS: [RegExp, HazardKind][] = [
  [/^(console\.\w+|structuredClone)$/, 'serialised'],
  [/^(String|Number)$/, 'coerced'],
  [/^(Object\.(keys|freeze|hasOwn)|Array\.isArray)$/, 'inspected'],
  [/^Object\.is$/, 'compared'],
  [/^Boolean$/, 'tested'],
];
/** These look into no property, and their results show what they hand on unless they are `any`. */
const COPIERS = /^Object\.(values|entries|assign|fromEntries)$/;

const ARRAY_CARRIERS = anyOf(`
  at push pop shift unshift slice splice reverse toReversed toSpliced with fill map forEach reduce(Right)?
  filter find\\w* some every entries keys values`);

/** By the interface that declares them, the members that store values or hand them to callbacks, and no more. */
const CARRIERS: [RegExp, RegExp][] = [
  [/^(Readonly)?Array$/, new RegExp(`^${ARRAY_CARRIERS}$`)],
  [/^(Readonly|Weak)?(Map|Set)$/, /^(get|set|add|has|delete|clear|forEach|entries|keys|values)$/],
  [/^(Array|(Weak)?(Map|Set))Constructor$/, /^(new|of|from)$/],
  [/^Promise$/, /^(then|catch|finally)$/],
  [/^PromiseConstructor$/, /^(new|resolve|all|allSettled|race|any)$/],
  [/^(Async)?(Iterator|Generator)$/, /^next$/],
];
const ARRAY_HAZARDS: [RegExp, HazardKind][] = [
  [/^(includes|indexOf|lastIndexOf)$/, 'compared'],
  [/^(join|toString|toLocaleString|sort|toSorted)$/, 'coerced'],
];
const FLATTENERS = /^(flat|flatMap|concat)$/;
const KEYED = /^(?:Readonly|Weak)?(?:Map|Set|Ref)$/;

/** Whether the project holds the code behind a signature. An overload's implementation may have other types. */
function isReadable(program: Program, declaration: ts.Node): boolean {
  if (!program.owns(declaration) || isAmbient(declaration)) return false;
  const { name } = declaration as ts.NamedDeclaration;
  const typesOf = (each: ts.Node): string => {
    const { parameters, type } = each as ts.SignatureDeclaration;
    return [...parameters.map((parameter) => parameter.type), type].map((part) => part?.getText()).join();
  };
  const isImplemented = (each: ts.Node): boolean =>
    each !== declaration && 'body' in each && each.body !== undefined && typesOf(each) !== typesOf(declaration);
  const siblings = ts.isConstructorDeclaration(declaration)
    ? declaration.parent.members.filter(ts.isConstructorDeclaration)
    : name && program.symbolAt(name)?.declarations;
  return !siblings?.some(isImplemented);
}

/** Notes what a member of the standard library does. Returns whether that is known. */
function inspectStandard({ hazards, context }: Flows, call: Call, declaration: ts.SignatureDeclaration): boolean {
  const { checker } = context.program;
  const owner = (declaration.parent as ts.NamedDeclaration).name?.getText() ?? '';
  const member = declaration.name?.getText() ?? 'new';
  if (CARRIERS.some(([owners, members]) => owners.test(owner) && members.test(member))) return true;
  if (!owner.endsWith('Array') || !ts.isPropertyAccessExpression(call.expression)) return false;
  const { name, expression: receiver } = call.expression;
  if (/sort/i.test(member) && call.arguments?.length) return true;
  const element = checker.getNonNullableType(checker.getTypeAtLocation(receiver)).getNumberIndexType();
  const [, kind] = ARRAY_HAZARDS.find(([members]) => members.test(member)) ?? [];
  if (element && kind) hazards.add(kind, element, name);
  if (FLATTENERS.test(member)) hazards.add('flattened', checker.getTypeAtLocation(call), name);
  return kind !== undefined || FLATTENERS.test(member);
}

/** Returns whether the arguments need no further look. */
export function inspectCall(flows: Flows, call: Call): boolean {
  const { hazards, context } = flows;
  const { program } = context;
  const { checker } = program;
  const callee = call.expression;
  const args = call.arguments ?? [];
  const add = (kind: HazardKind, nodes: readonly ts.Node[]): true => {
    for (const node of nodes) hazards.add(kind, checker.getTypeAtLocation(node), node);
    return true;
  };
  const declaration = checker.getResolvedSignature(call)?.declaration as ts.SignatureDeclaration | undefined;
  if (declaration && isReadable(program, declaration)) {
    // The declared parameter types show which type parameters an instance stands behind.
    for (const [index, argument] of args.entries()) {
      const declared = checker.getSignatureFromDeclaration(declaration)?.getTypeParameterAtPosition(index);
      if (declared) flows.follow(checker.getTypeAtLocation(argument), declared, argument);
    }
    return false;
  }
  // A class without a constructor has no declaration to show.
  if (!declaration && ts.isNewExpression(call) && args.length === 0) return false;

  const name = callee.getWidth() < 30 ? callee.getText() : '';
  const [, kind] = GLOBALS.find(([names]) => names.test(name)) ?? [];
  if (kind) return add(kind, args);
  // A replacer would see the instances that hold others.
  const hasReplacer = args.length > 1 && !/^(null|undefined)$/.test(args[1].getText());
  if (name === 'JSON.stringify') return add(hasReplacer ? 'serialised' : 'stringified', args);
  if (COPIERS.test(name) && !mentionsAny(checker, checker.getTypeAtLocation(call))) return add('inspected', args);
  if (declaration && program.isStandardLibrary(declaration) && inspectStandard(flows, call, declaration)) return false;
  add('lent', ts.isPropertyAccessExpression(callee) ? [callee.expression, ...args] : args);
  if (callee.kind !== ts.SyntaxKind.ImportKeyword) add('returned', [call]);
  return false;
}

/** Whether `node` hands on a function whose code cannot be read, as `Boolean` in `filter(Boolean)`. */
export function isForeignCallback(program: Program, node: ts.Expression, type: ts.Type): boolean {
  const isCalled = ts.isCallOrNewExpression(node.parent) && node.parent.expression === node;
  if (isCalled || !isCallable(type) || ts.isFunctionLike(withoutCasts(node))) return false;
  return type.getCallSignatures().some(({ declaration }) => declaration && !isReadable(program, declaration));
}

/** The key type of a Map, Set or one of their weak kin. */
export function keyOf(checker: ts.TypeChecker, type: ts.Type): ts.Type | undefined {
  return KEYED.test(type.getSymbol()?.name ?? '') ? typeArgumentsOf(checker, type)[0] : undefined;
}
