import path from 'node:path';
import type { FlowError } from '../../../checkers/flow-error.ts';
import { FlowServer, FLOW_CLIENTS } from '../../../checkers/flow-server.ts';
import type { FlowType } from '../../../checkers/flow-types.ts';
import { CannotRun, messageOf } from '../../../project/errors.ts';
import { isUnder } from '../../../project/paths.ts';
import { groupBy } from '../../../support/group-by.ts';
import { inParallel } from '../../../support/in-parallel.ts';
import type { FlowRun } from '../../result.ts';
import type { Survey } from '../plan/survey.ts';

/** An old Flow needs many minutes for a million lines. */
const TIMEOUT_MS = 30 * 60_000;

/** The folders whose .flowconfig governs some of the place to migrate, innermost first. */
function flowRootsOf({ flowConfig: { folders }, place }: Survey): string[] {
  const inside = folders.filter((folder) => folder !== place && isUnder(folder, place));
  const above = folders.find((folder) => isUnder(place, folder));
  if (above !== undefined) return [...inside, above];
  return inside.length > 0 ? inside : [''];
}

const within = (folder: string, file: string): string => path.posix.relative(`/${folder}`, `/${file}`);

/** What the repairs ask of Flow. `askForTypes` is unset where the types are at hand already. */
export type FlowAnswers = Pick<ProjectFlow, 'run' | 'askAbout' | 'checked' | 'typesIn'> &
  Partial<Pick<ProjectFlow, 'askForTypes'>>;

/** The project's own Flow, started at once and kept to be asked. Files go by their Flow names. Stop it when done. */
export class ProjectFlow {
  readonly run: Promise<FlowRun>;
  readonly #roots: string[];
  readonly #servers = new Map<string, FlowServer>();
  readonly #cancelling = new AbortController();
  readonly #checked = new Map<string, boolean>();
  readonly #types = new Map<string, FlowType[]>();

  constructor(private readonly survey: Survey) {
    this.#roots = flowRootsOf(survey);
    this.run = this.#check();
  }

  /** Asks whether Flow checked these files. */
  async askAbout(files: Iterable<string>): Promise<void> {
    const run = await this.run;
    // With an error unaccounted for, no line is known to be accepted.
    const isTrusted = run.status === 'ran' && run.unread === 0;
    const pending = isTrusted ? [...new Set(files)].filter((file) => !this.#checked.has(file)) : [];
    await inParallel(pending, FLOW_CLIENTS, async (file) => {
      const folder = this.#rootOf(file);
      // Flow checks the files under `[declarations]` too, and keeps their errors to itself.
      if (folder === undefined || this.survey.flowConfig.silences(file)) return false;
      const isChecked = (await this.#servers.get(folder)?.checks(within(folder, file))) ?? false;
      this.#checked.set(file, isChecked);
      return isChecked;
    });
  }

  /** Fetches the types that `typesIn` gives. Says whether any were not at hand. */
  async askForTypes(files: readonly string[]): Promise<boolean> {
    const unasked = files.filter((file) => this.checked(file) && !this.#types.has(file));
    for (const [folder, own] of groupBy(unasked, (file) => this.#rootOf(file)!)) {
      const types = await this.#servers.get(folder)!.typesIn(own.map((file) => within(folder, file)));
      own.forEach((file, index) => this.#types.set(file, types[index]));
    }
    return unasked.length > 0;
  }

  checked(file: string): boolean {
    return this.#checked.get(file) ?? false;
  }

  /** What Flow inferred in a file. Empty unless it is known to have checked it, and was asked. */
  typesIn(file: string): readonly FlowType[] {
    return this.#types.get(file) ?? [];
  }

  async stop(): Promise<void> {
    this.#cancelling.abort();
    await this.run;
    await Promise.all([...this.#servers.values()].map((server) => server.stop()));
    this.#servers.clear();
  }

  #rootOf(file: string): string | undefined {
    return this.#roots.find((folder) => isUnder(file, folder));
  }

  async #check(): Promise<FlowRun> {
    const run = { status: 'ran' as const, version: '', errors: [] as FlowError[], unread: 0 };
    try {
      for (const folder of this.#roots) {
        const server = new FlowServer(path.join(this.survey.root, folder), {
          signal: this.#cancelling.signal,
          timeoutMs: TIMEOUT_MS,
        });
        this.#servers.set(folder, server);
        const { version, errors, unread } = await server.report();
        const fromRoot = <Place extends { file: string }>(place: Place): Place => ({
          ...place,
          file: path.posix.join(folder, place.file),
        });
        const placed = errors.map((error) => ({ ...fromRoot(error), related: error.related.map(fromRoot) }));
        run.errors.push(...placed.filter(({ file }) => this.#rootOf(file) === folder));
        Object.assign(run, { version, unread: run.unread + unread });
      }
      return run;
    } catch (error) {
      if (error instanceof CannotRun) return { status: 'failed', reason: messageOf(error) };
      throw error;
    }
  }
}
