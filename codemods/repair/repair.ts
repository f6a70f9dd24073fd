import type * as ts from '../../checkers/typescript-api.ts';
import type { TypeScriptError } from '../../checkers/typescript-error.ts';
import type { Dialect } from '../../toolchain/dialect.ts';
import type { RepairRule, ConvertRule, ConvertWarning } from '../catalogue/define.ts';
import type { References } from './support/references.ts';
import type { Verdict } from './verdict.ts';

export interface RepairContext {
  checker: ts.Checker;
  references: References;
  dialect: Dialect;
  /** The project's files. Those that may not be changed still show how the others are used. */
  files: readonly ts.SourceFile[];
  /** The generated file of helper types, as an absolute path. */
  helpersFile: string;
  /** The generated file of additions to global types and to those of packages, as an absolute path. */
  augmentationsFile: string;
  /** Whether the project's Flow holds a variable to the type of the first value that is put in it. */
  firstWriteFixesType: boolean;
  /** The type that Flow gave an expression or a name, as it prints it. Unset until Flow has answered. */
  flowTypeOf(node: ts.Node): string | undefined;
  /** Whether the variable or parameter of this name had no annotation before this run. */
  wasUnannotated(name: ts.Node): boolean;
  isEditable(node: ts.Node): boolean;
  /** Whether Flow accepted the lines on which `node` starts and ends. */
  isAccepted(node: ts.Node): boolean;
  /** Whether the converter applied `rule` on the line where `node` starts. */
  cameFrom(node: ts.Node, rule: ConvertRule): boolean;
  /** Whether the converter gave this warning for the file. */
  drew(file: ts.SourceFile, warning: ConvertWarning): boolean;
  /** Whether it stands in a file of the project that was TypeScript before this run. */
  wasTypeScript(node: ts.Node): boolean;
  /** Whether the file was Flow until this run. */
  wasFlow(file: ts.SourceFile): boolean;
}

/** An error, with the innermost node that spans it. */
export interface Problem extends TypeScriptError {
  node: ts.Node;
  verdict: Verdict;
}

/** A name that a fix needs imported as a type. `from` is an absolute path or a package. */
export interface TypeImport {
  name: string;
  from: string;
  isDefault?: boolean;
  /** The file imports the name from elsewhere, and the same fix removes that. */
  replaces?: boolean;
}

export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

/** What an assertion says: that `node` is of `type`, or without one, that it is neither null nor undefined. */
export interface Claim {
  node: ts.Node;
  type?: string;
}

/** Declarations for a file of their own, which is created with `header` if need be. It gets no block twice. */
interface Declarations {
  /** An absolute path. */
  file: string;
  header: string;
  block: string | readonly string[];
}

/** Changes to the types of one file, kept or taken back as a whole. */
export interface Fix {
  rule: RepairRule;
  file: ts.SourceFile;
  edits: TextEdit[];
  imports?: readonly TypeImport[];
  declares?: Declarations;
  /** How many errors it must clear, beyond the first, to be worth what it gives up. */
  price?: number;
  /** Each new error costs as much as one that it clears, although an assertion could answer it. */
  isCostly?: boolean;
  /** The declaration whose type changes. New errors near it, or at uses of its name, are held against the fix. */
  affects?: ts.Node;
  /** Set where it adds an assertion for which Flow must vouch. */
  claim?: Claim;
  /** Set where its rule does not tell that the declaration accepts more afterwards. */
  isLoosening?: boolean;
  /** It only restores what Flow knew, so errors that it uncovers are not its fault. */
  restoresFlow?: boolean;
  /** The errors that it clears come of the conversion, so Flow cannot have meant them. */
  clearsOnlyOurs?: boolean;
  /** It is a guess, kept only if no new error at all follows from it. */
  isGuess?: boolean;
}

/** Offers fixes for an error, best first. The next is asked for only if one was taken back. */
export interface Repair {
  codes: readonly number[];
  /** Whether it is asked about a line that Flow rejects too. Its fixes there must set `clearsOnlyOurs`. */
  takesRejected?: boolean;
  fixes(problem: Problem, context: RepairContext): Iterable<Fix | undefined>;
}

/** Finds fixes that no one error points to. */
export type Survey = (context: RepairContext) => Iterable<Fix | undefined>;
