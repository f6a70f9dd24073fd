// Asks a Flow server for the types of many files. It works on while TypeScript's API blocks flowshift's own thread.
import { answerParent } from '../toolchain/process.ts';
import { dumpTypes, type FlowType, type TypesCommand } from './flow-types.ts';

export interface TypesRequest {
  command: TypesCommand;
  files: string[];
}

answerParent(async ({ command, files }: TypesRequest): Promise<FlowType[][]> =>
  files.map((file) => dumpTypes(file, command)),
);
