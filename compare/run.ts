import { execFile } from 'node:child_process';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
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

function execute(root: string, file: string): Promise<Output> {
  return new Promise((resolve) => {
    const options = { cwd: root, timeout: TIMEOUT_SECONDS * 1000, killSignal: 'SIGKILL', maxBuffer: 2 ** 26 } as const;
    execFile(process.execPath, [ENTRY, path.join(root, file)], options, (error, stdout, stderr) => {
      if (!error) return resolve({ stdout });
      const thrown = /^\w*Error\b.*/m.exec(stderr)?.[0];
      resolve({
        stdout,
        failure: error.killed
          ? `did not end within ${TIMEOUT_SECONDS} s`
          : (thrown ?? `ended with ${error.signal ?? error.code}`),
      });
    }).stdin?.end();
  });
}

/** Two programs that both fail are not the same: they have shown nothing. */
export async function runPair(trees: Trees, pair: Pair): Promise<Run> {
  const [flow, typescript] = await Promise.all([
    execute(trees.flowRoot, pair.flow.file),
    execute(trees.typescriptRoot, pair.typescript.file),
  ]);
  return { same: !flow.failure && !typescript.failure && flow.stdout === typescript.stdout, flow, typescript };
}
