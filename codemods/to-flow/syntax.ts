/** The first release of Flow, by its minor version, that takes each form. */
const FIRST_WITH = {
  objectSpread: 42,
  valuesUtility: 50,
  opaqueTypes: 51,
  reactTypes: 53,
  callUtility: 55,
  readOnlyUtility: 59,
  inexactMark: 84,
  inlineInterface: 100,
  mixedElement: 102,
  symbol: 114,
  thisParameter: 154,
  indexedAccess: 155,
  bigint: 193,
  declareConst: 199,
  partial: 201,
  /** Conditional and mapped types, guards, optional tuple members, and the utilities built on those. */
  typeOperators: 212,
  oneSidedGuards: 239,
  /** `unknown`, `keyof`, `Readonly` and the like. Later releases refuse the old spellings. */
  typeScriptNames: 290,
  varianceKeywords: 315,
  /** A value and a type under one name. */
  sharedNames: 336,
};

/** Which forms one release of Flow takes. */
export type FlowSyntax = Record<keyof typeof FIRST_WITH, boolean>;

export const syntaxOf = (release: number): FlowSyntax =>
  Object.fromEntries(Object.entries(FIRST_WITH).map(([form, first]) => [form, release >= first])) as FlowSyntax;
