import { spawnSync } from 'node:child_process';
import { hasPragma } from '../project/header.ts';
import { readSource } from '../project/read-source.ts';

/** The type that Flow gives one stretch of code. Lines and columns count from 1, and the end is inclusive. */
export interface FlowType {
  line: number;
  start: number;
  endline: number;
  end: number;
  type: string;
}

/** Reads the answer of `dump-types`, and drops its bulky reasons. Empty if it is no list. */
export function typesFrom(json: string): FlowType[] {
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

/** A `dump-types` command, which a file's path completes. */
export interface TypesCommand {
  line: string[];
  timeoutMs: number;
}

/** Blocks until Flow has answered. */
export function dumpTypes(file: string, { line: [binary, ...args], timeoutMs }: TypesCommand): FlowType[] {
  const options = { encoding: 'utf8', maxBuffer: Infinity, timeout: timeoutMs } as const;
  const ask = (more: string[], input?: string): FlowType[] =>
    typesFrom(spawnSync(binary, [...args, ...more], { ...options, input }).stdout);
  const { text } = readSource(file);
  if (hasPragma(text, 'flow')) return ask([file]);
  // Even under `all=true`, Flow infers less here for a file that lacks the pragma.
  const types = ask(['--path', file], `// @flow\n${text.replace(/^#!/, '//')}`);
  return types.map((type) => ({ ...type, line: type.line - 1, endline: type.endline - 1 }));
}
