import type { LintRules, ResolvedLint } from '../../toolchain/eslint.ts';
import type { Toolchain } from '../../toolchain/toolchain.ts';
import type { Shipment } from './publishing/shipment.ts';
import type { Renames } from './references/renames.ts';

/** What the conversion did, as far as the configuration must follow it. */
export interface Move {
  toolchain: Toolchain;
  renames: Renames;
  /** The file that an import named, where Flow's aliases or the workspaces say. */
  resolve(specifier: string, importer: string): string | undefined;
  /** The doubtful references that verification has shown to matter, by their ids. */
  followed: ReadonlySet<string>;
  /** Whether any file still has Flow's syntax, so that the compiler and the linter must go on reading it. */
  isFlowLeft: boolean;
  /** Those files. */
  flowFiles: readonly string[];
  /** The published packages that shipped Flow types, and some of whose sources move. */
  shipments: readonly Shipment[];
  /** Whether any file is still for Flow to check. */
  isFlowChecked: boolean;
  /** The folders of packages that are no part of this migration. */
  otherPackages: readonly string[];
  hasJsx: boolean;
  /** Whether @babel/core stays at a version that cannot parse `satisfies`. */
  keepsBabel: boolean;
  /** Whether imports go on naming `.js` files, which the tools must then map to the sources. */
  keepsImportExtensions: boolean;
  commonJs: {
    /** The converted files with `export =` or `import x = require()`, where Babel lacks the transform for them. */
    needTransform: readonly string[];
    /** Those that add to `exports` and also import or export types, which Babel would mark as ES modules. */
    keepExports: readonly string[];
    /** The converted files that are ES modules. */
    others: readonly string[];
  };
  /** Converted files with a `.json` file of the same name, which some resolvers would now find first. */
  jsonRivals: readonly string[];
  /** What ESLint applied to the sources. */
  lintRules: LintRules;
  /** What it applies to TypeScript, if it parses that already. */
  typeScriptLint?: ResolvedLint;
  /** The version or range of the TypeScript that the project will have. */
  typeScript: string;
  /** The command that checks the types. */
  typeCheck: string;
}

/** Something that could not be rewritten safely. */
export interface ManualStep {
  file: string;
  /** In the file as the migration leaves it. */
  line: number;
  why: string;
  edit: string;
}

/** A package to add or upgrade. */
export interface PackageNeed {
  name: string;
  range: string;
  why: string;
  /** It goes in `dependencies` if this package stands there. */
  beside?: string;
}

/** An option of the project's own tsconfig, or an override of a package's version, that is added or changed. */
export interface ChangedSetting {
  file: string;
  name: string;
  from?: unknown;
  to: unknown;
  why: string;
}
