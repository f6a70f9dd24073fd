import type { Entry } from '../codemods/catalogue/entry.ts';
import { colors } from './colors.ts';
import { page, section } from './text.ts';

export function explanation(code: string, entry: Entry): string {
  return page([
    `${colors.bold(code)} (${entry.kind}): ${entry.what}`,
    ...section('Why', [entry.why]),
    ...section('What to do', entry.kind === 'diagnostic' ? [entry.todo] : []),
    ...section('Before', entry.before?.split('\n') ?? []),
    ...section('After', entry.after?.split('\n') ?? []),
  ]);
}

export function listOfCodes(catalogue: Readonly<Record<string, Entry>>): string {
  const width = Math.max(...Object.keys(catalogue).map((code) => code.length));
  const lines = (kind: Entry['kind']): string[] =>
    Object.entries(catalogue).flatMap(([code, entry]) =>
      entry.kind === kind ? `${code.padEnd(width)}  ${entry.what}` : [],
    );
  return page([...section('Rules', lines('rule')), ...section('Diagnostics', lines('diagnostic'))]);
}
