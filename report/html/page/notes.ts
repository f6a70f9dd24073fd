import type { Note } from '../model.ts';
import { entryOf } from './data.ts';
import { h, prose } from './dom.ts';

function noteCard({ tone, title, code, verdict, excerpt, message }: Note): HTMLElement {
  const entry = entryOf(code ?? '');
  return h(
    'div',
    `note ${tone}`,
    h('div', 'note-head', h('strong', {}, title), code && h('code', {}, code), verdict && h('span', 'verdict', verdict)),
    excerpt && h('code', 'excerpt', excerpt),
    message && h('div', 'message', message),
    entry?.kind === 'diagnostic' && h('div', 'advice', prose(`${entry.why} ${entry.todo}`)),
  );
}

/** Each note under its own side. */
export function noteCards(notes: readonly Note[]): HTMLElement | undefined {
  if (notes.length === 0) return undefined;
  const columns = (['wide', 'before', 'after'] as const).map((column) => {
    const own = notes.filter(({ side, isWide }) => (isWide ? 'wide' : side) === column);
    return own.length > 0 && h('div', column, own.map(noteCard));
  });
  return h('div', 'notes', columns);
}

export function ruleExplanation(rule: string): HTMLElement {
  const entry = entryOf(rule);
  return h('p', {}, h('span', 'chip', rule), ' ', entry && [prose(entry.what), ' ', h('span', 'why', prose(entry.why))]);
}
