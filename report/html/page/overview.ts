import { digits } from '../../count.ts';
import type { Figure, List } from '../model.ts';
import { entryOf, fileNamed, report, tally, valuesOf, type Filter } from './data.ts';
import { button, h } from './dom.ts';
import { linkTo } from './route.ts';

/** Narrows the tree and opens its first file. */
export type Explore = (filter: Filter | undefined, search: string) => void;

const SHOWN_AT_FIRST = 8;

function panel(title: string, total: number, items: readonly HTMLElement[], className = ''): HTMLElement | undefined {
  if (items.length === 0) return undefined;
  const rest = items.length > SHOWN_AT_FIRST + 1 ? items.slice(SHOWN_AT_FIRST) : [];
  const more: HTMLElement = button(
    'more',
    () => more.replaceWith(h('div', {}, rest)),
    `Show ${digits(rest.length)} more`,
  );
  return h(
    'section',
    `panel ${className}`,
    h('h2', {}, title, h('span', 'pill', digits(total))),
    items.slice(0, items.length - rest.length),
    rest.length > 0 && more,
  );
}

function chart(
  title: string,
  tone: string,
  values: readonly [string, number][],
  open: (value: string) => void,
): HTMLElement | undefined {
  const bars = values.map(([value, amount]) => {
    const bar = h('span', 'length');
    bar.style.width = `${(100 * amount) / values[0][1]}%`;
    const element = button(
      'bar',
      () => open(value),
      h('span', 'track', bar, value),
      h('span', 'amount', digits(amount)),
    );
    element.title = entryOf(value)?.what ?? value;
    return element;
  });
  return panel(
    title,
    values.reduce((sum, [, amount]) => sum + amount, 0),
    bars,
    `chart ${tone}`,
  );
}

const figure = ({ label, value, detail, tone = 'plain' }: Figure): HTMLElement =>
  h('div', 'figure', h('dt', {}, label), h('dd', `value ${tone}`, value), h('dd', {}, detail));

function list({ title, items }: List): HTMLElement | undefined {
  const rows = items.map(({ text, place }) => {
    const name = place && `${place.file}${place.line ? `:${place.line}` : ''}`;
    return h(
      'p',
      'item',
      place && (fileNamed(place.file) ? h('a', { href: linkTo(place) }, name) : h('code', {}, name)),
      h('span', {}, text),
    );
  });
  return panel(title, rows.length, rows, 'list');
}

const TOP_FOLDER = '(top folder)';

export function overview(explore: Explore): HTMLElement {
  const byFacet = (title: string, tone: string, facet: Filter['facet']): HTMLElement | undefined =>
    chart(title, tone, valuesOf(facet), (value) => explore({ facet, value }, ''));
  const work = report.files.flatMap(({ newPath, notes }) =>
    notes.flatMap(({ cause }) => (cause === undefined ? [] : newPath)),
  );
  const folders = tally(work.map((name) => name.slice(0, name.lastIndexOf('/') + 1) || TOP_FOLDER));
  return h(
    'div',
    'overview',
    h('h1', {}, report.project),
    h('p', 'headline', report.headline, work.length === 0 && h('strong', 'good', ' No work is left.')),
    h('dl', 'figures', report.figures.map(figure)),
    h(
      'div',
      'panels',
      byFacet('Left, by cause', 'work', 'cause'),
      chart('Left, by folder', 'work', folders, (folder) => explore(undefined, folder === TOP_FOLDER ? '' : folder)),
      byFacet('Changes, by rule', '', 'rule'),
      byFacet('Verdicts', '', 'verdict'),
      report.lists.map(list),
    ),
  );
}
