import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { run } from '../toolchain/process.ts';
import type { Pair, Trees } from './pairs.ts';

export interface Output {
  stdout: string;
  /** Why the program did not end well. */
  failure?: string;
}

export interface Run {
  same: boolean;
  flow: Output;
  typescript: Output;
}

const ENTRY = fileURLToPath(new URL('run-entry.js', import.meta.url));
const TIMEOUT_SECONDS = 30;

async function execute(root: string, file: string): Promise<Output> {
  const command = [process.execPath, ENTRY, path.join(root, file)];
  const { stdout, output, exitCode, isTimedOut } = await run(command, { cwd: root, timeoutMs: TIMEOUT_SECONDS * 1000 });
  if (exitCode === 0) return { stdout };
  if (isTimedOut) return { stdout, failure: `did not end within ${TIMEOUT_SECONDS} s` };
  const thrown = /^\w*Error\b.*/m.exec(output.replace(stdout, ''))?.[0];
  return { stdout, failure: thrown ?? `ended with ${exitCode ?? 'a signal'}` };
}

/** Two programs that both fail are not the same: they have shown nothing. */
export async function runPair(trees: Trees, pair: Pair): Promise<Run> {
  const [flow, typescript] = await Promise.all([
    execute(trees.flowRoot, pair.flow.file),
    execute(trees.typescriptRoot, pair.typescript.file),
  ]);
  return { same: !flow.failure && !typescript.failure && flow.stdout === typescript.stdout, flow, typescript };
}
