import type { Diagnostic } from '../project/changes.ts';
import { groupBy } from '../support/group-by.ts';
import { colors } from './colors.ts';

/** File names and messages come from the user's code, and must not steer the terminal. */
// oxlint-disable-next-line no-control-regex
export const printable = (text: string): string => text.replace(/[\x00-\x08\x0a-\x1f\x7f-\x9f]/g, '\uFFFD');

export function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [[colors.bold(title), ...lines.map((line) => `  ${line}`)].join('\n')];
}

/** The first `limit` lines, and how many more there are. */
export function firstOf(lines: readonly string[], limit: number): string[] {
  return lines.length <= limit + 1
    ? [...lines]
    : [...lines.slice(0, limit), colors.dim(`and ${lines.length - limit} more`)];
}

export function diagnosticLine({ file, line, column, severity, code, message }: Diagnostic): string {
  const paint = severity === 'error' ? colors.red : colors.yellow;
  return `${printable(file)}:${line}:${column}: ${paint(severity)} ${code}: ${printable(message)}`;
}

/** Every error, and the first few warnings of each kind. */
export function diagnosticSections(diagnostics: readonly Diagnostic[]): string[] {
  const warnings = groupBy(
    diagnostics.filter(({ severity }) => severity === 'warning'),
    ({ code }) => code,
  );
  return [
    ...section(
      'Warnings',
      [...warnings.values()].flatMap((group) => firstOf(group.map(diagnosticLine), 2)),
    ),
    ...section('Left untouched', diagnostics.filter(({ severity }) => severity === 'error').map(diagnosticLine)),
  ];
}

export const page = (sections: readonly string[]): string => `${sections.join('\n\n')}\n`;

export const listed = (words: readonly string[]): string => new Intl.ListFormat('en-GB').format(words);
