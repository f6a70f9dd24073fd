import type { Dialect } from '../../toolchain/dialect.ts';

/** What a file is to Flow: code, the `.js.flow` that describes other code, or a library definition. */
export type SourceRole = 'module' | 'companion' | 'libdef';

/** What the converter knows of the project around a file. Plain data, so that it can go to a worker. */
export interface ProjectFacts {
  /** Names that the project's library definitions declare: they hide Flow's built-in names. */
  libdefGlobals: readonly string[];
  /** Those of them that are types of the project's own, although TypeScript has a global of the same name. */
  renamedGlobals: readonly string[];
  /** Globals and modules in library definitions that TypeScript or an installed package already types. */
  supersededGlobals: readonly string[];
  supersededModules: readonly string[];
  /** Of the packages that library definitions import, those typed with `export =`. */
  commonJsModules: readonly string[];
  suppressTypes: readonly string[];
  /** Major version of @types/react. */
  reactVersion: number;
}

export const NO_PROJECT: ProjectFacts = {
  libdefGlobals: [],
  renamedGlobals: [],
  supersededGlobals: [],
  supersededModules: [],
  commonJsModules: [],
  suppressTypes: [],
  reactVersion: 19,
};

export interface ConvertOptions {
  /** Relative to the project root. It names the file in diagnostics and keeps opaque types apart. */
  file: string;
  role?: SourceRole;
  facts?: ProjectFacts;
  dialect?: Dialect;
  /** Some module loads it, so it must stay one that runs although it only declares. */
  isLoaded?: boolean;
  /** Its types will become JSDoc. In JavaScript, TypeScript reads `require` and `module.exports` as they are. */
  staysJavaScript?: boolean;
  /** Makes it a `.tsx` file although it holds no JSX. */
  isTsx?: boolean;
  /**
   * The generated file of helper types, relative to the root and without extension. Unset, helpers are appended to the
   * file itself.
   */
  helpersModule?: string;
}
