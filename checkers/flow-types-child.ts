// Asks a Flow server for the types of many files. It works on while TypeScript's API blocks flowshift's own thread.
import { spawnSync } from 'node:child_process';
import { answerParent } from '../toolchain/process.ts';
import { typesFrom, type FlowType } from './flow-types.ts';

export interface TypesRequest {
  /** The command, which a file's path completes. */
  line: string[];
  files: string[];
}

answerParent(async ({ line: [binary, ...args], files }: TypesRequest): Promise<FlowType[][]> =>
  files.map((file) => typesFrom(spawnSync(binary, [...args, file], { encoding: 'utf8', maxBuffer: Infinity }).stdout)),
);
