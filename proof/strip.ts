import { createRequire } from 'node:module';
import { transformSync, type OxcError } from 'oxc-transform';
import { Lines, type Position } from '../project/lines.ts';
import { DEFAULT_DIALECT } from '../toolchain/dialect.ts';

export class InvalidTypeScript extends Error {
  constructor(
    message: string,
    readonly position: Position,
  ) {
    super(message);
  }
}

/** Flow's parser reads a few forms that its own type remover does not, so that they cannot be run or proved. */
export class UnreadableFlow extends InvalidTypeScript {}

type Range = readonly [start: number, end: number];

/** The text with the ranges blanked, so that what is left keeps its lines and columns. */
export function blanked(text: string, statements: readonly Range[], annotations: readonly Range[]): string {
  // In the place of a statement or member, a semicolon keeps the neighbours apart in code that has none.
  const cuts = [
    ...statements.map((range) => ({ range, mark: text[range[1] - 1] === ';' ? ' ' : ';' })),
    ...annotations.map((range) => ({ range, mark: ' ' })),
  ];
  let kept = '';
  for (const {
    range: [start, end],
    mark,
  } of cuts.toSorted((a, b) => a.range[0] - b.range[0] || b.range[1] - a.range[1])) {
    if (start >= kept.length)
      kept +=
        text.slice(kept.length, start) +
        mark +
        text.slice(start + 1, end).replace(/[^\r\n]+/g, (line) => ' '.repeat(line.length));
  }
  return kept + text.slice(kept.length);
}

/** The time that flow-remove-types takes grows far faster than a text that is longer than this. */
const PIECE_LENGTH = 100_000;

/** It brings a parser of its own, so it is loaded on first use. `linesAbove` places its errors. */
function removeFlowTypes(text: string, linesAbove: () => number): string {
  const remove: (text: string, options: { all: boolean }) => object = createRequire(import.meta.url)(
    'flow-remove-types',
  );
  try {
    return remove(text, { all: true }).toString();
  } catch (error) {
    if (!(error instanceof SyntaxError && 'loc' in error)) throw error;
    const { line, column } = error.loc as Position;
    const reason = error.message.split('\n')[0].replace(/ \(\d+:\d+\)$/, '');
    const position = { line: linesAbove() + line, column: column + 1 };
    throw new UnreadableFlow(`flow-remove-types cannot read this: ${reason}`, position);
  }
}

/**
 * Flow code less the ranges and its types, by Flow's own tool. A long text may be cut at `breaks`, between statements.
 */
export function stripFlow(
  text: string,
  statements: readonly Range[],
  annotations: readonly Range[] = [],
  breaks: readonly number[] = [],
): string {
  const code = blanked(text, statements, annotations);
  const starts = [0];
  for (const offset of breaks) if (offset - starts.at(-1)! > PIECE_LENGTH) starts.push(offset);
  return starts
    .map((start, index) =>
      removeFlowTypes(code.slice(start, starts[index + 1]), () => new Lines(code).lineAt(start) - 1),
    )
    .join('');
}

/** What a compiler that only erases makes of TypeScript. Throws `InvalidTypeScript` if it does not parse. */
export function stripTypeScript(file: string, text: string, dialect = DEFAULT_DIALECT): string {
  const removeClassFieldsWithoutInitializer = dialect.typeOnlyField === 'plain';
  const { code, errors } = transformSync(file, text, {
    // A `.js` file may hold JSX too.
    ...(file.endsWith('.js') && { lang: 'jsx' }),
    jsx: 'preserve',
    sourceType: 'unambiguous',
    typescript: { onlyRemoveTypeImports: true, allowNamespaces: true, removeClassFieldsWithoutInitializer },
  });
  const error = errors.find(({ severity }) => severity === 'Error');
  if (!error) return code;
  const offset = offsetOf(error, text);
  // TypeScript 7 allows exported types beside `export =`, and oxc does not yet.
  if (error.message.startsWith('An export assignment') && text.startsWith('export', offset)) {
    return stripTypeScript(
      file,
      `${text.slice(0, offset)}module.exports${text.slice(offset + 'export'.length)}`,
      dialect,
    );
  }
  throw new InvalidTypeScript(error.message, new Lines(text).positionAt(offset));
}

/** Throws `InvalidTypeScript` if a declaration file does not parse. Names declared twice are left to tsc. */
export function checkDeclarations(text: string): void {
  const error = transformSync('file.d.ts', text).errors.find(({ message }) =>
    /^(Expected|Unexpected|Unterminated|Invalid)/.test(message),
  );
  if (error) throw new InvalidTypeScript(error.message, new Lines(text).positionAt(offsetOf(error, text)));
}

/** oxc counts in bytes. */
const offsetOf = (error: OxcError, text: string): number =>
  Buffer.from(text).toString('utf8', 0, error.labels[0]?.start ?? 0).length;
