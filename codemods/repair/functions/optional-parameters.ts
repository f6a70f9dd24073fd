import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { defineLoosening } from '../../catalogue/define.ts';
import type { Repair } from '../repair.ts';
import { insert, replace } from '../support/fixes.ts';
import { ancestor, descendants } from '../support/nodes.ts';
import { admitsUndefined } from '../support/types.ts';
import { CALL_TYPE_ARGUMENTS } from './calls.ts';

const OMITTED_ARGUMENT = defineLoosening('omitted-argument', {
  what: 'Makes optional a parameter that callers leave out.',
  why: 'Flow allows that wherever the type admits `undefined`.',
  before: 'function log(detail: mixed) {}\nlog();',
  after: 'function log(detail?: unknown) {}\nlog();',
});

const UNTYPED_BASE = defineLoosening('untyped-base', {
  what: 'Lets a class that extends `any` take constructor arguments.',
  why: 'TypeScript would allow none.',
  before: 'const Base: any = Object;\nclass Entry extends Base {}\nnew Entry({ id: 1 });',
  after: 'const Base: new (...args: unknown[]) => any = Object;\nclass Entry extends Base {}\nnew Entry({ id: 1 });',
});

const isCall = (node: ts.Node): node is ts.CallExpression | ts.NewExpression =>
  ts.isCallExpression(node) || ts.isNewExpression(node);

/**
 * Flow lets a caller leave out any trailing argument whose type admits `undefined`, as `any`, `mixed` and aliases of
 * maybe types do.
 */
export const omittedArguments: Repair = {
  codes: [Code.WrongArgumentCount, Code.TooFewArguments],
  *fixes({ node }, context) {
    const { checker } = context;
    const call = ancestor(node, isCall);
    const signature = call && checker.getResolvedSignature(call);
    const declaration = signature?.declaration?.resolve() as ts.FunctionLikeDeclaration | undefined;
    if (!call || !signature || !declaration || !context.isEditable(declaration)) return;
    const omitted = declaration.parameters
      .filter((parameter) => parameter.name.getText() !== 'this')
      .map((parameter, position) => ({ parameter, position }))
      .filter(
        ({ parameter, position }) =>
          position >= (call.arguments?.length ?? 0) &&
          !parameter.questionToken &&
          !parameter.initializer &&
          !parameter.dotDotDotToken,
      );
    const mayBeOmitted = omitted.every(
      ({ parameter }) => ts.isIdentifier(parameter.name) && admitsUndefined(parameter, context),
    );
    if (omitted.length === 0 || !mayBeOmitted) return;
    yield {
      rule: OMITTED_ARGUMENT,
      file: declaration.getSourceFile(),
      edits: omitted.map(({ parameter }) => insert(parameter.name.end, '?')),
      restoresFlow: true,
    };
  },
};

/** A class that extends `any` takes any arguments in Flow, and none in TypeScript. */
export const untypedBase: Repair = {
  codes: [Code.WrongArgumentCount],
  *fixes({ node }, context) {
    const call = ancestor(node, isCall);
    const declaration =
      call && ts.isNewExpression(call) ? context.references.declarationOf(call.expression) : undefined;
    if (!declaration || !ts.isClassDeclaration(declaration) || !context.isEditable(declaration)) return;
    const base = declaration.heritageClauses?.find((clause) => clause.token === ts.SyntaxKind.ExtendsKeyword)?.types[0]
      .expression;
    const holder = base && ts.isIdentifier(base) ? context.references.declarationOf(base) : base;
    if (!holder || !context.isEditable(holder)) return;
    const any = descendants(holder, (other) => other.kind === ts.SyntaxKind.AnyKeyword).findLast(
      ({ parent }) => parent === holder || parent.parent === holder,
    );
    if (any)
      yield {
        rule: UNTYPED_BASE,
        file: holder.getSourceFile(),
        edits: [replace(any, 'new (...args: unknown[]) => any')],
        affects: declaration,
      };
  },
};

/** `resolve()` with no value needs a `Promise<void>`. */
export const voidPromise: Repair = {
  codes: [Code.ResolveNeedsArgument, Code.ResolveNeedsHint],
  *fixes({ node }, { references }) {
    const call = ancestor(node, isCall);
    const promise = call && references.declarationOf(call.expression)?.parent?.parent;
    if (promise && ts.isNewExpression(promise) && !promise.typeArguments)
      yield {
        rule: CALL_TYPE_ARGUMENTS,
        file: promise.getSourceFile(),
        edits: [insert(promise.expression.end, '<void>')],
      };
  },
};
