import { expectedType, staleNarrowing } from './assertions/casts.ts';
import { mixedConcat, objectKeys, searchedArrays, shapes } from './assertions/collections.ts';
import { exhaustedTag, lockedProperty, missingProperty, stringIndex } from './assertions/members.ts';
import { nonNull, presentConstants } from './assertions/non-null.ts';
import { checkedCasts } from './assertions/single-operator.ts';
import { abstractMethods, computedKeys, overrideReturns, staticThis } from './classes/class-members.ts';
import { nominalClasses } from './classes/nominal-classes.ts';
import { bareCallbacks, bareCallbackTypes } from './functions/bare-callbacks.ts';
import { vagueCallbacks } from './functions/callbacks.ts';
import { fieldDecorators, folds, foreignTypeArguments, templateStrings, unionArguments } from './functions/calls.ts';
import { checkedPredicates, predicateResults } from './functions/guards.ts';
import { invariantAssertions } from './functions/invariant.ts';
import { mockedFunctions } from './functions/mocks.ts';
import { omittedArguments, untypedBase, voidPromise } from './functions/optional-parameters.ts';
import { parameterTypes } from './functions/parameters.ts';
import { resultTypes } from './functions/results.ts';
import { emptyReturns, recursiveReturns, thisTypes } from './functions/returns.ts';
import { functionTables, unionOverload, windowArguments } from './functions/signatures.ts';
import { conflictingBases, interfaceBases, looseOverrides, looseStatics, repeatedClasses } from './modules/ambient.ts';
import {
  bareFills,
  callbackParameters,
  globalProperties,
  lenientGlobals,
  readOnlyArrays,
  shorterCalls,
} from './modules/augmentations.ts';
import { flowOnlyTypes } from './modules/flow-only-types.ts';
import { unseenExports, untypedRequires } from './modules/untyped-requires.ts';
import { emptyProperties, growingObjects } from './objects/empty-objects.ts';
import { deletedProperties, testedProperties } from './objects/members.ts';
import {
  indexedObjects,
  inexactObjects,
  partialDictionaries,
  plainSpreads,
  writableCopies,
} from './objects/object-types.ts';
import { unionFlags } from './objects/union-flags.ts';
import { componentResults, customElements, jsxFactories } from './react/components.ts';
import { eventHandlers, queriedElements, elementRefs } from './react/dom.ts';
import { bareReactCalls, hookTypes } from './react/hooks.ts';
import type { Repair, Survey } from './repair.ts';
import { keyBounds, missingBounds, objectBounds, restBounds } from './types/bounds.ts';
import { circularAliases } from './types/circular-aliases.ts';
import { conflictingDocs, missingImports, typeArgumentCounts, valuesAsTypes } from './types/names.ts';
import { bareDictionaries, collectionTypes, expectedTypeArguments } from './variables/collections.ts';
import { bareComponents, caughtValues, explicitAny, openTypeParameters } from './variables/last-resort.ts';
import { switchConstants, widenedLiterals } from './variables/literals.ts';
import { enumSwitches, firstWrites } from './variables/lost-checks.ts';
import { untypedAnnotations, untypedModules, untypedLists } from './variables/untyped-sources.ts';
import { grownArrays, handedVariables, inferredParameters, lookupTables } from './variables/value-sources.ts';
import { definiteAssignment, reassignedVariables, unsetVariables, variableTypes } from './variables/variables.ts';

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
  bareComponents,
  readOnlyArrays,
  lenientGlobals,
  bareFills,
  callbackParameters,
  shorterCalls,
  componentResults,
  customElements,
  eventHandlers,
  elementRefs,
  queriedElements,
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
  vagueCallbacks,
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
  openTypeParameters,
  mockedFunctions,
];

const ASSERTIONS = [
  shapes,
  objectKeys,
  searchedArrays,
  presentConstants,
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
  repairs: [untypedLists, parameterTypes('used'), ...DECLARATIONS, ...ASSERTIONS],
};

export const OF_DECLARATIONS: Stage = {
  name: 'declarations',
  rounds: 4,
  isCarriedOn: true,
  surveys: [collectionTypes, hookTypes],
  repairs: [parameterTypes('called'), ...DECLARATIONS],
};

export const LATE_STAGES: readonly Stage[] = [
  { name: 'constants', rounds: 1, surveys: [], repairs: [withFlowsProof(presentConstants)] },
  OF_DECLARATIONS,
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
