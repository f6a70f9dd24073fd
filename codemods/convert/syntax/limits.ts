import { Lines, type Position } from '../../../project/lines.ts';

const MAX_BRACKET_DEPTH = 200;
export const MAX_TREE_DEPTH = 1000;

/** The parsers recurse, and one of them is native code that cannot recover from running out of stack. */
export class TooDeep extends Error {
  constructor(readonly position: Position) {
    super(
      `the code nests deeper than the limit of ${MAX_BRACKET_DEPTH} brackets or ${MAX_TREE_DEPTH} levels of syntax`,
    );
  }
}

/** A quick count before any parser runs. It passes over comments and one-line strings. */
export function assertShallow(text: string): void {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/[[({})\]]|\/\/.*|\/\*[^]*?(?:\*\/|$)|'[^'\n]*'|"[^"\n]*"/g)) {
    if ('[({'.includes(token) && ++depth > MAX_BRACKET_DEPTH) throw new TooDeep(new Lines(text).positionAt(index));
    if ('})]'.includes(token) && depth > 0) depth--;
  }
}
