// Asks a Flow server for the types of many files. It works on while TypeScript's API blocks flowshift's own thread.
import { execFile } from 'node:child_process';
import { hasPragma } from '../project/header.ts';
import { readSource } from '../project/read-source.ts';
import { inParallel } from '../support/in-parallel.ts';
import { answerParent } from '../toolchain/process.ts';
import type { FlowType } from './flow-types.ts';

export interface TypesRequest {
  /** A `dump-types` command, which a file's path completes. */
  command: string[];
  files: string[];
  atOnce: number;
}

/** Reads the answer of `dump-types`, and drops its bulky reasons. Empty if it is no list. */
function typesFrom(json: string): FlowType[] {
  try {
    return (JSON.parse(json) as FlowType[]).map(({ line, start, endline, end, type }) => ({
      line,
      start,
      endline,
      end,
      type,
    }));
  } catch {
    return [];
  }
}

/** Flow prints each type in full. With a library such as Babel's, one file can take it minutes and gigabytes. */
const TIMEOUT_MS = 20_000;

/** Unset if Flow gives no answer in time. The server takes its clients in turn. */
async function dumpTypes(file: string, { command, atOnce }: TypesRequest): Promise<FlowType[] | undefined> {
  const [binary, ...args] = command;
  const options = { maxBuffer: Infinity, timeout: TIMEOUT_MS * atOnce };
  const ask = (more: string[], input?: string): Promise<FlowType[] | undefined> =>
    new Promise((resolve) => {
      const client = execFile(binary, [...args, ...more], options, (error, stdout) =>
        resolve(error?.signal ? undefined : typesFrom(stdout)),
      );
      // It may end without reading.
      client.stdin!.on('error', () => {}).end(input);
    });
  const { text } = readSource(file);
  if (hasPragma(text, 'flow')) return ask([file]);
  // Even under `all=true`, Flow infers less here for a file that lacks the pragma.
  const types = await ask(['--path', file], `// @flow\n${text.replace(/^#!/, '//')}`);
  return types?.map((type) => ({ ...type, line: type.line - 1, endline: type.endline - 1 }));
}

// The answers end at the first file that gets none.
answerParent(async (request: TypesRequest): Promise<FlowType[][]> => {
  const answers = await inParallel(request.files, request.atOnce, (file) => dumpTypes(file, request));
  const end = answers.indexOf(undefined);
  return answers.slice(0, end < 0 ? undefined : end) as FlowType[][];
});
