import type { ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { SourceFile } from 'typescript/unstable/ast';
import {
  API,
  DiagnosticCategory,
  type Checker,
  type Diagnostic,
  type Project,
  type Snapshot,
} from 'typescript/unstable/sync';
import { CannotRun, memoryShortage, messageOf } from '../project/errors.ts';
import { Lines } from '../project/lines.ts';
import { compilerOptionsOf, DEFAULT_COMPILER_OPTIONS } from '../project/tsconfig.ts';
import { Overlay } from './overlay.ts';
import type { TypeScriptError } from './typescript-error.ts';
import { forTypeScript7 } from './typescript-legacy.ts';
import { librariesFolder } from './typescript-libraries.ts';
import { Watchdog } from './watchdog.ts';

export interface TypeScriptProjectOptions {
  root: string;
  /** The files to check, relative to the root. */
  files: readonly string[];
  /** Those of them whose errors are wanted. Default: all. */
  only?: readonly string[];
  /** Texts that stand in for the disk, by relative path; `null` hides a file. May hold a tsconfig.json. */
  overlay?: ReadonlyMap<string, string | null>;
  /** Default: the root's tsconfig.json, else strict defaults. */
  tsconfig?: string;
  /** Set on top of the tsconfig. */
  compilerOptions?: Record<string, unknown>;
  /** No import or reference reaches outside the root. */
  isConfined?: boolean;
}

const MOST_SINGLE_UPDATES = 30;

/** A rough list. Only speed depends on it. */
const importsIn = (text: string | null | undefined): string | undefined =>
  text?.match(/\b(from |import ?\(?|require\(|module )['"].*?['"]|declare global/g)?.join();

/**
 * The server is written in Go, and checks faster if it collects garbage less often. It takes its settings from our
 * environment.
 */
function startServer(options: ConstructorParameters<typeof API>[0]): API {
  const added = Object.entries({ GOGC: '400', GOMEMLIMIT: '3GiB' }).filter(([name]) => process.env[name] === undefined);
  for (const [name, value] of added) process.env[name] = value;
  try {
    return new API(options);
  } finally {
    for (const [name] of added) delete process.env[name];
  }
}

/** TypeScript's process has gone, in the middle of a check. */
export class TypeScriptStopped extends CannotRun {}

/** A running TypeScript 7 over a tree whose files can be replaced in memory. Close it when done. */
export class TypeScriptProject {
  readonly root: string;
  readonly #overlay: Overlay;
  readonly #configFile: string;
  readonly #config: object;
  readonly #files: Set<string>;
  readonly #only: readonly string[] | undefined;
  readonly #api: API;
  /** Updates that follow each other reach TypeScript as one, as each may cost it a new program. */
  readonly #pending = new Map<string, string | null>();
  #snapshot: Snapshot;

  constructor(options: TypeScriptProjectOptions) {
    this.root = fs.realpathSync(options.root);
    this.#overlay = new Overlay(options.isConfined ? [this.root, librariesFolder()] : undefined);
    for (const [file, text] of options.overlay ?? []) this.#overlay.set(this.absolute(file), text);
    const tsconfig = this.absolute(options.tsconfig ?? 'tsconfig.json');
    const hasOwn = this.#overlay.exists(tsconfig);
    this.#configFile = path.join(path.dirname(tsconfig), 'tsconfig.flowshift.json');
    const written = compilerOptionsOf(tsconfig);
    this.#config = {
      extends: hasOwn ? tsconfig : undefined,
      compilerOptions: {
        ...(hasOwn ? {} : DEFAULT_COMPILER_OPTIONS),
        noEmit: true,
        ...options.compilerOptions,
        ...forTypeScript7({ ...written, ...options.compilerOptions }, path.dirname(tsconfig)),
      },
      include: [],
    };
    this.#files = new Set(options.files);
    this.#only = options.only;
    this.#writeConfig();
    try {
      this.#api = startServer({ cwd: this.root, fs: this.#overlay.fileSystem });
      this.#snapshot = this.#api.updateSnapshot({ openProjects: [this.#configFile] });
    } catch (error) {
      throw new CannotRun(`TypeScript did not start: ${messageOf(error)}`);
    }
  }

  get #project(): Project {
    if (this.#pending.size > 0) this.#applyPending();
    const project = this.#snapshot.getProject(this.#configFile);
    if (!project) throw new CannotRun(`TypeScript could not open the project in ${this.root}`);
    return project;
  }

  get checker(): Checker {
    return this.#project.checker;
  }

  get files(): string[] {
    if (this.#pending.size > 0) this.#applyPending();
    return [...this.#files];
  }

  absolute(file: string): string {
    return path.resolve(this.root, file);
  }

  relative(file: string): string {
    return path.relative(this.root, file).replaceAll(path.sep, '/');
  }

  sourceFile(file: string): SourceFile | undefined {
    return this.#project.program.getSourceFile(this.absolute(file));
  }

  /** Replaces texts, and adds and removes files. Nodes, types and symbols taken earlier become invalid. */
  update(texts: ReadonlyMap<string, string | null>): void {
    for (const [file, text] of texts) this.#pending.set(file, text);
  }

  /** What is wrong with the configuration rather than with a file. */
  configErrors(): string[] {
    const { program } = this.#project;
    return [...program.getConfigFileParsingDiagnostics(), ...program.getProgramDiagnostics()].map(
      (error) => `TS${error.code}: ${error.text}`,
    );
  }

  /** The errors in the given files, or in all of the project's own. */
  errors(files = this.#only): TypeScriptError[] {
    const { program } = this.#project;
    const targets = files?.map((file) => this.absolute(file)) ?? [undefined];
    const lines = new Map<string, Lines>();
    const locate = (diagnostic: Diagnostic, isSyntactic: boolean): TypeScriptError[] => {
      const file = diagnostic.fileName && this.relative(diagnostic.fileName);
      if (!file || !this.#files.has(file) || diagnostic.category !== DiagnosticCategory.Error) return [];
      if (!lines.has(file)) lines.set(file, new Lines(this.sourceFile(file)!.text));
      const { pos: start, end, code, text: message } = diagnostic;
      return [
        {
          file,
          start,
          end,
          ...lines.get(file)!.positionAt(start),
          code,
          message,
          details: detailsOf(diagnostic),
          isSyntactic,
        },
      ];
    };
    return targets.flatMap((target) => [
      ...program.getSyntacticDiagnostics(target).flatMap((diagnostic) => locate(diagnostic, true)),
      ...program.getSemanticDiagnostics(target).flatMap((diagnostic) => locate(diagnostic, false)),
    ]);
  }

  /** How many errors tsc would report, with those in the packages' declarations. */
  countAllErrors(): number {
    const { program } = this.#project;
    const all = [...program.getSyntacticDiagnostics(), ...program.getSemanticDiagnostics()];
    return all.filter(({ category }) => category === DiagnosticCategory.Error).length;
  }

  /**
   * Ends TypeScript, and throws `TypeScriptStopped`, if `work` or any step that it marks takes longer than the limit.
   */
  withTimeLimit<Result>(limitMs: number, work: (nextStep: () => void) => Result): Result {
    const watchdog = new Watchdog(this.#server.pid!, limitMs);
    try {
      return work(() => watchdog.nextStep());
    } catch (error) {
      if (watchdog.hasStruck) throw new TypeScriptStopped(`TypeScript gave no answer within ${limitMs / 1000} s`);
      const shortage = memoryShortage(error);
      throw shortage ? new TypeScriptStopped(shortage) : error;
    } finally {
      watchdog.stop();
    }
  }

  close(): void {
    // On the SIGTERM that `close` sends, the server may print "context canceled" to our stderr.
    this.#server.kill('SIGKILL');
    // The API's own `close` would first talk to the server.
    this.#api['client'].close();
  }

  get #server(): ChildProcess {
    return this.#api['client'].channel.child;
  }

  #applyPending(): void {
    const texts = new Map(this.#pending);
    this.#pending.clear();
    const [changed, created, deleted]: string[][] = [[], [], []];
    let keepsImports = true;
    for (const [file, text] of texts) {
      const absolute = this.absolute(file);
      if (text === null) deleted.push(absolute);
      else (this.#overlay.exists(absolute) ? changed : created).push(absolute);
      keepsImports &&= importsIn(this.#overlay.textOf(absolute)) === importsIn(text);
      this.#overlay.set(absolute, text);
    }
    const size = this.#files.size;
    for (const [file, text] of texts) this.#files[text === null ? 'delete' : 'add'](file);
    if (created.length + deleted.length > 0 || this.#files.size !== size) {
      this.#writeConfig();
      changed.push(this.#configFile);
      keepsImports = false;
    }
    // TypeScript keeps its program if a single file has changed, and none of its imports.
    const isQuickerSingly = keepsImports && changed.length <= MOST_SINGLE_UPDATES;
    if (isQuickerSingly) for (const file of changed) this.#renew({ changed: [file] });
    else this.#renew({ changed, created, deleted });
  }

  #renew(fileChanges: { changed: string[]; created?: string[]; deleted?: string[] }): void {
    const previous = this.#snapshot;
    this.#snapshot = this.#api.updateSnapshot({ fileChanges });
    previous.dispose();
  }

  #writeConfig(): void {
    this.#overlay.set(
      this.#configFile,
      JSON.stringify({ ...this.#config, files: this.files.map((file) => this.absolute(file)) }),
    );
  }
}

function detailsOf(diagnostic: Diagnostic): string[] {
  return (diagnostic.messageChain ?? []).flatMap((inner) => [inner.text, ...detailsOf(inner)]);
}

/** Checks a tree once. */
export function checkTypeScript(options: TypeScriptProjectOptions): TypeScriptError[] {
  const project = new TypeScriptProject(options);
  try {
    return project.errors();
  } finally {
    project.close();
  }
}
