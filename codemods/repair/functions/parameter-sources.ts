import * as ts from '../../../checkers/typescript-api.ts';
import type { RepairContext } from '../repair.ts';
import { hasOperator, nameOf } from '../support/nodes.ts';
import { compose, plain, printType, type Printed } from '../support/print.ts';
import { namesIn } from '../support/references.ts';
import { callSignatureOf, expectedAt, hasFlag, isInformative, widened } from '../support/types.ts';

/** `+` also joins strings. */
const ARITHMETIC = ['-', '*', '**', '/', '%', '<<', '>>', '>>>', '&', '|', '^'];

/** The types that reach a parameter, and whether some caller leaves it out. */
export interface Evidence {
  types: ts.Type[];
  isOptional: boolean;
  /** Some caller passes a value that has no type yet. */
  isPartial?: boolean;
}

type Owner = ts.FunctionLikeDeclaration;

export const positionOf = (parameter: ts.ParameterDeclaration): number =>
  (parameter.parent as Owner).parameters.filter((other) => other.name.getText() !== 'this').indexOf(parameter);

function fromSignatures(signatures: readonly ts.Signature[], position: number, context: RepairContext): Evidence {
  const having = signatures.filter(
    (signature) => position < signature.parameters.length - Number(signature.hasRestParameter),
  );
  const types = having
    .map((signature) => context.checker.getParameterType(signature, position))
    .filter((type) => type !== undefined);
  return { types, isOptional: having.length < signatures.length };
}

export function fromOverloads(owner: Owner, position: number, context: RepairContext): Evidence | undefined {
  if (!ts.isFunctionDeclaration(owner) || !owner.name) return undefined;
  const overloads = namesIn(owner.getSourceFile(), owner.name.text)
    .map(({ parent }) => parent)
    .filter((other) => ts.isFunctionDeclaration(other) && !other.body && other.parent === owner.parent);
  const signatures = overloads
    .map((overload) => context.checker.getSignatureFromDeclaration(overload))
    .filter((signature) => signature !== undefined);
  return signatures.length > 0 ? fromSignatures(signatures, position, context) : undefined;
}

/** The same member in a base class or an implemented interface. */
export function inheritedMember(member: ts.Node, { checker }: RepairContext): ts.Symbol | undefined {
  const owner = member.parent;
  if (!(ts.isClassDeclaration(owner) || ts.isClassExpression(owner))) return undefined;
  const name = nameOf(member)?.getText() ?? '';
  const bases = (owner.heritageClauses ?? [])
    .flatMap((clause) => [...clause.types])
    .map((base) => checker.getTypeAtLocation(base));
  return bases.map((base) => base && checker.getPropertyOfType(base, name)).find(Boolean);
}

export function fromOverridden(owner: Owner, position: number, context: RepairContext): Evidence | undefined {
  const inherited = inheritedMember(ts.isPropertyDeclaration(owner.parent) ? owner.parent : owner, context);
  const signature = inherited && callSignatureOf(context.checker.getTypeOfSymbol(inherited), context);
  return signature && fromSignatures([signature], position, context);
}

/** The name by which a function is called. */
function calledName(owner: Owner): ts.Node | undefined {
  if (ts.isConstructorDeclaration(owner)) return (owner.parent as ts.ClassDeclaration).name;
  if (ts.isFunctionDeclaration(owner) || ts.isMethodDeclaration(owner)) return owner.name;
  const { parent } = owner;
  if (ts.isBinaryExpression(parent) && ts.isIdentifier(parent.left)) return parent.left;
  return ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent) || ts.isPropertyAssignment(parent)
    ? parent.name
    : undefined;
}

/** The arguments of each call, and the callback types that the function is passed as. */
export function fromCallers(owner: Owner, position: number, context: RepairContext): Evidence {
  const evidence: Evidence = { types: [], isOptional: false };
  const add = (type: ts.Type | undefined): void => {
    if (type && (hasFlag(type, ts.TypeFlags.Unknown) || isInformative(type, context))) evidence.types.push(type);
    else evidence.isPartial = true;
  };
  let name = calledName(owner);
  if (name && ts.isBinaryExpression(name.parent))
    name = (context.references.declarationOf(name) as ts.VariableDeclaration | undefined)?.name;
  const uses = name && (ts.isIdentifier(name) || ts.isPrivateIdentifier(name)) ? context.references.usesOf(name) : [];

  for (const use of [...uses, ...(ts.isParenthesizedExpression(owner.parent) ? [owner.parent] : [])]) {
    if (use.pos >= owner.pos && use.end <= owner.end && use.getSourceFile() === owner.getSourceFile()) continue;
    const via =
      ts.isPropertyAccessExpression(use.parent) && /^(call|bind)$/.test(use.parent.name.text) ? use.parent : undefined;
    const call = (via ?? use).parent;
    const isCalled = (ts.isCallExpression(call) || ts.isNewExpression(call)) && call.expression === (via ?? use);
    const given = isCalled ? [...(call.arguments ?? [])].slice(via ? 1 : 0) : [];
    if (given.slice(0, position + 1).some(ts.isSpreadElement)) continue;
    if (position < given.length) add(context.checker.getTypeAtLocation(given[position]));
    else if (isCalled && via?.name.text !== 'bind') evidence.isOptional = true;
    else {
      const expected = callSignatureOf(expectedAt(isCalled ? call : use, context), context);
      if (expected) add(context.checker.getParameterType(expected, position - given.length));
    }
  }
  return evidence;
}

/** What the body's own uses of a name ask of it. */
export function fromUses(name: ts.Node, context: RepairContext): ts.Type[] {
  if (!ts.isIdentifier(name)) return [];
  return context.references.usesOf(name).flatMap((use) => {
    const isArithmetic = hasOperator(use.parent, ...ARITHMETIC, ...ARITHMETIC.map((operator) => `${operator}=`));
    const isWritten = ts.isBinaryExpression(use.parent) && use.parent.left === use;
    if (isArithmetic) return [context.checker.getNumberType()];
    const expected = isWritten ? undefined : expectedAt(use, context);
    return isInformative(expected, context) ? [expected] : [];
  });
}

/** For a parameter that is only handed on: the name of the type that takes it, which says more than a shape. */
export function asHandedOn({ name }: ts.ParameterDeclaration, context: RepairContext): Printed | undefined {
  const [type] = ts.isIdentifier(name) && context.references.usesOf(name).length === 1 ? fromUses(name, context) : [];
  const printed = type && printType(type, name, context, 60);
  return printed && /^[A-Z][\w$.]*(\[\])?$/.test(printed.text) ? printed : undefined;
}

/** For a parameter that is only called: a function type, which also types the callbacks that are passed for it. */
export function asCalled({ name }: ts.ParameterDeclaration, context: RepairContext): Printed | undefined {
  const uses = ts.isIdentifier(name) ? context.references.usesOf(name) : [];
  const calls = uses.flatMap((use) =>
    ts.isCallExpression(use.parent) && use.parent.expression === use ? use.parent : [],
  );
  const [call] = calls;
  if (calls.length !== 1 || uses.length > 1 || call.arguments.some(ts.isSpreadElement)) return undefined;
  const typeOf = (type: ts.Type | undefined, otherwise: string): Printed =>
    (isInformative(type, context) && printType(widened(type, context), name, context, 40)) || plain(otherwise);
  const types = call.arguments.map((value) => typeOf(context.checker.getTypeAtLocation(value), 'any'));
  const result = ts.isExpressionStatement(call.parent) ? plain('unknown') : typeOf(expectedAt(call, context), 'any');
  const names = call.arguments.map((value, index) => (ts.isIdentifier(value) ? value.text : `arg${index + 1}`));
  return compose(
    [result, ...types],
    (returned, ...texts) => `(${texts.map((text, index) => `${names[index]}: ${text}`).join(', ')}) => ${returned}`,
  );
}
