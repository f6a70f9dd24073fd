// Asks a Flow server for the types of many files. It works on while TypeScript's API blocks flowshift's own thread.
import { spawnSync } from 'node:child_process';
import { hasPragma } from '../project/header.ts';
import { readSource } from '../project/read-source.ts';
import { answerParent } from '../toolchain/process.ts';
import type { FlowType } from './flow-types.ts';

export interface TypesRequest {
  /** A `dump-types` command, which a file's path completes. */
  command: string[];
  files: string[];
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

/** Unset if Flow gives no answer in time. */
function dumpTypes(file: string, [binary, ...args]: string[]): FlowType[] | undefined {
  const options = { encoding: 'utf8', maxBuffer: Infinity, timeout: TIMEOUT_MS } as const;
  const ask = (more: string[], input?: string): FlowType[] | undefined => {
    const { stdout, signal } = spawnSync(binary, [...args, ...more], { ...options, input });
    return signal ? undefined : typesFrom(stdout);
  };
  const { text } = readSource(file);
  if (hasPragma(text, 'flow')) return ask([file]);
  // Even under `all=true`, Flow infers less here for a file that lacks the pragma.
  const types = ask(['--path', file], `// @flow\n${text.replace(/^#!/, '//')}`);
  return types?.map((type) => ({ ...type, line: type.line - 1, endline: type.endline - 1 }));
}

// The answers end at the first file that gets none.
answerParent(async ({ command, files }: TypesRequest): Promise<FlowType[][]> => {
  const answers: FlowType[][] = [];
  for (const file of files) {
    const types = dumpTypes(file, command);
    if (!types) break;
    answers.push(types);
  }
  return answers;
});
