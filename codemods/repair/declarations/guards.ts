import * as ts from '../../../checkers/typescript-api.ts';
import type { Fix, RepairContext, Survey } from '../repair.ts';
import { annotate, annotateReturn } from '../support/fixes.ts';
import { descendants } from '../support/nodes.ts';
import { compose, helper, plain, printUnion, unionText } from '../support/print.ts';
import { namesIn } from '../support/references.ts';
import { callSignatureOf, isAny, isInformative, membersOf } from '../support/types.ts';

const isFunction = (node: ts.Node | undefined): node is ts.FunctionDeclaration | ts.FunctionExpression | ts.ArrowFunction =>
  node !== undefined && (ts.isFunctionDeclaration(node) || ts.isFunctionExpression(node) || ts.isArrowFunction(node));

const ASSERTION = '(condition: unknown, ...details: unknown[]) => asserts condition';

/** Flow treats a call of anything named `invariant` as an assertion. TypeScript must be told. */
export const invariantAssertions: Survey = function* (context) {
  for (const file of context.files) {
    const callee = namesIn(file, 'invariant').find((name) => ts.isCallExpression(name.parent) && name.parent.expression === name);
    const declaration = callee && context.wasFlow(file) ? context.references.declarationOf(callee) : undefined;
    if (!callee || !declaration || !context.isEditable(declaration)) continue;
    const type = context.checker.getTypeAtLocation(callee);
    const signature = callSignatureOf(type, context);
    if (signature && context.checker.getTypePredicateOfSignature(signature)) continue;
    let fix: Fix | undefined;
    if (isFunction(declaration) && declaration.parameters[0] && ts.isIdentifier(declaration.parameters[0].name)) {
      fix = annotateReturn('assertion-function', declaration, plain(`asserts ${declaration.parameters[0].name.text}`));
    } else if (ts.isVariableDeclaration(declaration) && !declaration.type) {
      const { initializer } = declaration;
      const parameters = isFunction(initializer) && initializer.parameters.every((parameter) => parameter.type && !parameter.initializer) ? initializer.parameters : undefined;
      const own = parameters?.[0] && `(${parameters.map((parameter) => parameter.getText()).join(', ')}) => asserts ${parameters[0].name.getText()}`;
      if (own || isAny(type) || isFunction(initializer)) fix = annotate('assertion-function', declaration, plain(own ?? ASSERTION));
    }
    if (fix) yield { ...fix, restoresFlow: true };
  }
};

/** What `true` proves: types for which the test always holds, and types for which it may. */
interface Proof {
  always: ts.Type[];
  sometimes: ts.Type[];
}

/** Writes out the guard of a `%checks` function for which TypeScript infers none. */
export const checkedPredicates: Survey = function* (context) {
  for (const file of context.files) {
    if (!context.wasFlow(file) || !context.cameFrom(file, 'type-guard')) continue;
    for (const owner of descendants(file, isFunction)) {
      if (owner.type || !owner.body || !context.cameFrom(owner.body, 'type-guard')) continue;
      const signature = context.checker.getSignatureFromDeclaration(owner);
      const test = ts.isBlock(owner.body) ? owner.body.statements.find(ts.isReturnStatement)?.expression : owner.body;
      if (!signature || !test || context.checker.getTypePredicateOfSignature(signature)) continue;
      for (const parameter of owner.parameters) {
        const proof = proofOf(test, parameter, context);
        const [always, sometimes] = [proof?.always, proof?.sometimes].map((types) => (types?.length ? printUnion(types, owner, context, 400) : plain('')));
        if (!proof || !always || !sometimes || !(always.text || sometimes.text)) continue;
        const oneSided = sometimes.text ? compose([helper('Implied', context), sometimes], (implied, text) => `${implied}<${text}>`) : sometimes;
        const guard = compose([always, oneSided], (...texts) => `${parameter.name.getText()} is ${unionText(texts.filter(Boolean))}`);
        yield { ...annotateReturn('inferred-guard', owner, guard), restoresFlow: true };
        break;
      }
    }
  }
};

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
    return left && right && { always: [...left.always, ...right.always], sometimes: [...left.sometimes, ...right.sometimes] };
  }
  if (operator === '&&') {
    const right = proofOf(test.right, parameter, context);
    // The checker knows what the left side has proved by the time the right side reads the parameter.
    const [read] = descendants(test.right, (node) => ts.isIdentifier(node) && node.text === name);
    const narrowed = read && checker.getTypeAtLocation(read);
    const proof = right ?? (isInformative(narrowed, context) && narrowed !== checker.getTypeAtLocation(parameter.name) ? { always: [narrowed], sometimes: [] } : proofOf(test.left, parameter, context));
    return proof && { always: [], sometimes: [...proof.always, ...proof.sometimes] };
  }
  if (operator !== '===' || !ts.isPropertyAccessExpression(test.left) || test.left.expression.getText() !== name) return undefined;
  const key = test.left.name.text;
  const [whole, value] = checker.getTypeAtLocation([parameter.name, test.right]);
  if (!whole || !value) return undefined;
  const tagged = membersOf(whole).map((member) => {
    const property = checker.getPropertyOfType(member, key);
    return { member, tag: property && checker.getTypeOfSymbol(property) };
  });
  const possible = tagged.filter(({ tag }) => tag && checker.isTypeAssignableTo(value, tag));
  const isExact = (tag: ts.Type | undefined): boolean => checker.isTypeAssignableTo(tag!, value);
  return { always: possible.filter(({ tag }) => isExact(tag)).map(({ member }) => member), sometimes: possible.filter(({ tag }) => !isExact(tag)).map(({ member }) => member) };
}
