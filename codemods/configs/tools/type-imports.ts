// Imports that some compilers would refuse, or drop.
import { parseSync, type ImportDeclaration } from 'oxc-parser';
import { transformSync } from 'oxc-transform';
import { specifiersIn } from '../../../project/imports.ts';
import { lineBreakOf } from '../../../project/lines.ts';
import type { TextChange } from '../syntax/layout.ts';

function separated(node: ImportDeclaration, text: string): TextChange[] {
  const named = node.specifiers.filter((specifier) => specifier.type === 'ImportSpecifier');
  const written = (isType: boolean): string[] =>
    named
      .filter(({ importKind }) => (importKind === 'type') === isType)
      .map(({ start, end }) => text.slice(start, end));
  const [types, values] = [written(true), written(false)];
  if (types.length === 0) return [];
  const [open, close] = [text.lastIndexOf('{', named[0].start), text.indexOf('}', named.at(-1)!.end)];
  // The new lists are laid out as the old one was.
  const [lead, trail] = [text.slice(open + 1, named[0].start), text.slice(named.at(-1)!.end, close)];
  const braced = (names: readonly string[]): string => `{${lead}${names.join(`,${lead || ' '}`)}${trail}}`;
  const start = values.length > 0 || named.length === node.specifiers.length ? open : node.specifiers[0].end;
  const ofTypes = braced(types.map((name) => name.replace(/^type\s+/, '')));
  const statement = `${lineBreakOf(text)}import type ${ofTypes}${text.slice(close + 1, node.end)}`;
  return [
    { start, end: close + 1, text: start === open ? braced(values) : '' },
    { start: node.end, end: node.end, text: statement },
  ];
}

/** Before 7.16, Babel reads `import type { A }` and not `import { type A, b }`. One with a comment inside stays. */
export function separateTypeImports(file: string, text: string): TextChange[] {
  if (!/[{,]\s*type\s+\w/.test(text)) return [];
  const { program, comments } = parseSync(file, text);
  const hasComment = ({ start, end }: ImportDeclaration): boolean =>
    comments.some((comment) => start < comment.start && comment.end < end);
  return program.body.flatMap((node) =>
    node.type === 'ImportDeclaration' && !hasComment(node) ? separated(node, text) : [],
  );
}

/** Takes `type` out of each import, for a compiler that drops the names which no value uses. */
export function unmarkTypeImports(file: string, text: string): TextChange[] {
  const keywordAfter = (offset: number): TextChange => {
    const keyword = /\btype\b[ \t]*/.exec(text.slice(offset))!;
    const start = offset + keyword.index;
    return { start, end: start + keyword[0].length, text: '' };
  };
  const isMarked = (node: ImportDeclaration | ImportDeclaration['specifiers'][number]): boolean =>
    'importKind' in node && node.importKind === 'type';
  return parseSync(file, text)
    .program.body.flatMap((node) => (node.type === 'ImportDeclaration' ? [node, ...node.specifiers] : []))
    .filter(isMarked)
    .map(({ start }) => keywordAfter(start));
}

/** A module whose imported names serve only as types must still be loaded, and in its turn. */
export function keepModulesLoaded(file: string, text: string): TextChange[] {
  const { code, errors } = transformSync(file, text, { jsx: { runtime: 'classic' } });
  if (errors.length > 0) return [];
  const loaded = new Set(specifiersIn(code));
  const isValue = (specifier: ImportDeclaration['specifiers'][number]): boolean =>
    specifier.type !== 'ImportSpecifier' || specifier.importKind !== 'type';
  return parseSync(file, text).program.body.flatMap((node) => {
    if (node.type !== 'ImportDeclaration' || node.importKind === 'type' || !node.specifiers.some(isValue)) return [];
    if (loaded.has(node.source.value)) return [];
    loaded.add(node.source.value);
    return {
      start: node.end,
      end: node.end,
      text: `${lineBreakOf(text)}import ${text.slice(node.source.start, node.end)}`,
    };
  });
}
