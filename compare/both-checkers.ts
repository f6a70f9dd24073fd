import path from 'node:path';
import { FlowCopy } from '../checkers/flow-copy.ts';
import { isAboutSpelling, type FlowError } from '../checkers/flow-error.ts';
import type { TypeScriptError } from '../checkers/typescript-error.ts';
import { TypeScriptProcess } from '../checkers/typescript-process.ts';
import { folderHolding } from '../project/files.ts';
import { hasPragma, withOpening } from '../project/header.ts';
import type { Pair, Trees } from './pairs.ts';

export interface Message {
  file: string;
  line: number;
  /** Flow counts bytes, and TypeScript UTF-16 units. */
  column: number;
  code: string;
  message: string;
  /** TypeScript's explanations under the message. */
  details?: string[];
}

export interface Verdicts {
  flowVersion: string;
  flow: Message[];
  typescript: Message[];
  /** Flow's errors about old spellings, which are left out. */
  oldSpellings: number;
}

export function verdictsFrom(flow: { version: string; errors: FlowError[] }, errors: TypeScriptError[]): Verdicts {
  const counted = flow.errors.filter((error) => !isAboutSpelling(error));
  return {
    flowVersion: flow.version,
    flow: counted.map(({ file, line, column, code = '', message }) => ({ file, line, column, code, message })),
    typescript: errors.map(({ file, line, column, code, message, details }) => ({
      file,
      line,
      column,
      code: `TS${code}`,
      message,
      details,
    })),
    oldSpellings: flow.errors.length - counted.length,
  };
}

const PRAGMA = '/* @flow */ ';

/** On the first line that can take it, so that no line moves. */
const withPragma = (text: string): string => (hasPragma(text, 'flow') ? text : withOpening(text, PRAGMA));

/** An error at its place in `text`, which Flow saw with a pragma. */
function withoutPragma(error: FlowError, text: string | undefined): FlowError {
  const isMoved = text !== undefined && !hasPragma(text, 'flow') && error.line === (text.startsWith('#!') ? 2 : 1);
  return isMoved ? { ...error, column: error.column - PRAGMA.length } : error;
}

/** Checks other texts for the paired files, and leaves both trees as they are. */
export type CheckBoth = (pairs: readonly Pair[]) => Promise<Verdicts>;

export async function withBothCheckers<T>(
  trees: Trees,
  timeoutMs: number,
  use: (check: CheckBoth) => Promise<T>,
): Promise<T> {
  const root = trees.typescriptRoot;
  const files = [
    ...trees.pairs.map((pair) => pair.typescript.file),
    ...trees.unpaired.typescript,
    ...(trees.ambient ?? []),
  ];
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
      const flowTexts = textsOf('flow');
      if (trees.isOneFile) for (const [file, text] of flowTexts) flowTexts.set(file, withPragma(text));
      flowRun = copy.check(flowTexts, { timeoutMs, signal: stop.signal });
      const [flow, errors] = await Promise.all([flowRun, compiler.check(textsOf('typescript'), timeoutMs)]);
      const given = textsOf('flow');
      const placed = trees.isOneFile ? flow.errors.map((one) => withoutPragma(one, given.get(one.file))) : flow.errors;
      return verdictsFrom({ ...flow, errors: placed }, errors);
    });
  } finally {
    // When one checker fails, the other may still be at work.
    stop.abort();
    await Promise.allSettled([flowRun, compiler.close()]);
    copy.close();
  }
}
