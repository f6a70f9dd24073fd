import path from 'node:path';
import { FlowCopy } from '../checkers/flow-copy.ts';
import { folderHolding } from '../checkers/flow-install.ts';
import { TypeScriptProject } from '../checkers/typescript.ts';
import { CannotRun } from '../project/errors.ts';
import type { Pair, Trees } from './pairs.ts';

export interface Message {
  file: string;
  line: number;
  code: string;
  message: string;
}

export interface Verdicts {
  flowVersion: string;
  flow: Message[];
  typescript: Message[];
}

/** Checks other texts for the paired files, and leaves both trees as they are. */
export type CheckBoth = (pairs: readonly Pair[]) => Promise<Verdicts>;

export async function withBothCheckers<T>(trees: Trees, use: (check: CheckBoth) => Promise<T>): Promise<T> {
  const root = trees.typescriptRoot;
  const files = [...trees.pairs.map((pair) => pair.typescript.file), ...trees.unpaired.typescript];
  const project = new TypeScriptProject({ root, files, tsconfig: path.join(folderHolding('tsconfig.json', root) ?? root, 'tsconfig.json') });
  let copy: FlowCopy | undefined;
  try {
    const [problem] = project.configErrors();
    if (problem) throw new CannotRun(`TypeScript cannot check ${root}: ${problem}`);
    const flowCopy = (copy = new FlowCopy(trees.flowRoot));
    return await use(async (pairs) => {
      const textsOf = (side: keyof Pair): Map<string, string> => new Map(pairs.map((pair) => [pair[side].file, pair[side].text]));
      // Flow is a process of its own, so it works while the call to TypeScript blocks.
      const running = flowCopy.check(textsOf('flow'));
      running.catch(() => {});
      project.update(textsOf('typescript'));
      const errors = project.errors();
      const flow = await running;
      return {
        flowVersion: flow.version,
        flow: flow.errors.map(({ file, line, code = '', message }) => ({ file, line, code, message })),
        typescript: errors.map(({ file, line, code, message }) => ({ file, line, code: `TS${code}`, message })),
      };
    });
  } finally {
    copy?.close();
    project.close();
  }
}
