import fs from 'node:fs';
import path from 'node:path';
import { CannotRun } from '../project/errors.ts';
import { TemporaryFolder } from '../project/temporary-folder.ts';
import { run, type Ran, type RunOptions } from '../toolchain/process.ts';
import type { FlowError } from './flow-error.ts';
import { findFlow, findFlowRoot } from './flow-install.ts';
import { readJsonReport, readTextReport, TEXT_FLAGS } from './flow-report.ts';
import { acceptsFlowConfig, translateFlowConfig } from './flowconfig-translation.ts';

export interface FlowOptions {
  timeoutMs?: number;
  signal?: AbortSignal;
  /** Use flowshift's own Flow, whatever is installed around the folder. */
  isBundled?: boolean;
}

export interface FlowReport {
  version: string;
  /** Those in the folder's own files. */
  errors: FlowError[];
  /** How many of the errors that Flow counts could not be read. */
  unread: number;
}

const FIRST_WITH_FULL_CHECK = 307;
const FOUND_ERRORS = 2;
const DEFAULT_TIMEOUT_MS = 600_000;

/** One folder's Flow, with a temporary folder of its own, so that a server of the user's is never touched. */
export class FlowSession {
  readonly folder: string;
  readonly root: string;
  readonly version: string;
  /** The minor version, by which Flow counts. */
  readonly release: number;
  readonly #binary: string;
  readonly #scratch: TemporaryFolder;
  readonly #configFlags: string[];

  constructor(
    folder: string,
    private readonly options: FlowOptions,
  ) {
    if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory())
      throw new CannotRun(`${folder} is not a folder`);
    this.folder = fs.realpathSync(folder);
    const install = findFlow(options.isBundled ? undefined : this.folder);
    ({ binary: this.#binary, version: this.version } = install);
    this.release = Number(this.version.split('.')[1]);
    this.#scratch = new TemporaryFolder('flow');
    this.root = findFlowRoot(this.folder) ?? borrowConfig(this.folder, this.#scratch.path);
    this.#configFlags = install.isBundled ? this.#translateConfig() : [];
  }

  get isCurrent(): boolean {
    return this.release >= FIRST_WITH_FULL_CHECK;
  }

  /** Whether a server has opened its socket. A client that comes sooner takes the server for broken, and kills it. */
  get isListening(): boolean {
    return fs.readdirSync(this.#scratch.path).some((name) => /\.sock\w*$/.test(name));
  }

  get reportFlags(): string[] {
    return [...(this.isCurrent ? TEXT_FLAGS : ['--json']), '--show-all-errors'];
  }

  /**
   * For a command that checks. A project's definitions can clash with Flow's own in thousands of places, and Flow takes
   * longer to print those errors, which nobody reads, than to find them.
   */
  get checkFlags(): string[] {
    return this.isCurrent ? ['--declaration', `.*${path.basename(this.#scratch.path)}.flowlib_.*`] : [];
  }

  get timeoutMs(): number {
    return this.options.timeoutMs ?? DEFAULT_TIMEOUT_MS;
  }

  lineOf([command, ...args]: readonly string[]): string[] {
    return [this.#binary, command, '--temp-dir', this.#scratch.path, ...this.#configFlags, ...args];
  }

  run(args: readonly string[], more: Partial<RunOptions> = {}): Promise<Ran> {
    return run(this.lineOf(args), { cwd: this.root, timeoutMs: this.timeoutMs, signal: this.options.signal, ...more });
  }

  /** A path as Flow prints it, relative to the folder. Unset for a file that is not the folder's own. */
  readonly own = (printed: string): string | undefined => {
    const steps = path.relative(this.folder, path.resolve(this.root, printed)).split(path.sep);
    return steps[0] === '..' || steps.includes('node_modules') ? undefined : steps.join('/');
  };

  /** Reads what a checking command printed. Throws if it gave no list that can be trusted. */
  report(ran: Ran): FlowReport {
    const report = (this.isCurrent ? readTextReport : readJsonReport)(ran.stdout, this.own);
    const hasEnded = ran.exitCode === 0 || ran.exitCode === FOUND_ERRORS;
    if ('errors' in report && hasEnded) return { version: this.version, errors: report.errors, unread: report.unread };
    throw this.failure(ran, 'problem' in report ? report.problem : undefined);
  }

  failure(ran: Ran, problem?: string): CannotRun {
    // A server's log of its own start says nothing of why it ended.
    const output = ran.output.replaceAll(/^\[[\d :.-]+\] (?!.*(exit|error|exception)).*\n/gim, '');
    let cause = problem || output.slice(-2000).trim() || `it ended with ${ran.exitCode ?? 'a signal'}`;
    if (this.options.signal?.aborted) cause = 'it was cancelled';
    else if (ran.isTimedOut) cause = `no answer within ${this.timeoutMs / 1000} s`;
    return new CannotRun(`Flow ${this.version} failed: ${cause.trim()}`);
  }

  dispose(): void {
    this.#scratch.dispose();
  }

  /** The bundled Flow refuses most files that were written for an earlier one. It gets a translation, kept apart. */
  #translateConfig(): string[] {
    const [original, translation] = [path.join(this.root, '.flowconfig'), path.join(this.#scratch.path, 'config')];
    if (acceptsFlowConfig(this.#binary, original)) return [];
    translateFlowConfig(this.#binary, original, translation);
    return ['--flowconfig-name', path.relative(this.root, translation)];
  }
}

/** Makes a root in `scratch` that takes `folder` in, so that nothing is written there. */
function borrowConfig(folder: string, scratch: string): string {
  const root = path.join(scratch, 'root');
  const libs = path.join(folder, 'flow-typed');
  fs.mkdirSync(root);
  const from = (target: string): string => path.relative(root, target).replaceAll(path.sep, '/');
  const included = ['[include]', from(folder), `${from(folder)}/**`];
  const sections = [...included, '[libs]', fs.existsSync(libs) ? from(libs) : '', '[options]', ''];
  fs.writeFileSync(path.join(root, '.flowconfig'), sections.join('\n'));
  return root;
}
