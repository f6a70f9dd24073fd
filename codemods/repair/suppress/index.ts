import {
  isBlock,
  isClassDeclaration,
  isClassExpression,
  isFunctionDeclaration,
  isVariableDeclaration,
  type SourceFile,
} from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import type { TypeScriptError } from '../../../checkers/typescript-error.ts';
import { Lines } from '../../../project/lines.ts';
import { isJavaScript } from '../../../project/paths.ts';
import { groupBy } from '../../../support/group-by.ts';
import { defineRepair } from '../../catalogue/define.ts';
import type { Edit } from '../../edits.ts';
import { ancestor, isFunctionWithBody, nodeAround } from '../support/nodes.ts';
import { DIRECTIVE, findMarkers, type Marker } from './markers.ts';
import { placeComment, withSpacing, withCountedChildren } from './placement.ts';

const SUPPRESSION = defineRepair('suppression', {
  what: 'Puts one `@ts-expect-error`, with code and reason, above a line that no repair cleared.',
  why: 'The project compiles, each place can be found, and a directive that is no longer needed becomes an error.',
  before: "export const port: number = '80';",
  after:
    "// @ts-expect-error TS2322 (Flow rejects this too): Type 'string' is not assignable to type 'number'.\nexport const port: number = '80';",
});

const FLOW_SUPPRESSION = defineRepair('flow-suppression', {
  what: "Carries one of Flow's suppressions over, with its text.",
  why: 'TypeScript rejects the line too.',
  before: "// $FlowFixMe[incompatible-type] the old store kept text\nexport const port: number = '80';",
  after:
    "// @ts-expect-error TS2322 (Flow suppressed incompatible-type): the old store kept text\nexport const port: number = '80';",
});

const STALE_SUPPRESSION = defineRepair('stale-suppression', {
  what: 'Removes a suppression that TypeScript does not need.',
  why: 'It would hide the next mistake on its line.',
  before: '// $FlowFixMe[incompatible-type] fixed long ago\nexport const port: number = 80;',
  after: 'export const port: number = 80;',
});

export interface SuppressInput {
  /** The file as checked, with its directives lifted, and its errors. */
  file: SourceFile;
  errors: readonly TypeScriptError[];
  customMarkers: readonly RegExp[];
  /** Whether to suppress errors that had no suppression. */
  addsNew: boolean;
  flowRejects: (line: number) => boolean;
  /** Cut from messages, so that no comment names a folder of one machine. */
  root: string;
}

const REASON_LENGTH = 110;

const REDECLARATIONS = new Set([
  Code.DuplicateIdentifier,
  Code.RedeclaredExport,
  Code.DuplicateImplementation,
  Code.PartlyExported,
  Code.ImportConflicts,
  Code.RedeclaredVariable,
]);

/** A compiler may refuse a file that declares one value twice, whatever comment stands above it. */
function isRedeclaration({ code, start }: TypeScriptError, file: SourceFile): boolean {
  if (!REDECLARATIONS.has(code) || file.isDeclarationFile) return false;
  const { parent } = nodeAround(file, start);
  return (
    parent !== undefined &&
    (isVariableDeclaration(parent) || isFunctionDeclaration(parent) || isClassDeclaration(parent))
  );
}

/** Uncompiled code loads what a build writes, so the error comes and goes: it cannot be expected. */
const awaitsBuild = ({ code, file, message }: TypeScriptError): boolean =>
  code === Code.ModuleNotFound && isJavaScript(file) && /'\.\.?\//.test(message);

/** Leaves exactly one directive above each line that needs one, and no suppression anywhere else. */
export function suppress({ file, errors, customMarkers, addsNew, flowRejects, root }: SuppressInput): Edit[] {
  const lines = new Lines(file.text);
  const markers = findMarkers(file, lines, customMarkers);
  const byLine = groupBy(
    errors.filter((error) => !error.isSyntactic && !isRedeclaration(error, file)),
    ({ line }) => line,
  );
  const markersByLine = groupBy(markers, ({ line }) => line);
  const idle = markers.filter(({ language, line }) => language === 'flow' && !byLine.has(line));
  const counted = withCountedChildren(file, errors);
  const edits: Edit[] = [];
  const unused = new Set(markers);

  for (const [line, onLine] of byLine) {
    const own = markersByLine.get(line) ?? [];
    const earlier = own.length > 0 ? own : idle.filter((marker) => reaches(marker, onLine[0], file, lines));
    const existing = own.findLast((marker) => marker.language === 'typescript');
    if (existing) unused.delete(existing);
    else {
      if (earlier.length === 0 && !addsNew) continue;
      const comment = directiveFor(onLine, earlier, flowRejects(line), root);
      const reused = own.at(-1)?.isLineComment ? own.at(-1) : undefined;
      const place = reused
        ? { offset: reused.start, text: `// ${comment}` }
        : placeComment(file, lines, line, comment, counted);
      if (!place) continue;
      if (reused) unused.delete(reused);
      edits.push({
        start: place.offset,
        end: reused?.end ?? place.offset,
        text: place.text,
        rule: earlier.length > 0 ? FLOW_SUPPRESSION : SUPPRESSION,
      });
    }
  }
  for (const marker of unused) {
    const [start, end] = withSpacing(file.text, marker.start, marker.end);
    edits.push({ start, end, text: '', rule: STALE_SUPPRESSION });
  }
  return edits;
}

/** The checkers may blame different lines of one expression. */
function reaches(marker: Marker, error: TypeScriptError, file: SourceFile, lines: Lines): boolean {
  if (marker.line > error.line || error.line - marker.line > 20) return false;
  const outer = ancestor(
    nodeAround(file, error.start),
    (node) =>
      lines.lineAt(node.getStart()) <= marker.line ||
      (node.parent !== undefined && isFunctionWithBody(node.parent) && isBlock(node)),
  );
  return (
    outer !== undefined &&
    lines.lineAt(outer.getStart()) === marker.line &&
    !isClassDeclaration(outer) &&
    !isClassExpression(outer)
  );
}

/** The text with `…` for all that stands between each outermost pair of brackets. */
function hollowed(text: string, open: string, close: string): string {
  let depth = 0;
  const kept = [...text].map((character, index, all) => {
    if (character === open) return depth++ === 0 ? open + (all[index + 1] === close ? '' : '…') : '';
    const closes = character === close && depth > 0 && all[index - 1] !== '=';
    if (closes) depth--;
    return depth === 0 ? character : '';
  });
  return depth === 0 ? kept.join('') : text;
}

/** A long message loses the insides of its types first, and then whole words. */
export function shortened(message: string): string {
  let text = message;
  for (const [open, close] of ['{}', '()', '<>']) if (text.length > REASON_LENGTH) text = hollowed(text, open, close);
  if (text.length > REASON_LENGTH) text = text.replace(/'([^' ]+ \| [^' ]+) \| [^']*'/g, "'$1 | …'");
  if (text.length > REASON_LENGTH) text = text.replace(/(?<=[.?]) [A-Z'].*/, '');
  return text.length > REASON_LENGTH
    ? `${text
        .slice(0, REASON_LENGTH)
        .replace(/\s+\S*$/, '')
        .toWellFormed()} …`
    : text;
}

function directiveFor(
  errors: readonly TypeScriptError[],
  markers: readonly Marker[],
  isRejectedByFlow: boolean,
  root: string,
): string {
  const codes = [...new Set(errors.map((error) => `TS${error.code}`))].join(' ');
  const flowCodes = [...new Set(markers.flatMap((marker) => marker.codes))].join(', ');
  const rejection = isRejectedByFlow ? ' (Flow rejects this too)' : '';
  const flow = markers.length > 0 ? ` (Flow suppressed ${flowCodes || 'this too'})` : rejection;
  const message = errors[0].message
    .replaceAll(`${root}/`, '')
    .replace(/(?<=['"])\/[^'"]*\/node_modules\//g, '')
    .replace(/\s+/g, ' ');
  const written = [...new Set(markers.map((marker) => marker.reason).filter(Boolean))].join('; ');
  const reason = written || shortened(message);
  const directive = errors.every(awaitsBuild) ? '@ts-ignore' : DIRECTIVE;
  return `${directive} ${codes}${flow}: ${reason.replaceAll('*/', '* /')}`;
}
