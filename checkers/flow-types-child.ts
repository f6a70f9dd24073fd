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

function dumpTypes(file: string, [binary, ...args]: string[]): FlowType[] {
  const options = { encoding: 'utf8', maxBuffer: Infinity } as const;
  const ask = (more: string[], input?: string): FlowType[] =>
    typesFrom(spawnSync(binary, [...args, ...more], { ...options, input }).stdout);
  const { text } = readSource(file);
  if (hasPragma(text, 'flow')) return ask([file]);
  // Even under `all=true`, Flow infers less here for a file that lacks the pragma.
  const types = ask(['--path', file], `// @flow\n${text.replace(/^#!/, '//')}`);
  return types.map((type) => ({ ...type, line: type.line - 1, endline: type.endline - 1 }));
}

answerParent(async ({ command, files }: TypesRequest): Promise<FlowType[][]> =>
  files.map((file) => dumpTypes(file, command)),
);
