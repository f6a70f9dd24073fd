// A generic call whose callbacks tell TypeScript less than they told Flow.
import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import type { Fix, Repair, RepairContext } from '../repair.ts';
import { annotate, guess, insert } from '../support/fixes.ts';
import { inferredByFlow } from '../support/flow-types.ts';
import { ancestor } from '../support/nodes.ts';
import { isInformative } from '../support/types.ts';
import { CONST_LITERAL } from '../variables/literals.ts';
import { asHandedOn } from './parameter-sources.ts';
import { PARAMETER_TYPE } from './parameters.ts';

function joined(fixes: readonly (Fix | undefined)[], call: ts.Node): Fix | undefined {
  if (fixes.length === 0 || !fixes.every((fix) => fix !== undefined)) return undefined;
  const [edits, imports] = [fixes.flatMap((fix) => fix.edits), fixes.flatMap((fix) => fix.imports ?? [])];
  return guess({ ...fixes[0], edits, imports, affects: call });
}

/** `() => 'wide'` gives `string`. */
const keptLiterals = (callbacks: readonly ts.ArrowFunction[]): Fix[] =>
  callbacks
    .filter(({ type, body }) => !type && ts.isStringLiteral(body))
    .map(({ body }) => ({ rule: CONST_LITERAL, file: body.getSourceFile(), edits: [insert(body.end, ' as const')] }));

/** A parameter that the call itself must infer is `unknown` or `any`, and holds up what depends on its callback. */
const typedParameters = (callbacks: readonly ts.ArrowFunction[], context: RepairContext): (Fix | undefined)[] =>
  callbacks
    .flatMap(({ parameters }) => [...parameters])
    .filter(({ type, name }) => !type && !isInformative(context.checker.getTypeAtLocation(name), context))
    .map((parameter) =>
      annotate(PARAMETER_TYPE, parameter, asHandedOn(parameter, context) ?? inferredByFlow(parameter.name, context)),
    );

const callbacksOf = (node: ts.Node): ts.ArrowFunction[] =>
  ts.isCallExpression(node) ? node.arguments.filter(ts.isArrowFunction) : [];

export const vagueCallbacks: Repair = {
  codes: [Code.NoOverload, Code.BadArgument, Code.NotAssignable, Code.ValueIsUnknown],
  *fixes({ node, verdict }, context) {
    const call = ancestor(node, (other) => callbacksOf(other).length > 0 || ts.isBlock(other));
    if (verdict !== 'accepted' || !call) return;
    yield joined(keptLiterals(callbacksOf(call)), call);
    yield joined(typedParameters(callbacksOf(call), context), call);
  },
};
