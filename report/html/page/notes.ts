import { groupBy } from '../../../support/group-by.ts';
import type { Note, Side } from '../model.ts';
import { entryOf } from './data.ts';
import { h, prose } from './dom.ts';

function noteCard({ tone, title, code, verdict, excerpt, message }: Note): HTMLElement {
  const entry = entryOf(code ?? '');
  return h(
    'div',
    `note ${tone}`,
    h(
      'div',
      'note-head',
      h('strong', {}, title),
      code && h('code', {}, code),
      verdict && h('span', 'verdict', verdict),
    ),
    excerpt && h('code', 'excerpt', excerpt),
    message && h('div', 'message', message),
    entry?.kind === 'diagnostic' && h('div', 'advice', prose(`${entry.why} ${entry.todo}`)),
  );
}

/** Each note under its own side. A wide note heads those that follow it. */
export function noteCards(notes: readonly Note[]): HTMLElement | undefined {
  if (notes.length === 0) return undefined;
  let headings = 0;
  const groups = [...groupBy(notes, ({ isWide }) => (isWide ? ++headings : headings)).values()];
  const columnOf = (group: readonly Note[], column: 'wide' | Side): HTMLElement | false => {
    const own = group.filter(({ side, isWide }) => (isWide ? 'wide' : side) === column);
    return own.length > 0 && h('div', column, own.map(noteCard));
  };
  return h(
    'div',
    'notes',
    groups.map((group) => [columnOf(group, 'wide'), columnOf(group, 'before'), columnOf(group, 'after')]),
  );
}

export function ruleExplanation(rule: string): HTMLElement {
  const entry = entryOf(rule);
  return h(
    'p',
    {},
    h('span', 'chip', rule),
    ' ',
    entry && [prose(entry.what), ' ', h('span', 'why', prose(entry.why))],
  );
}
