import { expectedType, staleNarrowing } from './assertions/casts.ts';
import { mixedConcat, objectKeys, searchedArrays, shapes } from './assertions/collections.ts';
import { exhaustedTag, lockedProperty, missingProperty, stringIndex } from './assertions/members.ts';
import { nonNull } from './assertions/non-null.ts';
import { checkedCasts } from './assertions/single-operator.ts';
import {
  conflictingBases,
  interfaceBases,
  looseOverrides,
  looseStatics,
  repeatedClasses,
} from './declarations/ambient.ts';
import {
  callbackParameters,
  globalProperties,
  lenientGlobals,
  readOnlyArrays,
  shorterCalls,
} from './declarations/augmentations.ts';
import { bareCallbacks, bareCallbackTypes } from './declarations/bare-callbacks.ts';
import { keyBounds, missingBounds, objectBounds, restBounds } from './declarations/bounds.ts';
import { fieldDecorators, folds, foreignTypeArguments, templateStrings, unionArguments } from './declarations/calls.ts';
import { circularAliases } from './declarations/circular-aliases.ts';
import { componentResults, jsxFactories } from './declarations/components.ts';
import { flowOnlyTypes } from './declarations/flow-only-types.ts';
import { enumSwitches, firstWrites } from './declarations/lost-checks.ts';
import { deletedProperties, testedProperties, unionFlags } from './declarations/members.ts';
import { untypedAnnotations, untypedModules } from './declarations/untyped-sources.ts';
import { grownArrays, handedVariables, inferredParameters, lookupTables } from './declarations/value-sources.ts';
import { resultTypes } from './declarations/results.ts';
import { abstractMethods, computedKeys, overrideReturns, staticThis } from './declarations/class-members.ts';
import { bareDictionaries, collectionTypes, expectedTypeArguments } from './declarations/collections.ts';
import { emptyProperties, growingObjects } from './declarations/empty-objects.ts';
import { checkedPredicates, predicateResults } from './declarations/guards.ts';
import { bareReactCalls, hookTypes } from './declarations/hooks.ts';
import { invariantAssertions } from './declarations/invariant.ts';
import { caughtValues, explicitAny } from './declarations/last-resort.ts';
import { switchConstants, widenedLiterals } from './declarations/literals.ts';
import { conflictingDocs, missingImports, typeArgumentCounts, valuesAsTypes } from './declarations/names.ts';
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
import { functionTables, unionOverload, windowArguments } from './declarations/signatures.ts';
import { unseenExports, untypedRequires } from './declarations/untyped-requires.ts';
import { definiteAssignment, reassignedVariables, unsetVariables, variableTypes } from './declarations/variables.ts';
import type { Repair, Survey } from './repair.ts';

/** Repairs tried together, round after round, until none has more to offer or `rounds` are spent. */
export interface Stage {
  name: string;
  rounds: number;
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
  flowOnlyTypes,
  typeArgumentCounts,
  circularAliases,
  staticThis,
  conflictingDocs,
  exhaustedTag,
];

const ALWAYS_SOUND = [
  functionTables,
  variableTypes,
  abstractMethods,
  omittedArguments,
  bareReactCalls,
  untypedBase,
  voidPromise,
  emptyReturns,
  recursiveReturns,
  objectBounds,
];

const BOUNDS = [missingBounds, restBounds, keyBounds];

// For one error, the repair that gives up least comes first.
const DECLARATIONS = [
  ...NAMES,
  ...ALWAYS_SOUND,
  ...BOUNDS,
  untypedModules,
  readOnlyArrays,
  lenientGlobals,
  callbackParameters,
  shorterCalls,
  componentResults,
  templateStrings,
  fieldDecorators,
  unionFlags,
  growingObjects,
  emptyProperties,
  partialDictionaries,
  lookupTables,
  indexedObjects,
  inexactObjects,
  expectedTypeArguments,
  resultTypes,
  widenedLiterals,
  grownArrays,
  inferredParameters,
  handedVariables,
  folds,
  unionArguments,
  foreignTypeArguments,
  reassignedVariables,
  overrideReturns,
  unsetVariables,
  definiteAssignment,
  thisTypes,
  writableCopies,
  unionOverload,
  windowArguments,
  testedProperties,
  deletedProperties,
  globalProperties,
  untypedAnnotations,
];

const ASSERTIONS = [
  shapes,
  objectKeys,
  searchedArrays,
  nonNull,
  mixedConcat,
  expectedType,
  missingProperty,
  stringIndex,
  lockedProperty,
  staleNarrowing,
].map(withFlowsProof);

// Causes come before their effects: names, then guards, then declarations, and only then single uses.

/** These ask Flow for no types. */
export const EARLY_STAGES: readonly Stage[] = [
  {
    name: 'names',
    rounds: 2,
    isCarriedOn: true,
    surveys: [unseenExports, plainSpreads, nominalClasses, computedKeys, jsxFactories, enumSwitches],
    repairs: NAMES,
  },
  { name: 'guards', rounds: 3, surveys: [invariantAssertions, switchConstants, checkedPredicates], repairs: [] },
  {
    name: 'parameters and variables',
    rounds: 4,
    isCarriedOn: true,
    surveys: [predicateResults, collectionTypes, bareDictionaries, hookTypes, bareCallbackTypes],
    repairs: [parameterTypes('exact'), ...ALWAYS_SOUND],
  },
];

/** It has nearly every repair that asks for the types that Flow inferred. */
export const USES: Stage = {
  name: 'uses',
  rounds: 3,
  surveys: [],
  repairs: [parameterTypes('used'), ...DECLARATIONS, ...ASSERTIONS],
};

export const LATE_STAGES: readonly Stage[] = [
  {
    name: 'declarations',
    rounds: 4,
    isCarriedOn: true,
    surveys: [collectionTypes, hookTypes],
    repairs: [parameterTypes('called'), ...DECLARATIONS],
  },
  USES,
  {
    name: 'the rest',
    rounds: 2,
    surveys: [],
    repairs: [explicitAny, caughtValues, omittedArguments, ...ASSERTIONS],
  },
  { name: 'casts', rounds: 2, surveys: [checkedCasts, firstWrites, bareCallbacks], repairs: [] },
];

/** For declaration files, of which Flow says nothing. A bound is passed on one step in each round. */
export const AMBIENT_STAGES: readonly Stage[] = [
  {
    name: 'library definitions',
    rounds: 8,
    surveys: [],
    repairs: [...NAMES, ...BOUNDS, looseOverrides, looseStatics, conflictingBases, interfaceBases, repeatedClasses],
  },
];
