// Fits a summary on one screen, by shortening its least important parts first.
import { colors } from './colors.ts';
import { page, section } from './text.ts';

export interface Part {
  /** Without one, the items stand unindented. */
  title?: string;
  /** Each may have several lines. */
  items: readonly string[];
  /** How many items it may be cut down to. At 0 it gives way to `brief`. Unset, it is never cut. */
  fewest?: number;
  /** The whole part in one sentence. */
  brief?: string;
  /** The lower, the sooner it is cut. */
  rank?: number;
}

const SCREEN = { lines: 50, columns: 120 };
/** A part of this rank or higher is cut below five items only once all lesser ones are as short as they can be. */
export const ESSENTIAL = 10;
// oxlint-disable-next-line no-control-regex
const COLOR = /\x1b\[\d+m/g;

const heightOf = (text: string): number =>
  text
    .trimEnd()
    .split('\n')
    .reduce((sum, line) => sum + Math.max(1, Math.ceil(line.replace(COLOR, '').length / SCREEN.columns)), 0);

function textOf({ title, items }: Part, limit: number): string[] {
  const more = items.length > limit ? [colors.dim(`And ${items.length - limit} more.`)] : [];
  const lines = [...items.slice(0, limit), ...more].flatMap((item) => item.split('\n'));
  if (limit === 0 || lines.length === 0) return [];
  return title ? section(title, lines) : [lines.join('\n')];
}

/** The last part closes the summary, after the parts that became a sentence. */
function render(parts: readonly Part[], limits: ReadonlyMap<Part, number>): string {
  const briefs = parts.flatMap((part) => (limits.get(part) === 0 && part.brief) || []);
  const isCut = parts.some((part) => part.items.length > (limits.get(part) ?? Infinity));
  const texts = parts.map((part) => textOf(part, limits.get(part) ?? Infinity));
  const hint = isCut ? ['Add --verbose, --report FILE.html or --format json to see all of this in full.'] : [];
  return page([...texts.slice(0, -1).flat(), ...section('Also', [...briefs, ...hint]), ...texts.at(-1)!]);
}

export function onOneScreen(parts: readonly Part[], isVerbose: boolean): string {
  const cuttable = parts
    .filter(({ items, fewest }) => fewest !== undefined && items.length > 0)
    .toSorted((a, b) => (a.rank ?? 0) - (b.rank ?? 0));
  const cutsTo = (amounts: readonly number[], chosen: readonly Part[]): [Part, number][] =>
    amounts.flatMap((amount) => chosen.map((part): [Part, number] => [part, Math.max(amount, part.fewest!)]));
  const lesser = cuttable.filter(({ rank = 0 }) => rank < ESSENTIAL);
  const essential = cuttable.filter((part) => !lesser.includes(part));
  const cuts = [...cutsTo([10, 5], cuttable), ...cutsTo([0], lesser), ...cutsTo([3, 1], essential)];
  const limits = new Map<Part, number>();
  for (const [part, limit] of isVerbose ? [] : cuts) {
    if (heightOf(render(parts, limits)) <= SCREEN.lines) break;
    limits.set(part, limit);
  }
  return render(parts, limits);
}
