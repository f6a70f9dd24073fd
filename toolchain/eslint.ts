import path from 'node:path';
import picomatch from 'picomatch';
import { asPlace, isUnder } from '../project/paths.ts';
import { flagValues } from '../project/shell.ts';
import type { Packages } from './packages.ts';
import { Resident } from './resident.ts';
import type { ScriptCommand } from './toolchain.ts';

/** The rules that ESLint applies to a file, by name: each a severity and then its options. */
export type LintRules = Record<string, unknown[]>;

/** A file's configuration, with all that shared ones bring. */
export interface ResolvedLint {
  rules: LintRules;
  settings: object;
  plugins: string[];
  parser: { name?: string; version?: string };
}

export interface LintMessage {
  /** `null` for a file that does not parse, and for a directive that is not needed. */
  ruleId: string | null;
  message: string;
  line: number;
  severity: number;
  fatal?: boolean;
  fix?: { range: [number, number]; text: string };
}

export interface EslintRequest {
  root: string;
  /** Where ESLint is installed. */
  folder: string;
  flags: { configFile?: string; ignorePath?: string; rulePaths?: string[] };
  /** Relative to the root. It need not exist. */
  file: string;
  /** Without it, the file's configuration is asked for. */
  text?: string;
}

/** The first file may have a plugin load the whole program. */
const TIMEOUT_MS = 10 * 60_000;
const ERROR = 2;
const FLAGS_WITH_VALUE = /^(-[cfo]|--(config|ext|format|rulesdir|ignore-pat\w+|max-warnings|cache-\w+|output-file))$/;

/** The folders and files that a command has ESLint look in. */
function placesOf({ args, folder }: ScriptCommand): string[] {
  const isPlace = (text: string, index: number): boolean =>
    !text.startsWith('-') && !FLAGS_WITH_VALUE.test(args[index - 1]?.text ?? '');
  const places = args.map(({ text }) => text).filter(isPlace);
  return (places.length > 0 ? places : ['.']).map((place) =>
    asPlace(path.posix.join(folder, picomatch.scan(place).base)),
  );
}

/** The ESLint of `packages`, with the flags that the project's scripts give it. Close it when done. */
export class ProjectEslint {
  readonly #child = new Resident<EslintRequest>(new URL('eslint-child.js', import.meta.url));
  readonly #commands: ScriptCommand[];
  readonly #start: Pick<EslintRequest, 'root' | 'folder' | 'flags'>;

  constructor(packages: Packages, commands: readonly ScriptCommand[]) {
    this.#commands = commands.filter(({ program }) => program === 'eslint');
    const main = this.#commands.find(({ folder }) => folder === '');
    const values = (...flags: string[]): string[] => (main ? flagValues(main, flags).map(({ text }) => text) : []);
    const flags = {
      configFile: values('-c', '--config')[0],
      ignorePath: values('--ignore-path')[0],
      rulePaths: values('--rulesdir'),
    };
    this.#start = { root: packages.root, folder: packages.installedAt('eslint')!, flags };
  }

  /** Whether the scripts take a file in. Where none names ESLint, some other tool may run it on any. */
  covers(file: string): boolean {
    return (
      this.#commands.length === 0 ||
      this.#commands.flatMap(placesOf).some((place) => isUnder(file, place) || file === place)
    );
  }

  get readsFlowFiles(): boolean {
    return this.#commands.some(({ args }) => args.some(({ text }) => /[.,{]flow\b/.test(text)));
  }

  configOf(file: string): Promise<ResolvedLint> {
    return this.#child.ask({ ...this.#start, file }, TIMEOUT_MS);
  }

  async lint(file: string, text: string): Promise<LintMessage[]> {
    const messages = await this.#child.ask<LintMessage[]>({ ...this.#start, file, text }, TIMEOUT_MS);
    const isQuiet = ({ args }: ScriptCommand): boolean => args.some((word) => word.text === '--quiet');
    const hidesWarnings = this.#commands.length > 0 && this.#commands.every(isQuiet);
    return hidesWarnings ? messages.filter(({ severity }) => severity === ERROR) : messages;
  }

  close(): Promise<void> {
    return this.#child.close();
  }
}
