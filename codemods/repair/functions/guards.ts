import * as ts from '../../../checkers/typescript-api.ts';
import { defineRepair } from '../../catalogue/define.ts';
import { TYPE_GUARD } from '../../convert/values/guards.ts';
import type { RepairContext, Survey } from '../repair.ts';
import { annotateReturn, guess } from '../support/fixes.ts';
import { descendants, isPlainFunction } from '../support/nodes.ts';
import { compose, helper, plain, printType, printUnion, unionText, type Printed } from '../support/print.ts';
import { isInformative, membersOf } from '../support/types.ts';

export const INFERRED_GUARD = defineRepair('inferred-guard', {
  what: 'Writes out the guard of a `%checks` function, or else `boolean`.',
  why: 'Calls narrow, and the body is checked. `Implied<T>` narrows on `true` only.',
  before:
    "type Cat = {| kind: 'cat', age: number |};\ntype Fish = {| kind: 'fish' |};\nfunction isOldCat(pet: Cat | Fish): boolean %checks {\n  return pet.kind === 'cat' && !!pet.age;\n}",
  after:
    "import type { Implied } from './flowshift-helpers.js';\n\ntype Cat = { kind: 'cat', age: number };\ntype Fish = { kind: 'fish' };\nfunction isOldCat(pet: Cat | Fish): pet is Implied<Cat> {\n  return pet.kind === 'cat' && !!pet.age;\n}",
});

/** What `true` proves: types for which the test always holds, and types for which it may. */
interface Proof {
  always: ts.Type[];
  sometimes: ts.Type[];
}

/**
 * The `%checks` functions that the converter left without a return type, each with the guard that TypeScript infers.
 */
function* checksFunctions(
  context: RepairContext,
): Iterable<{ owner: ts.FunctionLikeDeclaration; inferred: ReturnType<ts.Checker['getTypePredicateOfSignature']> }> {
  for (const file of context.files) {
    for (const owner of context.cameFrom(file, TYPE_GUARD) ? descendants(file, isPlainFunction) : []) {
      const signature =
        !owner.type &&
        owner.body &&
        context.cameFrom(ts.isArrowFunction(owner) ? owner.equalsGreaterThanToken : owner.body, TYPE_GUARD) &&
        context.checker.getSignatureFromDeclaration(owner);
      if (signature) yield { owner, inferred: context.checker.getTypePredicateOfSignature(signature) };
    }
  }
}

/** Works out the guard where TypeScript infers none. */
export const checkedPredicates: Survey = function* (context) {
  for (const { owner, inferred } of checksFunctions(context)) {
    const test = ts.isBlock(owner.body!) ? owner.body.statements.find(ts.isReturnStatement)?.expression : owner.body;
    const guard =
      test && !inferred
        ? owner.parameters.map((parameter) => guardOf(test, parameter, context)).find(Boolean)
        : undefined;
    if (guard) yield { ...annotateReturn(INFERRED_GUARD, owner, guard), restoresFlow: true };
  }
};

/** Gives the rest their return type back, so that the body is checked against it. */
export const predicateResults: Survey = function* (context) {
  for (const { owner, inferred } of checksFunctions(context)) {
    const type = inferred?.type && printType(inferred.type, owner, context, 120);
    // Flow lets any property of such an object be read, as `mixed`.
    if (type?.text === 'object')
      yield guess(
        annotateReturn(INFERRED_GUARD, owner, plain(`${inferred!.parameterName} is Record<string, unknown>`)),
      );
    if (!inferred) yield guess(annotateReturn(INFERRED_GUARD, owner, plain('boolean')));
    else if (type && !/\bany\b/.test(type.text))
      yield guess(
        annotateReturn(
          INFERRED_GUARD,
          owner,
          compose([type], (text) => `${inferred.parameterName} is ${text}`),
        ),
      );
  }
};

function guardOf(test: ts.Node, parameter: ts.ParameterDeclaration, context: RepairContext): Printed | undefined {
  const proof = proofOf(test, parameter, context);
  const [always, sometimes] = [proof?.always, proof?.sometimes].map((types) =>
    types?.length ? printUnion(types, parameter.parent, context, 400) : plain(''),
  );
  if (!always || !sometimes || !(always.text || sometimes.text)) return undefined;
  const oneSided = sometimes.text
    ? compose([helper('Implied', context), sometimes], (implied, text) => `${implied}<${text}>`)
    : sometimes;
  return compose(
    [always, oneSided],
    (...texts) => `${parameter.name.getText()} is ${unionText(texts.filter(Boolean))}`,
  );
}

function proofOf(test: ts.Node, parameter: ts.ParameterDeclaration, context: RepairContext): Proof | undefined {
  const { checker } = context;
  const name = parameter.name.getText();
  if (ts.isParenthesizedExpression(test)) return proofOf(test.expression, parameter, context);
  if (ts.isCallExpression(test)) {
    const signature = test.arguments[0]?.getText() === name ? checker.getResolvedSignature(test) : undefined;
    const type = signature && checker.getTypePredicateOfSignature(signature)?.type;
    return type && { always: [type], sometimes: [] };
  }
  if (!ts.isBinaryExpression(test)) return undefined;
  const operator = test.operatorToken.getText();
  if (operator === '||') {
    const [left, right] = [test.left, test.right].map((side) => proofOf(side, parameter, context));
    return (
      left && right && { always: [...left.always, ...right.always], sometimes: [...left.sometimes, ...right.sometimes] }
    );
  }
  if (operator === '&&') {
    const right = proofOf(test.right, parameter, context);
    // The checker knows what the left side has proved by the time the right side reads the parameter.
    const [read] = descendants(test.right, (node) => ts.isIdentifier(node) && node.text === name);
    const narrowed = read && checker.getTypeAtLocation(read);
    const proof =
      right ??
      (isInformative(narrowed, context) && narrowed !== checker.getTypeAtLocation(parameter.name)
        ? { always: [narrowed], sometimes: [] }
        : proofOf(test.left, parameter, context));
    return proof && { always: [], sometimes: [...proof.always, ...proof.sometimes] };
  }
  if (operator !== '===' || !ts.isPropertyAccessExpression(test.left) || test.left.expression.getText() !== name)
    return undefined;
  const key = test.left.name.text;
  const [whole, value] = checker.getTypeAtLocation([parameter.name, test.right]);
  if (!whole || !value) return undefined;
  const tagged = membersOf(whole).map((member) => {
    const property = checker.getPropertyOfType(member, key);
    return { member, tag: property && checker.getTypeOfSymbol(property) };
  });
  const possible = tagged.filter(({ tag }) => tag && checker.isTypeAssignableTo(value, tag));
  const isExact = (tag: ts.Type | undefined): boolean => checker.isTypeAssignableTo(tag!, value);
  return {
    always: possible.filter(({ tag }) => isExact(tag)).map(({ member }) => member),
    sometimes: possible.filter(({ tag }) => !isExact(tag)).map(({ member }) => member),
  };
}
