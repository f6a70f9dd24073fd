import type { Wrapper } from '../codemods/brand/index.ts';
import type { BrandResult } from '../migrate/brand.ts';
import { count } from './count.ts';
import { diagnosticLine, firstOf, page, printable, section } from './text.ts';

const wrapperLine = ({ name, file, line }: Wrapper): string => printable(`${name} (${file}:${line})`);

export function brandSummary({ converted, refused, mixUps, changes, written }: BrandResult): string {
  const outcome = written
    ? `Changed ${count(changes.length, 'file')}.`
    : `Dry run: --write would change ${count(changes.length, 'file')}.`;
  const nothing = refused.length > 0 ? 'Nothing to change.' : 'Found no wrapper classes.';
  return page([
    ...section('Branded', converted.map(wrapperLine)),
    ...section(
      'Left as classes',
      refused.flatMap((wrapper) =>
        [wrapperLine(wrapper)].concat(firstOf(wrapper.reasons.map(diagnosticLine), 3).map((line) => `  ${line}`)),
      ),
    ),
    ...section(
      'Mix-ups that the brands uncovered',
      mixUps.map(({ file, line, column, code, message }) =>
        printable(`${file}:${line}:${column}: TS${code}: ${message}`),
      ),
    ),
    changes.length > 0 ? outcome : nothing,
  ]);
}
