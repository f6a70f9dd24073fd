import { MagicString } from 'magic-string';

/** Replaces `start..end` by `text`; inserts when they are equal. `rule` is a code of the catalogue. */
export interface Edit {
  start: number;
  end: number;
  text: string;
  rule: string;
}

/**
 * Applies edits that do not overlap. Insertions at one offset keep their order, ahead of a replacement that starts
 * there.
 */
export function applyEdits(text: string, edits: readonly Omit<Edit, 'rule'>[]): string {
  const result = new MagicString(text);
  for (const edit of edits) if (edit.start < edit.end) result.update(edit.start, edit.end, edit.text);
  for (const edit of edits) if (edit.start === edit.end) result.appendLeft(edit.start, edit.text);
  return result.toString();
}

/**
 * Where an offset of the edited text was before. Inside new text, that is all that it replaced. `edits` are in order.
 */
export function originalRange(edits: readonly Edit[], offset: number): { start: number; end: number } {
  let shift = 0;
  for (const { start, end, text } of edits) {
    if (offset < start + shift) break;
    if (offset < start + shift + text.length) return { start, end: Math.max(start, end - 1) };
    shift += text.length - (end - start);
  }
  return { start: offset - shift, end: offset - shift };
}
