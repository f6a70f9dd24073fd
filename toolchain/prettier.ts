import os from 'node:os';
import { messageOf } from '../project/errors.ts';
import { askChild } from './process.ts';

export interface FormatJob {
  /** Relative to the root. It need not exist. */
  file: string;
  text: string;
}

export interface PrettierRequest {
  /** Where Prettier is installed. */
  folder: string;
  /** Options for what the project's configuration leaves open. */
  defaults: object;
  jobs: readonly FormatJob[];
}

export interface Formatted {
  text?: string;
  isIgnored?: boolean;
  problem?: string;
}

const TIMEOUT_MS = 20 * 60_000;

/** Fewer files do not pay for the start of another Prettier. */
const FILES_FOR_A_PROCESS = 50;

async function formatInChild(root: string, request: PrettierRequest): Promise<Formatted[]> {
  try {
    return await askChild(new URL('prettier-child.js', import.meta.url), request, { cwd: root, timeoutMs: TIMEOUT_MS });
  } catch (error) {
    return request.jobs.map(() => ({ problem: messageOf(error) }));
  }
}

export async function formatWithPrettier(root: string, request: PrettierRequest): Promise<Formatted[]> {
  const { jobs } = request;
  const size = Math.max(FILES_FOR_A_PROCESS, Math.ceil(jobs.length / os.availableParallelism()));
  const shares = Array.from({ length: Math.ceil(jobs.length / size) }, (_, index) =>
    jobs.slice(index * size, (index + 1) * size),
  );
  return (await Promise.all(shares.map((share) => formatInChild(root, { ...request, jobs: share })))).flat();
}

/** What Prettier 1 did by default, and 2 does not. */
export const DEFAULTS_OF_VERSION_1 = { arrowParens: 'avoid', trailingComma: 'none' };
