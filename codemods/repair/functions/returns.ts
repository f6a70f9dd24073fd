import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { defineRepair } from '../../catalogue/define.ts';
import type { Repair } from '../repair.ts';
import { annotateReturn, guess, insert } from '../support/fixes.ts';
import { ancestor, hasModifier, isFunctionWithBody, returnsOf } from '../support/nodes.ts';
import { plain, printUnion } from '../support/print.ts';
import { typeOfValue } from '../variables/writes.ts';
import { PARAMETER_TYPE } from './parameters.ts';

export const RETURN_TYPE = defineRepair('return-type', {
  what: 'Adds or adjusts a return type.',
  why: 'TypeScript infers none for a recursive function, and wants `void` where nothing is returned.',
  before: 'export function report(): mixed {}',
  after: 'export function report(): void {}',
});

/** A function that may return `undefined` need not say `return` in Flow. In TypeScript that takes `void`. */
export const emptyReturns: Repair = {
  codes: [Code.MustReturn],
  *fixes({ node }, { checker }) {
    const owner = ancestor(node, isFunctionWithBody) as ts.FunctionLikeDeclaration | undefined;
    const yielded =
      (owner as ts.FunctionDeclaration | undefined)?.asteriskToken &&
      (owner!.type as ts.TypeReferenceNode).typeArguments;
    if (yielded)
      return yield yielded.length === 1
        ? { rule: RETURN_TYPE, file: node.getSourceFile(), edits: [insert(yielded[0].end, ', void')], affects: owner }
        : undefined;
    const annotation =
      owner?.type && ts.isTypeReferenceNode(owner.type) && hasModifier(owner, ts.SyntaxKind.AsyncKeyword)
        ? owner.type.typeArguments?.[0]
        : owner?.type;
    const type = annotation && checker.getTypeAtLocation(annotation);
    if (!owner || !annotation || !type || !checker.isTypeAssignableTo(checker.getUndefinedType(), type)) return;
    const file = owner.getSourceFile();
    const kept = annotation.getText().replace(/^unknown$|( \| )?undefined$/, '');
    yield {
      rule: RETURN_TYPE,
      file,
      edits: [{ start: annotation.getStart(), end: annotation.end, text: kept ? `${kept} | void` : 'void' }],
      affects: owner,
    };
  },
};

/** TypeScript infers no result for a function that calls itself. Its other returns show one. */
export const recursiveReturns: Repair = {
  codes: [Code.ImplicitRecursiveReturn],
  *fixes({ node }, context) {
    const holder = node.parent;
    const owner = (isFunctionWithBody(holder) ? holder : (holder as ts.VariableDeclaration).initializer) as
      | ts.FunctionLikeDeclaration
      | undefined;
    if (!owner?.body || !isFunctionWithBody(owner) || hasModifier(owner, ts.SyntaxKind.AsyncKeyword)) return;
    const values = returnsOf(owner).flatMap((statement) =>
      statement.expression ? typeOfValue(statement.expression, context) : [context.checker.getVoidType()],
    );
    const type = printUnion(values, owner, context);
    if (type) yield annotateReturn(RETURN_TYPE, owner, type);
    for (const usual of ['boolean', 'void']) yield guess(annotateReturn(RETURN_TYPE, owner, plain(usual)));
  },
};

export function addThisParameter(owner: ts.FunctionLikeDeclaration, type: string): ReturnType<typeof insert> {
  const [first] = owner.parameters;
  return first ? insert(first.getStart(), `this: ${type}, `) : insert(owner.parameters.pos, `this: ${type}`);
}

export const thisOwner = (node: ts.Node): ts.FunctionLikeDeclaration | undefined =>
  ancestor(node, (other) => ts.isFunctionDeclaration(other) || ts.isFunctionExpression(other)) as
    | ts.FunctionLikeDeclaration
    | undefined;

/** A function that is bound or called with `this` inside a class gets that class as its `this`. */
export const thisTypes: Repair = {
  codes: [Code.ImplicitThis],
  *fixes({ node }, context) {
    const owner = thisOwner(node);
    if (!owner) return;
    const uses =
      ts.isFunctionDeclaration(owner) && owner.name
        ? context.references.usesOf(owner.name)
        : [ts.isParenthesizedExpression(owner.parent) ? owner.parent : owner];
    const receivers = uses.flatMap(({ parent }) =>
      ts.isPropertyAccessExpression(parent) &&
      /^(call|apply|bind)$/.test(parent.name.text) &&
      ts.isCallExpression(parent.parent)
        ? (parent.parent.arguments[0] ?? [])
        : [],
    );
    const types = receivers
      .flatMap((receiver) => typeOfValue(receiver, context))
      .map((type) => context.checker.getApparentType(type) ?? type);
    for (const type of [printUnion(types, owner, context), plain('unknown')]) {
      if (type)
        yield {
          rule: PARAMETER_TYPE,
          file: owner.getSourceFile(),
          edits: [addThisParameter(owner, type.text)],
          imports: type.imports,
          affects: owner,
          isGuess: type.text === 'unknown',
        };
    }
  },
};
