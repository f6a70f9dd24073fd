// Where a block of declarations goes in a file that repairs add to.
import type { TextEdit } from '../repair.ts';

const SCOPED = /^(declare (?:global|module '.*') \{)\n([^]*)\n\}$/;

/** A block joins an earlier one of the same scope. There is no edit for what the text has already. */
export function blockEdit(text: string, block: string): TextEdit | undefined {
  const [, opening, members = block] = SCOPED.exec(block) ?? [];
  const start = opening ? text.indexOf(`\n${opening}\n`) : -1;
  const end = start < 0 ? -1 : text.indexOf('\n}', start);
  if (end < 0) return text.includes(block) ? undefined : { start: text.length, end: text.length, text: `\n${block}\n` };
  const scope = text.slice(start, end);
  if (scope.includes(members)) return undefined;
  const standsApart = members.includes('\n') || scope.endsWith('}');
  return { start: end, end, text: `${standsApart ? '\n' : ''}\n${members}` };
}
