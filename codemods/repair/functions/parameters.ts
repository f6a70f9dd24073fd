import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { defineRepair } from '../../catalogue/define.ts';
import type { Fix, Repair, RepairContext } from '../repair.ts';
import { annotate, guess } from '../support/fixes.ts';
import { inferredByFlow } from '../support/flow-types.ts';
import { ancestor } from '../support/nodes.ts';
import { arrayText, compose, plain, printType, printUnion } from '../support/print.ts';
import { widened } from '../support/types.ts';
import {
  asCalled,
  asHandedOn,
  fromCallers,
  fromOverloads,
  fromOverridden,
  fromUses,
  positionOf,
  type Evidence,
} from './parameter-sources.ts';

export const PARAMETER_TYPE = defineRepair('parameter-type', {
  what: 'Types a parameter from its overloads, the method that it overrides, its callers or its uses.',
  why: 'Flow inferred it; TypeScript would make it `any`.',
  before: 'function twice(amount) {\n  return amount * 2;\n}\ntwice(4);',
  after: 'function twice(amount: number) {\n  return amount * 2;\n}\ntwice(4);',
});

export const IMPLICIT_PARAMETER = [Code.ImplicitParameter, Code.ImplicitRest, Code.ImplicitBinding];

/** A `?` is allowed only on a plain name that no required parameter follows. */
function canBeOptional(parameter: ts.ParameterDeclaration): boolean {
  return ts.isIdentifier(parameter.name) && !parameter.initializer && !parameter.dotDotDotToken;
}

function* fromEvidence(
  parameter: ts.ParameterDeclaration,
  evidence: Evidence | undefined,
  context: RepairContext,
): Iterable<Fix | undefined> {
  if (!evidence || evidence.types.length === 0) return;
  const owner = parameter.parent as ts.FunctionLikeDeclaration;
  const isOptional =
    evidence.isOptional &&
    canBeOptional(parameter) &&
    owner.parameters.every(
      (other) => other.pos <= parameter.pos || !other.type || other.questionToken || other.initializer,
    );
  const wide = evidence.types.map((type) => widened(type, context));
  // TypeScript takes longer to print a type the longer its file is, so none is printed twice.
  const isWider = wide.some((type, index) => type !== evidence.types[index]);
  for (const types of isWider ? [wide, evidence.types] : [wide]) {
    const type = printUnion(types, parameter, context);
    if (type && !/^(null|undefined|null \| undefined)$/.test(type.text))
      yield annotate(PARAMETER_TYPE, parameter, parameter.dotDotDotToken ? compose([type], arrayText) : type, {
        isOptional,
      });
  }
}

/**
 * How little will do. `exact`: only a type with no `any` in it, as Flow or another repair may yet know better.
 * `called`: what the callers pass, once some of that has a type. `used`: failing that, what the body asks for.
 */
type Standard = 'exact' | 'called' | 'used';

/** Flow infers a parameter from the calls that it can see. */
export const parameterTypes = (standard: Standard): Repair => ({
  codes: IMPLICIT_PARAMETER,
  *fixes({ node }, context) {
    const parameter = ancestor(node, ts.isParameterDeclaration);
    if (!parameter || parameter.type) return;
    const owner = parameter.parent as ts.FunctionLikeDeclaration;
    const position = positionOf(parameter);
    const overloads = fromOverloads(owner, position, context);
    yield* fromEvidence(parameter, overloads, context);
    yield* fromEvidence(parameter, fromOverridden(owner, position, context), context);
    const callers = overloads ?? fromCallers(owner, position, context);
    if (standard !== 'used' && callers.isPartial && callers.types.length === 0) return;
    const isOptional = callers.isOptional && canBeOptional(parameter);
    const ofCallers = [...fromEvidence(parameter, callers, context)];
    const isVague = (fix: Fix | undefined): boolean =>
      fix?.edits.some(({ text }) => /\b(any|unknown)\b/.test(text)) ?? false;
    if (ofCallers[0]?.edits.some(({ text }) => text.includes('{')))
      yield guess(annotate(PARAMETER_TYPE, parameter, asHandedOn(parameter, context), { isOptional }));
    yield* ofCallers.filter((fix) => !isVague(fix));
    yield annotate(PARAMETER_TYPE, parameter, inferredByFlow(parameter.name, context), { isOptional });
    if (standard === 'exact') return;
    yield* ofCallers.filter(isVague);
    yield annotate(PARAMETER_TYPE, parameter, asCalled(parameter, context), { isOptional });
    if (standard === 'called') return;
    for (const type of new Set(fromUses(parameter.name, context)))
      yield guess(annotate(PARAMETER_TYPE, parameter, printType(type, parameter, context), { isOptional }));
    if (ts.isIdentifier(parameter.name))
      yield guess(
        annotate(PARAMETER_TYPE, parameter, plain(parameter.dotDotDotToken ? 'unknown[]' : 'unknown'), {
          isOptional,
        }),
      );
  },
});
