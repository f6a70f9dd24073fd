import { defineConversion, defineWarning } from '../catalogue/define.ts';
import { applyEdits, type Edit } from '../edits.ts';
import { importsOnlyTypes } from './modules/imports.ts';
import { listIn, type Comment, type Node, type Program } from './syntax/node.ts';
import { findAll, FlowSyntaxError, parseFlow } from './syntax/tree.ts';
import { onlyDeclaresType } from './values/fields.ts';

export const COMMENT_TYPE = defineConversion('comment-type', {
  what: 'Turns comment types into real ones.',
  why: 'TypeScript reads no types from comments in its own files.',
  before: 'function half(n /*: number */) /*: number */ {\n  return n / 2;\n}',
  after: 'function half(n: number): number {\n  return n / 2;\n}',
});

export const COMMENT_CODE = defineWarning('comment-code', {
  what: 'A comment that looks like a comment type was left as it is.',
  why: 'It does not parse as a type, or it holds code that would begin to run.',
  todo: 'If it matters to the types, rewrite it with `declare`.',
  before: '/*:: class Shape {} */',
  after: '/*:: declare class Shape {} */',
});

const OPENING = /^\/\*[ \t]*(?:::[ \t]*|flow-include\b[ \t]*|(?=:))/;

export interface Uncommented {
  text: string;
  /** Offsets, in the given text, of the comments that became code and of those that could not. */
  opened: number[];
  leftClosed: number[];
}

/** An import in a comment loads nothing, which `import type` says too. */
const takesTypeKeyword = ({ importKind, specifiers }: Node): boolean =>
  importKind === 'value' &&
  specifiers.length > 0 &&
  specifiers.every(
    (specifier: Node) => specifier.type !== 'ImportNamespaceSpecifier' && !specifier.importKind?.startsWith('type'),
  );

/** Whether JavaScript would see this node: inside a comment it does not, and it must not begin to. */
function runs(node: Node): boolean {
  if (node.type === 'PropertyDefinition') return !onlyDeclaresType(node) && !node.declare;
  if (node.type === 'ImportDeclaration') return !importsOnlyTypes(node) && !takesTypeKeyword(node);
  if (node.type.startsWith('Export')) return node.exportKind === 'value' && node.type !== 'ExportSpecifier';
  if (node.type.endsWith('Expression')) return node.type !== 'TypeCastExpression';
  if (node.type.endsWith('Statement')) return node.type !== 'BlockStatement' && node.type !== 'EmptyStatement';
  return /^(MethodDefinition|Property|SpreadElement|(Variable|Function|Class|Enum)Declaration)$/.test(node.type);
}

const openingOf = (text: string, comment: Comment): string | undefined =>
  OPENING.exec(text.slice(...comment.range))?.[0];

/** Turns `/*: T *\/` and `/*:: … *\/` into code. Every line stays where it is. */
export function uncommentTypes(text: string, program: Program): Uncommented | undefined {
  const candidates = program.comments.filter((comment) => comment.type === 'Block' && openingOf(text, comment));
  if (candidates.length === 0) return undefined;

  const typeKeywords: Edit[] = [];
  const typesOnly = (comments: readonly Comment[]): Comment[] | undefined => {
    const blanks = comments
      .flatMap((comment) => delimiters(text, comment))
      .map((edit) => ({ ...edit, text: ' '.repeat(edit.end - edit.start) }));
    try {
      const whole = parseFlow(applyEdits(text, blanks));
      const code = findAll(whole, runs);
      const holds = ({ range }: Comment, node: Node): boolean => node.range[0] >= range[0] && node.range[0] < range[1];
      const free = comments.filter((comment) => !code.some((node) => holds(comment, node)));
      const imports = listIn(whole).filter((node) => node.type === 'ImportDeclaration' && takesTypeKeyword(node));
      for (const { range } of imports.filter((node) => free.some((comment) => holds(comment, node)))) {
        const offset = range[0] + 'import'.length;
        typeKeywords.push({ start: offset, end: offset, text: ' type', rule: COMMENT_TYPE });
      }
      return free;
    } catch (error) {
      if (error instanceof FlowSyntaxError) return undefined;
      throw error;
    }
  };
  // A comment such as `/*: see below */` is no type, and spoils the parse of all the others.
  const opened = typesOnly(candidates) ?? candidates.flatMap((comment) => typesOnly([comment]) ?? []);
  return {
    text: applyEdits(text, [...opened.flatMap((comment) => delimiters(text, comment)), ...typeKeywords]),
    opened: opened.map((comment) => comment.range[0]),
    leftClosed: candidates.filter((comment) => !opened.includes(comment)).map((comment) => comment.range[0]),
  };
}

function delimiters(text: string, comment: Comment): Edit[] {
  const [start, end] = comment.range;
  const contentStart = start + openingOf(text, comment)!.length;
  const blanksBefore = (offset: number, limit: number): number =>
    offset > limit && /[ \t]/.test(text[offset - 1]) ? blanksBefore(offset - 1, limit) : offset;
  const hugsName =
    /[:?]/.test(text[contentStart]) &&
    /\S/.test(text.charAt(blanksBefore(start, 0) - 1)) &&
    !text.startsWith('*/', blanksBefore(start, 0) - 2);
  return [
    { start: hugsName ? blanksBefore(start, 0) : start, end: contentStart, text: '', rule: COMMENT_TYPE },
    {
      start: blanksBefore(end - 2, contentStart),
      end,
      text: /\w/.test(text.charAt(end)) ? ' ' : '',
      rule: COMMENT_TYPE,
    },
  ];
}
