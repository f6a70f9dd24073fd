import path from 'node:path';
import { parseSync, Visitor } from 'oxc-parser';
import { BORDER_REASON } from '../../codemods/to-flow/suppress.ts';
import { Lines, type Position } from '../../project/lines.ts';
import { isFixture, isTypeScript } from '../../project/paths.ts';
import type { Modules } from '../stages/plan/modules.ts';

export interface Counts {
  typeScriptFiles: number;
  typeScriptLines: number;
  flowFiles: number;
  flowLines: number;
  /** JavaScript without types, which need not move. */
  plainFiles: number;
  /** The declarations at the border. */
  generatedFiles: number;
  /** `@ts-expect-error`, `@ts-ignore` and `@ts-nocheck`, and the comments by which flowshift kept Flow green. */
  suppressions: number;
  /** Each `any` that is written in a TypeScript file. */
  anys: number;
}

const NONE: Counts = {
  typeScriptFiles: 0,
  typeScriptLines: 0,
  flowFiles: 0,
  flowLines: 0,
  plainFiles: 0,
  generatedFiles: 0,
  suppressions: 0,
  anys: 0,
};

/** What a migration sets out to have less of. */
export type DebtKind = 'suppressions' | 'anys' | 'flowFiles';

export interface Debt extends Position {
  kind: DebtKind;
  file: string;
}

function offsetsInTypeScript(file: string, text: string): [DebtKind, number][] {
  const { program, comments } = parseSync(file, text);
  const offsets = comments
    .filter(({ value }) => /^[\s*/]*@ts-(expect-error|ignore|nocheck)\b/.test(value))
    .map(({ start }): [DebtKind, number] => ['suppressions', start]);
  new Visitor({ TSAnyKeyword: ({ start }) => void offsets.push(['anys', start]) }).visit(program);
  return offsets;
}

function offsetsIn(file: string, text: string, modules: Modules): [DebtKind, number][] {
  const isGenerated = !modules.survey.has(file);
  if (isTypeScript(file) && !isGenerated) return offsetsInTypeScript(file, text);
  if (!isGenerated && !modules.isFlow(file)) return [];
  const atBorder = [...text.matchAll(new RegExp(BORDER_REASON, 'g'))];
  const suppressions = atBorder.map(({ index }): [DebtKind, number] => ['suppressions', index]);
  return isGenerated ? suppressions : [['flowFiles', 0], ...suppressions];
}

export function debtsIn(file: string, modules: Modules): Debt[] {
  const lines = new Lines(modules.textOf(file));
  return offsetsIn(file, lines.text, modules).map(([kind, offset]) => ({ kind, file, ...lines.positionAt(offset) }));
}

export function countFile(file: string, modules: Modules): Counts {
  const text = modules.textOf(file);
  const lines = text.split('\n').length - Number(text === '' || text.endsWith('\n'));
  const counts = { ...NONE };
  for (const { kind } of debtsIn(file, modules)) counts[kind]++;
  if (!modules.survey.has(file)) return { ...counts, generatedFiles: 1 };
  if (isTypeScript(file)) return { ...counts, typeScriptFiles: 1, typeScriptLines: lines };
  return modules.isFlow(file) ? { ...counts, flowLines: lines } : { ...counts, plainFiles: 1 };
}

/** The sources, without the generated declarations. */
export function sourcesOf(modules: Modules): string[] {
  return modules.all
    .flatMap(({ javaScript, flowTypes, typeScript, declarations }) => [javaScript, flowTypes, typeScript, declarations])
    .filter((file) => file !== undefined)
    .filter((file) => !isFixture(file) && !path.posix.basename(file).startsWith('flowshift-'));
}

export function sumOf(all: readonly Counts[]): Counts {
  const sum = { ...NONE };
  for (const counts of all) for (const key of Object.keys(NONE) as (keyof Counts)[]) sum[key] += counts[key];
  return sum;
}
