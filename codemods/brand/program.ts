import path from 'node:path';
import { getCompilerOptionsFromTsConfig, Project, ts } from 'ts-morph';
import { DEFAULT_COMPILER_OPTIONS } from '../../project/tsconfig.ts';
import { WRAPPER_PACKAGE } from './may-hold-wrappers.ts';

// The package ships no TypeScript types and need not be installed.
const PACKAGE_TYPES = `declare module '${WRAPPER_PACKAGE}' { export class TypeWrapper<Inner> {} }`;

/** The project as ts-morph's compiler sees it. It is only read: edits are collected apart, so it is bound and checked once. */
export class Program {
  readonly checker: ts.TypeChecker;
  readonly options: ts.CompilerOptions;
  readonly #compiler: ts.Program;
  readonly #project: Project;
  readonly #paths = new Map<ts.SourceFile, string>();

  constructor(
    root: string,
    texts: ReadonlyMap<string, string>,
    rawOptions: Record<string, unknown> = DEFAULT_COMPILER_OPTIONS,
    tsconfig?: string,
  ) {
    const { options } = tsconfig
      ? getCompilerOptionsFromTsConfig(tsconfig)
      : ts.convertCompilerOptionsFromJson(rawOptions, root);
    // Without strict null checks the types would not show where a value may be missing.
    this.options = {
      pathsBasePath: root,
      ...options,
      configFilePath: path.resolve(root, 'tsconfig.json'),
      allowJs: true,
      strictNullChecks: true,
    };
    this.#project = new Project({ compilerOptions: this.options });
    const add = (file: string, text: string): ts.SourceFile =>
      this.#project.createSourceFile(path.resolve(root, file), text, { overwrite: true }).compilerNode;
    add(`${WRAPPER_PACKAGE}.flowshift.d.ts`, PACKAGE_TYPES);
    for (const [file, text] of texts) if (/\.[cm]?[jt]sx?$/.test(file)) this.#paths.set(add(file, text), file);
    this.#compiler = this.#project.getProgram().compilerObject;
    this.checker = this.#compiler.getTypeChecker();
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
    const { resolvedModule } = ts.resolveModuleName(
      specifier.text,
      specifier.getSourceFile().fileName,
      this.options,
      this.#project.getModuleResolutionHost(),
    );
    return resolvedModule && this.#compiler.getSourceFile(resolvedModule.resolvedFileName);
  }
}
