/** The forms of TypeScript that a project's compiler turns into the code that its Flow became. Plain data. */
export interface Dialect {
  /** Whether `x: T;` in a Flow class exists at run time. */
  keepsTypedFields: boolean;
  /** Whether `x;` does. */
  keepsUntypedFields: boolean;
  /**
   * How to write a field that does not exist at run time. `plain`: the compiler refuses `declare`, and drops `x: T`.
   */
  typeOnlyField: 'declare' | 'plain';
  /** The compiler does neither, so the `declare` fields move into an interface once the repairs are done. */
  mergesDeclaredFields?: boolean;
  /** Whether `import x = require()` becomes the `require` that it stands for. */
  takesImportEquals: boolean;
  /** Where `export =` may stand. `last`: the compiler may move it to the end of the file. */
  exportEquals: 'anywhere' | 'last' | 'never';
  /** Before TypeScript 7 a file with `export =` can export nothing else, not even a type. */
  exportsTypesBesideExportEquals: boolean;
  /** Before TypeScript 6 a callback with no `return` does not fit a result such as `T | undefined`. */
  takesBareCallbacks: boolean;
  /** The compiler drops an import whose names no value uses, which Flow's kept. */
  dropsUnusedImports?: boolean;
  /** Babel before 7.9 cannot parse `import type`, and finds by their use which names are types. */
  refusesTypeImports?: boolean;
  /** Nor, before 7.11, `catch (error: any)`. */
  refusesTypedCatch?: boolean;
  /** Nor, before 7.16, `import { type A, b }`. */
  refusesInlineTypeImports?: boolean;
  /** Nor, before 7.20, `satisfies`. `avoid`: it can be upgraded, if some check needs the operator. */
  satisfies?: 'avoid' | 'never';
}

/** For a project whose compiler is not known. */
export const DEFAULT_DIALECT: Dialect = {
  keepsTypedFields: false,
  keepsUntypedFields: true,
  typeOnlyField: 'declare',
  takesImportEquals: true,
  exportEquals: 'last',
  exportsTypesBesideExportEquals: true,
  takesBareCallbacks: true,
};
