import { MagicString } from 'magic-string';

/** Replaces `start..end` by `text`; inserts when they are equal. `rule` is a code of the catalogue. */
export interface Edit {
  start: number;
  end: number;
  text: string;
  rule: string;
}

/** Applies edits that do not overlap. Insertions at one offset keep their order, ahead of a replacement that starts there. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const result = new MagicString(text);
  for (const edit of edits) if (edit.start < edit.end) result.update(edit.start, edit.end, edit.text);
  for (const edit of edits) if (edit.start === edit.end) result.appendLeft(edit.start, edit.text);
  return result.toString();
}
