import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { CannotRun } from '../project/errors.ts';
import type { FlowError } from './flow-error.ts';
import { findFlow, findFlowRoot, type FlowInstall } from './flow-install.ts';
import { readJsonReport, readTextReport, TEXT_FLAGS } from './flow-report.ts';

export interface FlowOptions {
  timeoutMs?: number;
  signal?: AbortSignal;
}

const FIRST_WITH_FULL_CHECK = 307;

/** Checks once, with no server, and returns the errors in the files under `root`. */
export async function checkFlow(
  root: string,
  options: FlowOptions = {},
): Promise<{ version: string; errors: FlowError[] }> {
  if (!fs.statSync(root, { throwIfNoEntry: false })?.isDirectory()) throw new CannotRun(`${root} is not a folder`);
  const folder = fs.realpathSync(root);
  const flow = findFlow(folder);
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'flowshift-flow-'));
  try {
    return {
      version: flow.version,
      errors: await runFlow(flow, findFlowRoot(folder) ?? borrowConfig(folder, scratch), folder, scratch, options),
    };
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

/** Makes a root in `scratch` that takes `folder` in, so that nothing is written there. */
function borrowConfig(folder: string, scratch: string): string {
  const root = path.join(scratch, 'root');
  const libs = path.join(folder, 'flow-typed');
  fs.mkdirSync(root);
  const from = (target: string): string => path.relative(fs.realpathSync(root), target).replaceAll(path.sep, '/');
  const sections = [
    '[include]',
    from(folder),
    `${from(folder)}/**`,
    '[libs]',
    fs.existsSync(libs) ? from(libs) : '',
    '[options]',
    '',
  ];
  fs.writeFileSync(path.join(root, '.flowconfig'), sections.join('\n'));
  return root;
}

function runFlow(
  { binary, version }: FlowInstall,
  root: string,
  folder: string,
  scratch: string,
  { timeoutMs = 600_000, signal }: FlowOptions,
): Promise<FlowError[]> {
  const isCurrent = Number(version.split('.')[1]) >= FIRST_WITH_FULL_CHECK;
  const args = [
    ...(isCurrent ? ['full-check', ...TEXT_FLAGS] : ['check', '--json']),
    '--show-all-errors',
    '--temp-dir',
    scratch,
    root,
  ];
  const own = (printed: string): string | undefined => {
    const steps = path.relative(folder, path.resolve(root, printed)).split(path.sep);
    return steps[0] === '..' || steps.includes('node_modules') ? undefined : steps.join('/');
  };
  return new Promise((resolve, reject) => {
    execFile(
      binary,
      args,
      { cwd: root, timeout: timeoutMs, killSignal: 'SIGKILL', signal, maxBuffer: 2 ** 29 - 32 },
      (failure, stdout, stderr) => {
        const report = (isCurrent ? readTextReport : readJsonReport)(stdout, own);
        // Flow exits 2 when it finds errors; any other failure means that the list cannot be trusted.
        if ('errors' in report && (!failure || (failure.code === 2 && report.total > 0))) return resolve(report.errors);
        let cause = ('problem' in report && report.problem) || (stderr || stdout).slice(-2000);
        if (signal?.aborted) cause = 'it was cancelled';
        else if (failure?.killed) cause = `no answer within ${timeoutMs / 1000} s`;
        reject(
          new CannotRun(
            `Flow ${version} failed: ${cause.trim() || `it ended with ${failure?.signal ?? failure?.code ?? 'no report'}`}`,
          ),
        );
      },
    );
  });
}
