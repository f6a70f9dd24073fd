import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { Position } from '../project/lines.ts';
import { packageFile } from '../project/own-package.ts';
import { askChild, type Ran } from '../toolchain/process.ts';
import { FlowSession, type FlowOptions, type FlowReport } from './flow-session.ts';
import type { FlowType } from './flow-types.ts';
import type { TypesRequest } from './flow-types-child.ts';

/** A client of some releases takes longer to start than the server does to answer it, so several run at once. */
export const FLOW_CLIENTS = Math.min(os.availableParallelism() + 1, 8);

const NO_SERVER_YET = 6;
const MOST_RETRIES = 100;
const POLL_MS = 50;
/** Where a path is too long for a socket, Flow puts it elsewhere. */
const SOCKET_WAIT_MS = 5000;
const FIRST_STATUS_WAIT_MS = 10_000;
const FIRST_WITH_BATCH_COVERAGE = 95;
const FIRST_WITH_SERVER_MODES = 100;

/** A mistake that every Flow reports in a file whose errors it reports at all. */
const CANARY = '\nconst flowshiftCanary: string = 1;\n';

function parsed<Answer>({ stdout }: Ran): Answer | undefined {
  try {
    return JSON.parse(stdout) as Answer;
  } catch {
    return undefined;
  }
}

/** A Flow server of our own: it checks a folder once, and then answers what it saw. Stop it when done. */
export class FlowServer {
  readonly #flow: FlowSession;
  readonly #stopping = new AbortController();
  readonly #signals = [this.#stopping.signal];
  readonly #ended: Promise<Ran>;
  #covered: Promise<Set<string> | undefined> | undefined;
  /** Set once it has failed to give the types of a file, after which it is asked for no more. */
  #isSwamped = false;

  constructor(folder: string, options: FlowOptions) {
    this.#flow = new FlowSession(folder, options);
    if (options.signal) this.#signals.push(options.signal);
    // A lazy server would check only the files that it is asked about.
    const modes =
      this.#flow.release >= FIRST_WITH_SERVER_MODES ? ['--lazy-mode', 'none', '--file-watcher', 'none'] : [];
    this.#ended = this.#flow.run(['server', ...modes, ...this.#flow.checkFlags, this.#flow.root], {
      signal: this.#stopping.signal,
      timeoutMs: Infinity,
      isLong: true,
    });
  }

  async report(): Promise<FlowReport> {
    const flow = this.#flow;
    const died = this.#ended.then((ran) => ({ ran }));
    for (let waited = 0; !flow.isListening && waited < SOCKET_WAIT_MS; waited += POLL_MS) {
      const early = await Promise.race([setTimeout(POLL_MS), died]);
      if (early) throw flow.failure(early.ran);
    }
    for (;;) {
      const answer = await Promise.race([this.#status(), died]);
      if ('ran' in answer) throw flow.failure(answer.ran);
      if (answer.exitCode !== NO_SERVER_YET) return flow.report(answer);
      await setTimeout(POLL_MS);
    }
  }

  /** The errors once Flow has read a changed file again. */
  async recheck(file: string): Promise<FlowReport> {
    const flow = this.#flow;
    const ran = await flow.run(['force-recheck', '--no-auto-start', '--root', flow.root, path.join(flow.folder, file)]);
    if (ran.exitCode !== 0) throw flow.failure(ran);
    return this.report();
  }

  async typeAt(file: string, { line, column }: Position): Promise<string | undefined> {
    const place = [path.join(this.#flow.folder, file), String(line), String(column)];
    return parsed<{ types?: { type: string } }>(await this.#ask('type-at-pos', place))?.types?.type;
  }

  /** Whether Flow has checked a file. If it does not say, it has not. */
  async checks(file: string): Promise<boolean> {
    const flow = this.#flow;
    if (flow.release < FIRST_WITH_BATCH_COVERAGE) {
      return this.#reportsCanary(file);
    }
    const covered = await (this.#covered ??= this.#coveredFiles());
    return covered?.has(file) ?? false;
  }

  /** What Flow inferred for each expression of each file; empty where it does not say. The work goes on in a child. */
  async typesIn(files: readonly string[]): Promise<FlowType[][]> {
    const flow = this.#flow;
    const paths = files.map((file) => path.join(flow.folder, file));
    const request: TypesRequest = {
      command: flow.lineOf(this.#question('dump-types')),
      files: paths,
      atOnce: FLOW_CLIENTS,
    };
    const child = pathToFileURL(packageFile('dist/checkers/flow-types-child.js'));
    const options = { cwd: flow.root, timeoutMs: flow.timeoutMs, signal: this.#stopping.signal };
    const answers = this.#isSwamped ? [] : await askChild<FlowType[][]>(child, request, options).catch(() => []);
    this.#isSwamped ||= answers.length < files.length;
    // It would work on at that file. Which files it checked is known by now.
    if (this.#isSwamped && this.#covered) this.#stopping.abort();
    return files.map((_, index) => answers[index] ?? []);
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    await this.#ended;
    this.#flow.dispose();
  }

  /** On a loaded machine a client can miss its answer and wait for ever. Others ask too, after ever longer waits. */
  async #status(): Promise<Ran> {
    const flow = this.#flow;
    const answered = new AbortController();
    const signal = AbortSignal.any([answered.signal, ...this.#signals]);
    const clients: Promise<Ran>[] = [];
    try {
      for (let waitMs = FIRST_STATUS_WAIT_MS; ; waitMs *= 3) {
        clients.push(flow.run(['status', '--no-auto-start', ...flow.reportFlags, flow.root], { signal }));
        const answer = await Promise.race([...clients, setTimeout(waitMs, undefined, { ref: false })]);
        if (answer) return answer;
      }
    } finally {
      answered.abort();
    }
  }

  #question(command: string): string[] {
    const takesRoot = command !== 'check-contents' || this.#flow.release >= FIRST_WITH_BATCH_COVERAGE;
    // Early releases turn a client away while they answer another.
    const patience = ['--retries', String(MOST_RETRIES)];
    return [command, '--no-auto-start', ...patience, '--json', ...(takesRoot ? ['--root', this.#flow.root] : [])];
  }

  #ask(command: string, args: readonly string[], input?: string): Promise<Ran> {
    return this.#flow.run([...this.#question(command), ...args], { input });
  }

  async #coveredFiles(): Promise<Set<string> | undefined> {
    const answer = parsed<{ files?: { file: string }[] }>(
      await this.#ask('batch-coverage', ['--show-all', this.#flow.folder]),
    );
    return answer?.files && new Set(answer.files.flatMap(({ file }) => this.#flow.own(file) ?? []));
  }

  async #reportsCanary(file: string): Promise<boolean> {
    const absolute = path.join(this.#flow.folder, file);
    const text = fs.readFileSync(absolute, 'utf8');
    const ran = await this.#ask('check-contents', ['--respect-pragma', absolute], text + CANARY);
    const line = text.split('\n').length + 1;
    const { errors = [] } = parsed<{ errors?: { message: { line: number }[] }[] }>(ran) ?? {};
    return errors.some(({ message }) => message.some((part) => part.line === line));
  }
}
