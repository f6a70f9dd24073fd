import { messageOf } from '../project/errors.ts';
import { askChild } from './process.ts';

export interface CompileJob {
  /** Relative to the root. It need not exist. */
  file: string;
  text: string;
  environment: 'production' | 'test';
  /** Leave out Flow's plugins and preset, which a migration removes. */
  isWithoutFlow?: boolean;
}

export interface BabelRequest {
  /** Where @babel/core is installed. */
  folder: string;
  /** On top of the project's configuration. */
  options: object;
  jobs: readonly CompileJob[];
}

export type Compiled =
  | { code: string; problem?: undefined }
  | { code?: undefined; problem: string; isSyntaxError?: boolean; isIgnored?: boolean };

const TIMEOUT_MS = 10 * 60_000;

export async function compileWithBabel(root: string, request: BabelRequest): Promise<Compiled[]> {
  try {
    return await askChild(new URL('babel-child.js', import.meta.url), request, { cwd: root, timeoutMs: TIMEOUT_MS });
  } catch (error) {
    return request.jobs.map(() => ({ problem: messageOf(error) }));
  }
}
