import { parseSync, Visitor } from 'oxc-parser';
import { BORDER_REASON } from '../../codemods/to-flow/suppress.ts';
import { isTypeScript } from '../../project/paths.ts';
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
  /** `@ts-expect-error` and `@ts-ignore`, and the comments by which flowshift kept Flow green. */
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

function escapesIn(file: string, text: string): Pick<Counts, 'suppressions' | 'anys'> {
  const { program, comments } = parseSync(file, text);
  let anys = 0;
  new Visitor({ TSAnyKeyword: () => void anys++ }).visit(program);
  return {
    anys,
    suppressions: comments.filter(({ value }) => /^[\s*/]*@ts-(expect-error|ignore)\b/.test(value)).length,
  };
}

export function countFile(file: string, modules: Modules): Counts {
  const text = modules.textOf(file);
  const lines = text.split('\n').length - Number(text === '' || text.endsWith('\n'));
  const suppressions = text.split(BORDER_REASON).length - 1;
  if (!modules.survey.has(file)) return { ...NONE, generatedFiles: 1, suppressions };
  if (isTypeScript(file)) return { ...NONE, typeScriptFiles: 1, typeScriptLines: lines, ...escapesIn(file, text) };
  return modules.isFlow(file) ? { ...NONE, flowFiles: 1, flowLines: lines, suppressions } : { ...NONE, plainFiles: 1 };
}

export function sumOf(all: readonly Counts[]): Counts {
  const sum = { ...NONE };
  for (const counts of all) for (const key of Object.keys(NONE) as (keyof Counts)[]) sum[key] += counts[key];
  return sum;
}
