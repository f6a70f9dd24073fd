import path from 'node:path';
import type { BrandResult } from '../../migrate/branding/result.ts';
import { digits } from '../count.ts';
import { ChangedFiles } from './changed-files.ts';
import { debt, outcome } from './figures.ts';
import type { Report } from './model.ts';

const KEPT = { added: 'a class with a brand', existing: 'distinct already', none: 'left as a class' };

export function brandReport(result: BrandResult): Report {
  // A result that an earlier release stored may have neither of the last two.
  const { root, written, changes, refused, mixUps, aliases = [], nearMisses = [] } = result;
  const branded = aliases.filter(({ brand }) => brand === 'loose' || brand === 'opaque');
  const converted = [...result.converted, ...branded];
  const distinct = refused.filter(({ brand = 'none' }) => brand !== 'none');
  const files = new ChangedFiles(root, changes);
  for (const { file, line, name } of converted)
    files.add(file, { side: 'before', line, tone: 'good', title: name, message: '', verdict: 'branded', isWide: true });
  for (const { name, reasons, brand = 'none' } of refused)
    for (const reason of reasons) files.addDiagnostic(reason, { title: name, verdict: KEPT[brand] });
  for (const { file, line, code, message, details } of mixUps) {
    files.add(file, {
      side: 'after',
      line,
      tone: 'bad',
      title: 'TypeScript',
      code: `TS${code}`,
      message: [message, ...details].join('\n'),
      verdict: 'mix-up',
      cause: 'a brand uncovered a mix-up',
    });
  }
  return {
    command: 'brand',
    project: path.basename(root),
    headline: outcome(written),
    sides: { before: 'Classes', after: 'Brands' },
    figures: [
      { label: 'Files', value: digits(changes.length), detail: 'changed' },
      { label: 'Branded', value: digits(converted.length), detail: 'wrapper classes and aliases' },
      {
        label: 'Left as classes',
        value: digits(refused.length),
        detail: `${digits(distinct.length)} of them distinct`,
      },
      debt('Mix-ups', mixUps.length, 'errors that only the branded code has', 'bad'),
    ],
    lists: [
      {
        title: 'Mix-ups that the brands uncovered',
        items: mixUps.map(({ file, line, message }) => ({ text: message, place: { file, line } })),
      },
      {
        title: 'Left as classes',
        items: refused.flatMap(({ name, reasons }) =>
          reasons.slice(0, 1).map(({ file, line, message }) => ({
            text: `${name}: ${message}`,
            place: { file, line, side: 'before' as const },
          })),
        ),
      },
      {
        title: 'Near misses',
        items: nearMisses.map(({ name, reason, file, line }) => ({ text: `${name} (${file}:${line}): ${reason}` })),
      },
      {
        title: 'Branded',
        items: converted.map(({ name, file, line }) => ({ text: name, place: { file, line, side: 'before' } })),
      },
    ],
    files: files.all,
  };
}
