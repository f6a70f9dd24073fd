import type { BrandedAlias, Declared, RefusedWrapper } from '../codemods/brand/plan.ts';
import type { BrandResult } from '../migrate/branding/result.ts';
import type { Diagnostic, FileChange } from '../project/changes.ts';
import { groupBy } from '../support/group-by.ts';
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

/** Past this many, the list is no longer a quick job. */
const FEW_PLACES = 5;

const placesOf = ({ placesToChange = Infinity }: RefusedWrapper): number => Math.min(placesToChange, FEW_PLACES + 1);

function keptLines(wrapper: RefusedWrapper): string[] {
  const places = placesOf(wrapper);
  if (places > FEW_PLACES) return withReasons(wrapper);
  const these = places === 1 ? 'this place' : `these ${places} places`;
  return [`${nameLine(wrapper)}: change ${these} and it converts`, ...wrapper.reasons.map(reasonLine)];
}

function nearMissLines({ nearMisses }: BrandResult): string[] {
  return [...groupBy(nearMisses, ({ reason }) => reason)].flatMap(([reason, group]) => [
    `${reason}:`,
    ...firstOf(group.map(nameLine), FEW_PLACES).map((line) => `  ${line}`),
  ]);
}

const publishedLines = ({ name, published }: BrandedAlias): string[] =>
  firstOf(
    published.map((taker) => `${nameLine(taker)}: ${printable(name)}`),
    FEW_PLACES,
  );

const CLASS_TITLES: Record<RefusedWrapper['brand'], string> = {
  added: 'Kept as classes, with a type-only brand',
  existing: 'Kept as classes, distinct already',
  none: 'Kept as classes, and still not distinct',
};

const ALIAS_TITLES: Record<BrandedAlias['brand'], string> = {
  loose: 'Branded aliases, which still take a plain value',
  opaque: 'Opaque aliases',
  existing: 'Aliases that have a brand already',
  none: 'Aliases left plain',
};

const BASE_TITLES = {
  converted: 'Their bases, now branded types too',
  shared: 'Their bases, kept as classes, with shared functions beside them',
  unchanged: 'Their bases, unchanged',
};

const EFFECTS: Record<string, string> = {
  'brand-value-use': 'uses follow a converted class',
  'brand-shared-base': 'shared functions stand beside a base class',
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

function outcomeOf({ changes, written, refused, aliases, nearMisses }: BrandResult): string {
  const files = count(changes.length, 'file');
  if (changes.length > 0) return written ? `Changed ${files}.` : `Dry run: --write would change ${files}.`;
  if (refused.length + aliases.length > 0) return 'Nothing to change.';
  return nearMisses.length > 0 ? 'Nothing to change: found only near misses.' : 'Found no wrapper classes.';
}

/** What became of each wrapper and alias, and the mix-ups, in sections. */
export function brandFindings(result: BrandResult): string[] {
  const { converted, refused, bases, markers, aliases, casts, mixUps, changes } = result;
  const grouped = <Item>(
    titles: Record<string, string>,
    groups: ReadonlyMap<string, Item[]>,
    linesOf: (item: Item) => string | string[],
  ): string[] =>
    Object.entries(titles).flatMap(([key, title]) => section(title, groups.get(key)?.flatMap(linesOf) ?? []));
  const fewestFirst = refused.toSorted((a, b) => placesOf(a) - placesOf(b));
  const changedBases = bases.filter(({ form }) => form);
  const branded = [...refused, ...aliases].filter(({ brand }) => brand !== 'existing' && brand !== 'none');
  const declaring = new Set([...converted, ...branded, ...changedBases, ...markers].map(({ file }) => file));
  return [
    ...section('Branded', converted.map(nameLine)),
    ...grouped(
      CLASS_TITLES,
      groupBy(fewestFirst, ({ brand }) => brand),
      keptLines,
    ),
    ...grouped(
      BASE_TITLES,
      groupBy(bases, ({ form }) => form ?? 'unchanged'),
      nameLine,
    ),
    ...section('Empty classes that are their type arguments, with a type-only brand', markers.map(nameLine)),
    ...section(
      'Near misses, not taken for wrappers (--only NAME takes one with a single field)',
      nearMissLines(result),
    ),
    ...grouped(
      ALIAS_TITLES,
      groupBy(aliases, ({ brand }) => brand),
      withReasons,
    ),
    ...section(
      "Published signatures that will refuse the plain values of the package's users",
      aliases.flatMap(publishedLines),
    ),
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
