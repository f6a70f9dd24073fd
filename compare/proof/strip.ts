import removeFlowTypes from 'flow-remove-types';
import { transformSync, type OxcError } from 'oxc-transform';
import { Lines, type Position } from '../../project/lines.ts';

export class InvalidTypeScript extends Error {
  constructor(
    message: string,
    readonly position: Position,
  ) {
    super(message);
  }
}

/** Flow code less its types and less the `erased` ranges. What is left keeps its lines and columns. */
export function stripFlow(text: string, erased: readonly (readonly [number, number])[]): string {
  let kept = '';
  for (const [start, end] of erased.toSorted((a, b) => a[0] - b[0])) {
    // In the place of a statement or member, a semicolon keeps the neighbours apart in code that has none.
    const mark = /^as\b(?!\s*:)/.test(text.slice(start, end)) ? ' ' : ';';
    if (start >= kept.length) kept += `${text.slice(kept.length, start)}${mark}${text.slice(start + 1, end).replace(/[^\r\n]/g, ' ')}`;
  }
  return removeFlowTypes(kept + text.slice(kept.length), { all: true }).toString();
}

/** What a compiler that only erases makes of TypeScript. Throws `InvalidTypeScript` if it does not parse. */
export function stripTypeScript(file: string, text: string): string {
  const { code, errors } = transformSync(file, text, { jsx: 'preserve', sourceType: 'unambiguous', typescript: { onlyRemoveTypeImports: true, allowNamespaces: true } });
  const error = errors.find(({ severity }) => severity === 'Error');
  if (!error) return code;
  const offset = offsetOf(error, text);
  // TypeScript 7 allows exported types beside `export =`, and oxc does not yet.
  if (error.message.startsWith('An export assignment') && text.startsWith('export', offset)) {
    return stripTypeScript(file, `${text.slice(0, offset)}module.exports${text.slice(offset + 'export'.length)}`);
  }
  throw new InvalidTypeScript(error.message, new Lines(text).positionAt(offset));
}

/** Throws `InvalidTypeScript` if a declaration file does not parse. Names declared twice are left to tsc. */
export function checkDeclarations(text: string): void {
  const error = transformSync('file.d.ts', text).errors.find(({ message }) => /^(Expected|Unexpected|Unterminated|Invalid)/.test(message));
  if (error) throw new InvalidTypeScript(error.message, new Lines(text).positionAt(offsetOf(error, text)));
}

/** oxc counts in bytes. */
const offsetOf = (error: OxcError, text: string): number => Buffer.from(text).toString('utf8', 0, error.labels[0]?.start ?? 0).length;
