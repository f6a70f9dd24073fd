// A test's spy only records its arguments. If the test only asserts on them, that is a deep comparison.
import { ts } from 'ts-morph';
import type { Context } from '../context.ts';
import { append } from '../references.ts';
import { callOf, findAll, isAmbient, isAssignment } from '../syntax.ts';
import { assertionAt, compareDeeply, type Assertion } from './assertions.ts';
import type { Flows } from './flows.ts';

const MAKERS = /^((jest|vi)\.fn|(sinon\.)?(stub|spy|fake))$/;
const ON_CALLS = /^(toHaveBeen|toBe)?(last)?called(once|twice)?(times|with|withExactly)?$/i;

function makesSpy({ program }: Context, node: ts.Node): boolean {
  if (!ts.isCallExpression(node) || node.arguments.length > 0 || !MAKERS.test(node.expression.getText())) return false;
  const declaration = program.symbolAt(node.expression)?.valueDeclaration;
  return !declaration || !program.owns(declaration) || isAmbient(declaration);
}

function mentionsOf({ program, references }: Context, holder: ts.Declaration): ts.Expression[] {
  if (ts.isPropertyDeclaration(holder)) return references.accessesOf(holder);
  if (!ts.isVariableDeclaration(holder) || ts.getCombinedModifierFlags(holder) & ts.ModifierFlags.Export) return [];
  return findAll(holder.getSourceFile(), ts.isIdentifier).filter(
    (name) =>
      name !== holder.name &&
      name.text === holder.name.getText() &&
      program.symbolAt(name)?.valueDeclaration === holder,
  );
}

/** Notes what the assertions on a spy see. Returns the calls that this accounts for: none, if it has any other use. */
export function inspectSpy(flows: Flows, maker: ts.CallExpression): ts.Node[] {
  const { context } = flows;
  if (!makesSpy(context, maker)) return [];
  const { parent } = maker;
  const holder = isAssignment(parent) ? context.program.symbolAt(parent.left)?.valueDeclaration : parent;
  const { initializer } = (holder ?? {}) as { initializer?: ts.Node };
  if (!holder || (initializer && !makesSpy(context, initializer))) return [];

  const calls: ts.CallExpression[] = [];
  const assertions: Assertion[] = [];
  for (const mention of mentionsOf(context, holder as ts.Declaration)) {
    const use = mention.parent;
    const assertion = ts.isCallExpression(use) ? assertionAt(context.program, use) : undefined;
    if (callOf(mention)) calls.push(use as ts.CallExpression);
    else if (assertion?.subject === mention && ON_CALLS.test(assertion.matcher)) assertions.push(assertion);
    else if (!(isAssignment(use) && use.left === mention && makesSpy(context, use.right))) return [];
  }

  const recorded = new Map<number, ts.Expression[]>();
  for (const call of calls) for (const [index, given] of call.arguments.entries()) append(recorded, index, given);
  const compared = assertions.filter(({ matcher }) => /with/i.test(matcher));
  if ([...recorded.values(), ...compared.map(({ expected }) => expected)].flat().some(ts.isSpreadElement)) return [];
  for (const { expected } of compared)
    for (const [index, wanted] of expected.entries())
      for (const given of recorded.get(index) ?? [])
        compareDeeply(flows, context.program.checker.getTypeAtLocation(given), wanted, wanted);
  return [...calls, ...assertions.flatMap((assertion) => assertion.calls)];
}
