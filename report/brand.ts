import type { BrandedAlias, Declared, RefusedWrapper } from '../codemods/brand/plan.ts';
import type { BrandResult } from '../migrate/branding/result.ts';
import type { Diagnostic, FileChange } from '../project/changes.ts';
import { colors } from './colors.ts';
import { count } from './count.ts';
import { firstOf, page, printable, section } from './text.ts';

const nameLine = ({ name, file, line }: Declared): string => printable(`${name} (${file}:${line})`);

const reasonLine = ({ file, line, column, code, message }: Diagnostic): string =>
  `  ${printable(`${file}:${line}:${column}`)}: ${colors.yellow(code)}: ${printable(message)}`;

/** A reason that stands at the declaration itself shares its line. */
function withReasons(declared: RefusedWrapper | BrandedAlias): string[] {
  const [first, ...others] = declared.reasons;
  if (first?.file === declared.file && first.line === declared.line && others.length === 0)
    return [`${nameLine(declared)}: ${colors.yellow(first.code)}: ${printable(first.message)}`];
  return [nameLine(declared), ...firstOf(declared.reasons.map(reasonLine), 2).map((line) => line.replace(/^ */, '  '))];
}

const CLASS_TITLES: Record<RefusedWrapper['brand'], string> = {
  added: 'Kept as classes, with a type-only brand',
  existing: 'Kept as classes, distinct already by a member of their own',
  none: 'Kept as classes, and still not distinct',
};

const ALIAS_TITLES: Record<BrandedAlias['brand'], string> = {
  loose: 'Branded aliases, which still take a plain value',
  opaque: 'Opaque aliases',
  existing: 'Aliases that have a brand already',
  none: 'Aliases left plain',
};

const EFFECTS: Record<string, string> = {
  'brand-value-use': 'uses follow a converted class',
  'brand-unused-base': 'an unused base class, or its import, is removed',
  'brand-alias-cast': 'casts',
  'brand-mix-up': 'mix-ups are marked',
};

function otherChange({ path, after, rules }: FileChange): string {
  const effects = new Set(rules.flatMap(({ rule }) => EFFECTS[rule] ?? []));
  return printable(
    `${path}: ${after === null ? 'deleted, as it held only an unused base class' : [...effects].join('; ')}`,
  );
}

function mixUpAdvice({ mixUps, suppressed, checkingRunner }: BrandResult): string[] {
  const open = mixUps.length - suppressed;
  const why = checkingRunner ? `, as ${checkingRunner} may run no file with a type error` : '';
  const marked = `A directive marks ${count(suppressed, 'mix-up')}${why}. Fix each, and remove its "Mix-up:" comment.`;
  const hint = suppressed > 0 ? '' : ' --suppress marks each instead.';
  const left = `The type check fails at ${count(open, 'mix-up')}.${hint}`;
  return [...(suppressed > 0 ? [marked] : []), ...(open > 0 ? [left] : [])];
}

function outcomeOf({ changes, written, refused, aliases }: BrandResult): string {
  const files = count(changes.length, 'file');
  if (changes.length > 0) return written ? `Changed ${files}.` : `Dry run: --write would change ${files}.`;
  return refused.length + aliases.length > 0 ? 'Nothing to change.' : 'Found no wrapper classes.';
}

/** What became of each wrapper and alias, and the mix-ups, in sections. */
export function brandFindings(result: BrandResult): string[] {
  const { converted, refused, bases, markers, aliases, casts, mixUps, changes } = result;
  const grouped = (all: readonly (RefusedWrapper | BrandedAlias)[], titles: Record<string, string>): string[] =>
    Object.entries(titles).flatMap(([brand, title]) =>
      section(title, all.filter((each) => each.brand === brand).flatMap(withReasons)),
    );
  const branded = [...refused, ...aliases].filter(({ brand }) => brand !== 'existing' && brand !== 'none');
  const declaring = new Set([...converted, ...branded, ...markers].map(({ file }) => file));
  return [
    ...section('Branded', converted.map(nameLine)),
    ...grouped(refused, CLASS_TITLES),
    ...section('Their bases, unchanged', bases.map(nameLine)),
    ...section('Empty classes that are their type arguments, with a type-only brand', markers.map(nameLine)),
    ...grouped(aliases, ALIAS_TITLES),
    ...section(
      'Casts where a plain value enters',
      casts.map(({ file, line, column, type }) => printable(`${file}:${line}:${column}: as ${type}`)),
    ),
    ...section('Other files that change', changes.filter(({ path }) => !declaring.has(path)).map(otherChange)),
    ...section(
      'Mix-ups that the brands uncovered',
      mixUps.map(({ file, line, column, code, message }) =>
        printable(`${file}:${line}:${column}: TS${code}: ${message}`),
      ),
    ),
  ];
}

export const brandSummary = (result: BrandResult): string =>
  page([...brandFindings(result), [...mixUpAdvice(result), outcomeOf(result)].join('\n')]);
