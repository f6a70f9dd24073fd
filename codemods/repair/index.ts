import { expectedType, mixedConcat, staleNarrowing } from './assertions/casts.ts';
import { exhaustedTag, lockedProperty, missingProperty, stringIndex } from './assertions/members.ts';
import { nonNull } from './assertions/non-null.ts';
import { abstractMethods, computedKeys, overrideReturns, staticThis } from './declarations/class-members.ts';
import { bareDictionaries, collectionTypes, expectedTypeArguments } from './declarations/collections.ts';
import { emptyProperties, growingObjects } from './declarations/empty-objects.ts';
import { checkedPredicates, predicateResults } from './declarations/guards.ts';
import { invariantAssertions } from './declarations/invariant.ts';
import { caughtValues, explicitAny } from './declarations/last-resort.ts';
import { switchConstants, widenedLiterals } from './declarations/literals.ts';
import {
  conflictingDocs,
  libdefOnlyTypes,
  missingImports,
  typeArgumentCounts,
  valuesAsTypes,
} from './declarations/names.ts';
import { nominalClasses } from './declarations/nominal-classes.ts';
import {
  indexedObjects,
  inexactObjects,
  partialDictionaries,
  plainSpreads,
  writableCopies,
} from './declarations/object-types.ts';
import { omittedArguments, untypedBase, voidPromise } from './declarations/optional-parameters.ts';
import { parameterTypes } from './declarations/parameters.ts';
import { emptyReturns, recursiveReturns, thisTypes } from './declarations/returns.ts';
import { functionTables, missingBounds, unionOverload, windowArguments } from './declarations/signatures.ts';
import { unseenExports, untypedRequires } from './declarations/untyped-requires.ts';
import { definiteAssignment, reassignedVariables, variableTypes } from './declarations/variables.ts';
import type { Repair, Survey } from './repair.ts';

/** Repairs tried together, round after round, until none has more to offer or `rounds` are spent. */
export interface Stage {
  name: string;
  rounds: number;
  /** Whether it may add assertions, and so needs the types that Flow inferred. */
  asserts?: boolean;
  /** Whether a later stage has all of these repairs too. */
  isCarriedOn?: boolean;
  surveys: readonly Survey[];
  repairs: readonly Repair[];
}

/** An assertion carries Flow's proof over, so it goes only on a line that Flow accepted. */
const withFlowsProof = (repair: Repair): Repair => ({
  codes: repair.codes,
  fixes: (problem, context) => (problem.verdict === 'accepted' ? repair.fixes(problem, context) : []),
});

const NAMES = [
  untypedRequires,
  valuesAsTypes,
  missingImports,
  libdefOnlyTypes,
  typeArgumentCounts,
  staticThis,
  conflictingDocs,
  exhaustedTag,
];

const ALWAYS_SOUND = [
  functionTables,
  variableTypes,
  abstractMethods,
  omittedArguments,
  untypedBase,
  voidPromise,
  emptyReturns,
  recursiveReturns,
];

const DECLARATIONS = [
  ...NAMES,
  ...ALWAYS_SOUND,
  growingObjects,
  emptyProperties,
  partialDictionaries,
  indexedObjects,
  inexactObjects,
  expectedTypeArguments,
  widenedLiterals,
  reassignedVariables,
  overrideReturns,
  definiteAssignment,
  thisTypes,
  writableCopies,
  unionOverload,
  windowArguments,
  missingBounds,
];

const ASSERTIONS = [
  nonNull,
  mixedConcat,
  expectedType,
  missingProperty,
  stringIndex,
  lockedProperty,
  staleNarrowing,
].map(withFlowsProof);

// Causes come before their effects: names, then guards, then declarations, and only then single uses.

/** These ask nothing of Flow, and run while it does. */
export const EARLY_STAGES: readonly Stage[] = [
  {
    name: 'names',
    rounds: 2,
    isCarriedOn: true,
    surveys: [unseenExports, plainSpreads, nominalClasses, computedKeys],
    repairs: NAMES,
  },
  { name: 'guards', rounds: 3, surveys: [invariantAssertions, switchConstants, checkedPredicates], repairs: [] },
  {
    name: 'parameters and variables',
    rounds: 4,
    isCarriedOn: true,
    surveys: [predicateResults, collectionTypes, bareDictionaries],
    repairs: [parameterTypes(true), ...ALWAYS_SOUND],
  },
];

export const LATE_STAGES: readonly Stage[] = [
  { name: 'declarations', rounds: 3, isCarriedOn: true, surveys: [], repairs: [parameterTypes(true), ...DECLARATIONS] },
  {
    name: 'uses',
    asserts: true,
    rounds: 3,
    surveys: [],
    repairs: [parameterTypes(false), ...DECLARATIONS, ...ASSERTIONS],
  },
  {
    name: 'the rest',
    asserts: true,
    rounds: 2,
    surveys: [],
    repairs: [explicitAny, caughtValues, omittedArguments, ...ASSERTIONS],
  },
];
