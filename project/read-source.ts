import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { Lines } from './lines.ts';

export interface SourceText {
  /** Without the byte-order mark. */
  text: string;
  bom: boolean;
}

export class UnreadableSource extends Error {
  constructor(
    message: string,
    readonly line = 1,
    readonly column = 1,
  ) {
    super(message);
  }
}

/** Reads a UTF-8 file. Throws `UnreadableSource` rather than garble another encoding. */
export function readSource(file: string, maxMegabytes = 10): SourceText {
  if (fs.statSync(file).size > maxMegabytes * 2 ** 20)
    throw new UnreadableSource(`the file is larger than the limit of ${maxMegabytes} MB`);
  const bytes = fs.readFileSync(file);
  const opening = bytes.toString('hex', 0, 4);
  if (/^(fffe|feff|00|..00)/.test(opening))
    throw new UnreadableSource(
      `the file is ${/^(fffe|..00)0000$|^0000/.test(opening) ? 'UTF-32' : 'UTF-16'}; save it as UTF-8`,
    );
  const text = bytes.toString('utf8');
  if (!isUtf8(bytes)) {
    const { line, column } = new Lines(text).positionAt(text.indexOf('\uFFFD'));
    throw new UnreadableSource(
      'this character is not UTF-8: the file is in Latin-1 or another legacy code page; save it as UTF-8',
      line,
      column,
    );
  }
  const bom = text.startsWith('\uFEFF');
  return { text: bom ? text.slice(1) : text, bom };
}
