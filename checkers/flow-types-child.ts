// Asks a Flow server for the types of many files. It works on while TypeScript's API blocks flowshift's own thread.
import { spawnSync } from 'node:child_process';
import { hasPragma } from '../project/header.ts';
import { readSource } from '../project/read-source.ts';
import { answerParent } from '../toolchain/process.ts';
import { typesFrom, type FlowType } from './flow-types.ts';

export interface TypesRequest {
  /** The command, which a file's path completes. */
  line: string[];
  files: string[];
}

function typesIn(file: string, [binary, ...args]: readonly string[]): FlowType[] {
  const ask = (more: string[], input?: string): FlowType[] =>
    typesFrom(spawnSync(binary, [...args, ...more], { input, encoding: 'utf8', maxBuffer: Infinity }).stdout);
  const { text } = readSource(file);
  if (hasPragma(text, 'flow')) return ask([file]);
  // Even under `all=true`, Flow infers less here for a file that lacks the pragma.
  const types = ask(['--path', file], `// @flow\n${text.replace(/^#!/, '//')}`);
  return types.map((type) => ({ ...type, line: type.line - 1, endline: type.endline - 1 }));
}

answerParent(async ({ line, files }: TypesRequest): Promise<FlowType[][]> => files.map((file) => typesIn(file, line)));
