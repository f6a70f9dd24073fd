import fs from 'node:fs';
import path from 'node:path';
import { CannotRun, messageOf } from '../project/errors.ts';
import { isCheckedJavaScript } from '../project/header.ts';
import type { Position } from '../project/lines.ts';
import { relativePath, isTypeScript, isJavaScript } from '../project/paths.ts';
import { askChild, outputTail, run } from '../toolchain/process.ts';
import type { TypeScriptError } from './typescript-error.ts';

interface ReportedError extends Position {
  /** Relative to the root. */
  file: string;
  code: number;
  message: string;
}

/** `problem`: it did not get as far as checking the project's files. */
export type OwnCheck = { errors: ReportedError[]; files: Set<string>; problem?: undefined } | { problem: string };

const TIMEOUT_MS = 30 * 60_000;

/** Runs the `tsc` of the TypeScript installed in `folder`, whatever its version, on a tree that it may write to. */
export async function runOwnTsc(
  root: string,
  folder: string,
  tsconfig: { file: string; isReferenced: boolean },
): Promise<OwnCheck> {
  const mode = tsconfig.isReferenced ? ['--build', tsconfig.file, '--force'] : ['--project', tsconfig.file, '--noEmit'];
  const command = [process.execPath, path.join(folder, 'bin/tsc'), ...mode, '--listFiles', '--pretty', 'false'];
  const ran = await run(command, { cwd: root, timeoutMs: TIMEOUT_MS });
  const lines = ran.stdout.split(/\r?\n/);
  const errors = lines.flatMap((printed) => {
    const [, file, line, column, code, message] = /^(\S.*?)\((\d+),(\d+)\): error TS(\d+): (.*)$/.exec(printed) ?? [];
    return file ? { file, line: Number(line), column: Number(column), code: Number(code), message } : [];
  });
  const isChecked = (file: string): boolean =>
    isJavaScript(file) ? isCheckedJavaScript(fs.readFileSync(path.join(root, file), 'utf8')) : isTypeScript(file);
  const isOwnSource = ({ file }: ReportedError): boolean => !/^\.\.\/|node_modules\//.test(file) && isChecked(file);
  const foreign = errors.find((error) => !isOwnSource(error));
  const general = lines.find((line) => line.startsWith('error TS'));
  if (foreign)
    return {
      problem: `${foreign.file.replace(/.*node_modules\//, '')}:${foreign.line}: TS${foreign.code}: ${foreign.message}`,
    };
  if (general || (ran.exitCode !== 0 && errors.length === 0)) return { problem: general ?? outputTail(ran, 3) };
  return {
    errors,
    files: new Set(lines.filter((line) => path.isAbsolute(line)).map((file) => relativePath(root, file))),
  };
}

export interface OwnCheckRequest {
  /** Where a TypeScript older than 7 is installed. */
  folder: string;
  /** An absolute path. Only its options count. */
  tsconfig: string;
  files: readonly string[];
  /** Texts that stand in for the disk. `null` hides a file. */
  overlay: readonly (readonly [string, string | null])[];
}

/** The errors in the given files, which are relative to `root`. */
export async function checkWithOwnTypeScript(root: string, request: OwnCheckRequest): Promise<TypeScriptError[]> {
  const child = new URL('own-typescript-child.js', import.meta.url);
  try {
    return await askChild(child, request, { cwd: root, timeoutMs: TIMEOUT_MS });
  } catch (error) {
    throw new CannotRun(`the TypeScript in ${request.folder} failed: ${messageOf(error)}`);
  }
}
