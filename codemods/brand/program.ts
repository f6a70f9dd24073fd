import path from 'node:path';
import { getCompilerOptionsFromTsConfig, Project, ts, type ResolutionHost } from 'ts-morph';
import type { Position } from '../../project/lines.ts';
import { DEFAULT_COMPILER_OPTIONS } from '../../project/tsconfig.ts';
import { WRAPPER_PACKAGE } from './may-hold-wrappers.ts';

// The package ships no TypeScript types and need not be installed.
const PACKAGE_TYPES = `declare module '${WRAPPER_PACKAGE}' { export class TypeWrapper<Inner> {} }`;

export interface ProgramInput {
  root: string;
  /** All of the project's files by relative path. They stand in for the disk. */
  texts: ReadonlyMap<string, string>;
  /** As in a tsconfig.json at the root. */
  compilerOptions?: Record<string, unknown>;
  /** The files of each tsconfig on disk, to read in place of `compilerOptions`. The first one checks them all. */
  tsconfigs?: ReadonlyMap<string, readonly string[]>;
  /** Read nothing from disk, not even a package's types. */
  isConfined?: boolean;
}

/**
 * The project as ts-morph's compiler sees it. It is only read: edits are collected apart, so it is bound and checked
 * once.
 */
export class Program {
  readonly checker: ts.TypeChecker;
  readonly options: ts.CompilerOptions;
  readonly #compiler: ts.Program;
  readonly #project: Project;
  /** By absolute path, the options that the project itself has for a file. */
  readonly #optionsAt: (file: string) => ts.CompilerOptions;
  readonly #paths = new Map<ts.SourceFile, string>();
  readonly #files = new Map<string, ts.SourceFile>();

  constructor(private readonly input: ProgramInput) {
    const { root, texts, tsconfigs = [], compilerOptions = DEFAULT_COMPILER_OPTIONS, isConfined = false } = input;
    const own = new Map<string, ts.CompilerOptions>();
    for (const [tsconfig, files] of tsconfigs) {
      const { options } = getCompilerOptionsFromTsConfig(path.resolve(root, tsconfig));
      for (const file of files) own.set(path.resolve(root, file), options);
    }
    const [options = ts.convertCompilerOptionsFromJson(compilerOptions, root).options] = own.values();
    this.#optionsAt = (file) => own.get(path.resolve(file)) ?? options;
    // Without strict null checks the types would not show where a value may be missing.
    this.options = {
      pathsBasePath: root,
      types: ['*'],
      ...options,
      configFilePath: path.resolve(root, 'tsconfig.json'),
      allowJs: true,
      strictNullChecks: true,
    };
    this.#project = new Project({
      compilerOptions: this.options,
      useInMemoryFileSystem: isConfined,
      resolutionHost: new Set(own.values()).size > 1 ? (host) => this.#resolverByPackage(host) : undefined,
    });
    const add = (file: string, text: string): ts.SourceFile =>
      this.#project.createSourceFile(path.resolve(root, file), text, { overwrite: true }).compilerNode;
    add(`${WRAPPER_PACKAGE}.flowshift.d.ts`, PACKAGE_TYPES);
    for (const [file, text] of texts) if (/\.[cm]?[jt]sx?$/.test(file)) this.#files.set(file, add(file, text));
    for (const [file, source] of this.#files) this.#paths.set(source, file);
    this.#compiler = this.#project.getProgram().compilerObject;
    this.checker = this.#compiler.getTypeChecker();
  }

  /** The packages of a monorepo may each have `paths` of their own. */
  #resolverByPackage(host: ts.ModuleResolutionHost): ResolutionHost {
    return { resolveModuleNames: (names, from) => names.map((name) => this.#resolveModule(name, from, host)) };
  }

  #resolveModule(name: string, from: string, host: ts.ModuleResolutionHost): ts.ResolvedModule | undefined {
    const options = { pathsBasePath: this.input.root, ...this.#optionsAt(from), allowJs: true };
    return ts.resolveModuleName(name, from, options, host).resolvedModule;
  }

  /** Whether the project lets any value in this file be `null` or `undefined`. */
  isLooseAt(node: ts.Node): boolean {
    const { strictNullChecks, strict } = this.#optionsAt(node.getSourceFile().fileName);
    return !(strictNullChecks ?? strict);
  }

  get files(): ts.SourceFile[] {
    return [...this.#paths.keys()];
  }

  owns(node: ts.Node): boolean {
    return this.#paths.has(node.getSourceFile());
  }

  pathOf(node: ts.Node): string {
    return this.#paths.get(node.getSourceFile())!;
  }

  fileAt(file: string): ts.SourceFile {
    return this.#files.get(file)!;
  }

  placeOf(node: ts.Node, offset = node.getStart()): Position & { file: string } {
    const { line, character } = node.getSourceFile().getLineAndCharacterOfPosition(offset);
    return { file: this.pathOf(node), line: line + 1, column: character + 1 };
  }

  /** The first one, with its place. */
  syntaxErrorIn(source: ts.SourceFile): string | undefined {
    const [first] = this.#compiler.getSyntacticDiagnostics(source);
    if (!first) return undefined;
    const { file, line, column } = this.placeOf(source, first.start);
    return `${file}:${line}:${column}: ${ts.flattenDiagnosticMessageText(first.messageText, ' ')}`;
  }

  /** The same project, with other texts for some files. */
  withTexts(changed: ReadonlyMap<string, string>): Program {
    return new Program({ ...this.input, texts: new Map([...this.input.texts, ...changed]) });
  }

  /** All that these modules export, also inside the namespaces that they export. */
  exportsOf(files: readonly string[]): Set<ts.Symbol> {
    const found = new Set(files.flatMap((file) => this.checker.getSymbolAtLocation(this.fileAt(file)) ?? []));
    for (const symbol of found) {
      const members = symbol.flags & ts.SymbolFlags.Module ? this.checker.getExportsOfModule(symbol) : [];
      for (const member of members) found.add(this.resolve(member)!);
    }
    return found;
  }

  isStandardLibrary(node: ts.Node): boolean {
    const file = node.getSourceFile();
    return !this.owns(file) && /\/lib\.[\w.]+\.d\.ts$/.test(file.fileName);
  }

  /** The symbol behind any chain of imports and re-exports. */
  resolve(symbol: ts.Symbol | undefined): ts.Symbol | undefined {
    return (
      symbol &&
      (symbol.flags & ts.SymbolFlags.Alias
        ? this.checker.getAliasedSymbol(symbol)
        : this.checker.getExportSymbolOfSymbol(symbol))
    );
  }

  symbolAt(node: ts.Node): ts.Symbol | undefined {
    const isShorthand = ts.isShorthandPropertyAssignment(node.parent) && node.parent.name === node;
    return this.resolve(
      isShorthand
        ? this.checker.getShorthandAssignmentValueSymbol(node.parent)
        : this.checker.getSymbolAtLocation(node),
    );
  }

  classAt(node: ts.Node): ts.ClassDeclaration | undefined {
    return this.symbolAt(node)?.declarations?.find(ts.isClassDeclaration);
  }

  /** The file that a module specifier names, also inside `require`, which the checker does not follow. */
  moduleAt(specifier: ts.StringLiteralLike): ts.SourceFile | undefined {
    const known = this.checker.getSymbolAtLocation(specifier)?.declarations?.find(ts.isSourceFile);
    if (known) return known;
    const host = this.#project.getModuleResolutionHost();
    const resolved = this.#resolveModule(specifier.text, specifier.getSourceFile().fileName, host);
    return resolved && this.#compiler.getSourceFile(resolved.resolvedFileName);
  }
}
