import path from 'node:path';
import { FlowCopy } from '../checkers/flow-copy.ts';
import { folderHolding } from '../project/files.ts';
import { TypeScriptProcess } from '../checkers/typescript-process.ts';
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

export async function withBothCheckers<T>(
  trees: Trees,
  timeoutMs: number,
  use: (check: CheckBoth) => Promise<T>,
): Promise<T> {
  const root = trees.typescriptRoot;
  const files = [...trees.pairs.map((pair) => pair.typescript.file), ...trees.unpaired.typescript];
  const copy = new FlowCopy(trees.flowRoot);
  const compiler = new TypeScriptProcess({
    root,
    files,
    tsconfig: path.join(folderHolding('tsconfig.json', root) ?? root, 'tsconfig.json'),
  });
  const stop = new AbortController();
  let flowRun: ReturnType<FlowCopy['check']> | undefined;
  try {
    return await use(async (pairs) => {
      const textsOf = (side: keyof Pair): Map<string, string> =>
        new Map(pairs.map((pair) => [pair[side].file, pair[side].text]));
      flowRun = copy.check(textsOf('flow'), { timeoutMs, signal: stop.signal });
      const [flow, errors] = await Promise.all([flowRun, compiler.check(textsOf('typescript'), timeoutMs)]);
      return {
        flowVersion: flow.version,
        flow: flow.errors.map(({ file, line, code = '', message }) => ({ file, line, code, message })),
        typescript: errors.map(({ file, line, code, message }) => ({ file, line, code: `TS${code}`, message })),
      };
    });
  } finally {
    // When one checker fails, the other may still be at work.
    stop.abort();
    await Promise.allSettled([flowRun, compiler.close()]);
    copy.close();
  }
}
