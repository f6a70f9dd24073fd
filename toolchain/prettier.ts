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

export async function formatWithPrettier(root: string, request: PrettierRequest): Promise<Formatted[]> {
  if (request.jobs.length === 0) return [];
  try {
    return await askChild(new URL('prettier-child.js', import.meta.url), request, { cwd: root, timeoutMs: TIMEOUT_MS });
  } catch (error) {
    return request.jobs.map(() => ({ problem: messageOf(error) }));
  }
}

/** What Prettier 1 did by default, and 2 does not. */
export const DEFAULTS_OF_VERSION_1 = { arrowParens: 'avoid', trailingComma: 'none' };
