// TypeScript 7's API emits nothing, so declarations come from the TypeScript that ts-morph carries.
import path from 'node:path';
import { ts } from 'ts-morph';
import { compilerOptionsOf, DEFAULT_COMPILER_OPTIONS } from '../project/tsconfig.ts';
import { Overlay } from './overlay.ts';
import { forTypeScript7 } from './typescript-legacy.ts';
import { librariesFolder } from './typescript-libraries.ts';
import type { TypeScriptProjectOptions } from './typescript.ts';

const FOR_DECLARATIONS = {
  declaration: true,
  noEmit: false,
  removeComments: true,
  stripInternal: false,
  isolatedDeclarations: false,
  declarationMap: false,
  composite: false,
  incremental: false,
  // Otherwise the order of a union would depend on which other files were emitted.
  stableTypeOrdering: true,
};

export interface Emitted {
  text: string;
  /** Types that could not be written out, and are missing from `text`. */
  problems: string[];
}

function optionsOf(root: string, options: TypeScriptProjectOptions, overlay: Overlay): ts.CompilerOptions {
  const tsconfig = path.join(root, options.tsconfig ?? 'tsconfig.json');
  const folder = path.dirname(tsconfig);
  const own = overlay.exists(tsconfig) ? compilerOptionsOf(tsconfig) : DEFAULT_COMPILER_OPTIONS;
  const given = { ...own, ...options.compilerOptions };
  const written = { ...given, ...forTypeScript7(given, folder), ...FOR_DECLARATIONS };
  return { ...ts.convertCompilerOptionsFromJson(written, folder, tsconfig).options, pathsBasePath: folder };
}

/** Starts empty. Emitters that share one parse a text only once. */
export interface EmitterCache {
  registry?: ts.DocumentRegistry;
}

/** Writes the .d.ts of any file of a tree, whether or not the file has errors. */
export class DeclarationEmitter {
  readonly #service: ts.LanguageService;

  constructor(
    private readonly options: TypeScriptProjectOptions,
    cache: EmitterCache = {},
  ) {
    const { root, files } = options;
    const overlay = new Overlay();
    for (const [file, text] of options.overlay ?? []) overlay.set(path.join(root, file), text);
    const { fileSystem } = overlay;
    const readFile = (file: string): string | undefined => {
      const text = fileSystem.readFile!(file);
      return text === undefined ? ts.sys.readFile(file) : (text ?? undefined);
    };
    const compilerOptions = optionsOf(root, options, overlay);
    const jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
    const host: ts.LanguageServiceHost = {
      ...ts.sys,
      useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
      getNewLine: () => '\n',
      getCurrentDirectory: () => root,
      getCompilationSettings: () => compilerOptions,
      getScriptFileNames: () => files.map((file) => path.join(root, file)),
      jsDocParsingMode,
      getScriptVersion: (file) => fileSystem.readFile!(file) ?? '',
      getDefaultLibFileName: (settings) => path.join(librariesFolder(), ts.getDefaultLibFileName(settings)),
      getScriptSnapshot: (file) => {
        const text = readFile(file);
        return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
      },
      readFile,
      fileExists: (file) => fileSystem.fileExists!(file) ?? ts.sys.fileExists(file),
      realpath: (file) => fileSystem.realpath!(file) ?? ts.sys.realpath!(file),
    };
    cache.registry ??= ts.createDocumentRegistry(ts.sys.useCaseSensitiveFileNames, root, jsDocParsingMode);
    this.#service = ts.createLanguageService(host, cache.registry);
  }

  emit(file: string): Emitted {
    const { outputFiles, diagnostics } = this.#service.getEmitOutput(path.join(this.options.root, file), true, true);
    return {
      text: outputFiles[0]?.text ?? '',
      problems: diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' ')),
    };
  }
}
