import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';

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
export function readSource(file: string): SourceText {
  const bytes = fs.readFileSync(file);
  if (!isUtf8(bytes)) throw new UnreadableSource('the file is not UTF-8');
  const text = bytes.toString('utf8');
  const bom = text.startsWith('\uFEFF');
  return { text: bom ? text.slice(1) : text, bom };
}
