// The words for `status --since`.
import path from 'node:path';
import type { DebtKind } from '../migrate/status/counts.ts';
import type { Growth, NewDebt } from '../migrate/status/growth.ts';
import { colors } from './colors.ts';
import { count } from './count.ts';
import { annotation } from './github.ts';
import { listed, page, printable, section } from './text.ts';

const NOUNS: Record<DebtKind, string> = { suppressions: 'suppression', anys: '`any`', flowFiles: 'Flow file' };
const KINDS = Object.keys(NOUNS) as DebtKind[];

function verdict({ ref, change }: Growth): string {
  const amounts = (sign: number, word: string): string[] =>
    KINDS.filter((kind) => Math.sign(change[kind]) === sign).map((kind) =>
      count(Math.abs(change[kind]), `${word} ${NOUNS[kind]}`),
    );
  const changes = [...amounts(1, 'more'), ...amounts(-1, 'fewer')];
  const words = changes.length > 0 ? listed(changes) : 'as many suppressions, `any`s and Flow files';
  return `Since ${printable(ref)}: ${words}.`;
}

const placeLine = ({ file, line, source }: NewDebt): string =>
  printable(source ? `${file}:${line}  ${source.slice(0, 120)}` : file);

export function growthSummary(growth: Growth): string {
  const linesOf = (wanted: DebtKind): string[] => growth.places.filter(({ kind }) => kind === wanted).map(placeLine);
  const sections = KINDS.flatMap((kind) => section(`New ${NOUNS[kind]}s`, [...new Set(linesOf(kind))]));
  return page([colors.bold(verdict(growth)), ...sections]);
}

/** `prefix` leads from the top of the repository to the project, since GitHub takes paths from the top. */
export function growthGithub(growth: Growth, prefix: string): string {
  const annotations = growth.places.map(({ kind, file, line }) =>
    annotation(path.posix.join(prefix, file), line, `This ${NOUNS[kind]} is new since ${growth.ref}.`),
  );
  return `${[...annotations, verdict(growth)].join('\n')}\n`;
}
