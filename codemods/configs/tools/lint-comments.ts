// ESLint's directives in the code.
import { parseSync, Visitor, type Comment } from 'oxc-parser';
import { indentAt, lineBreakOf, Lines } from '../../../project/lines.ts';
import { isDeclarationPath } from '../../../project/paths.ts';
import { groupBy } from '../../../support/group-by.ts';
import { withSpacing } from '../../repair/suppress/placement.ts';
import type { TextChange } from '../syntax/layout.ts';
import type { Span } from '../syntax/tree.ts';
import { FLOW_LINT } from './eslint.ts';

const DIRECTIVE = /^(\s*eslint(?:-(?:disable|enable)(?:-next-line|-line)?)?\s+)([^]*?)(\s+--\s[^]*|\s*)$/;
/** A rule, with the setting that may follow it. */
const RULE = /["']?[\w@/-]+["']?(?:\s*:\s*(?:\[(?:[^[\]]|\[[^[\]]*\])*\]|["'\w]+))?/g;

function removal(text: string, { start, end }: Comment): TextChange {
  const isJsxChild = text[start - 1] === '{' && text[end] === '}';
  const [from, to] = isJsxChild ? withSpacing(text, start - 1, end + 1) : withSpacing(text, start, end);
  // No file opens with a blank line.
  const [blank] = from === 0 ? /^(\r?\n)*/.exec(text.slice(to))! : [''];
  return { start: from, end: to + blank.length, text: '' };
}

/** Changes the rules that a directive lists. One that is left with none goes. */
function relisted(text: string, comment: Comment, change: (rules: string[]) => string[]): TextChange[] {
  const [, opening, list] = DIRECTIVE.exec(comment.value) ?? [];
  const rules = list?.match(RULE) ?? [];
  const kept = rules.length > 0 ? change(rules) : [];
  if (kept.join() === rules.join()) return [];
  if (kept.length === 0) return [removal(text, comment)];
  const start = comment.start + '//'.length + opening.length;
  return [{ start, end: start + list.length, text: kept.join(', ') }];
}

/** Comments for Flow's lints go, and those for a rule in `replaced` name its counterpart. */
export function lintCommentChanges(file: string, text: string, replaced: readonly string[]): TextChange[] {
  if (!/flowlint|eslint|@noflow/.test(text)) return [];
  const counterpart = (name: string): string => (replaced.includes(name) ? `@typescript-eslint/${name}` : name);
  const forTypeScript = (rules: string[]): string[] =>
    rules
      .filter((rule) => !FLOW_LINT.test(rule.replace(/^["']/, '')))
      .map((rule) => rule.replace(/[\w@/-]+/, counterpart));
  return parseSync(file, text).comments.flatMap((comment) =>
    /^[\s*]*(flowlint(-line|-next-line)?\s|@noflow[\s*]*$)/.test(comment.value)
      ? removal(text, comment)
      : relisted(text, comment, forTypeScript),
  );
}

/** A rule at a line. */
export interface RuleAt {
  rule: string;
  line: number;
}

/** Takes rules out of the directives on their lines. A directive that names none goes. */
export function withoutDirectives(file: string, text: string, idle: readonly RuleAt[]): TextChange[] {
  const lines = new Lines(text);
  return parseSync(file, text).comments.flatMap((comment) => {
    const gone = idle.filter(({ line }) => line === lines.lineAt(comment.start)).map(({ rule }) => rule);
    if (gone.length > 0 && /^\s*eslint-disable(-next-line|-line)?\s*$/.test(comment.value))
      return removal(text, comment);
    return relisted(text, comment, (rules) => rules.filter((rule) => !gone.includes(rule)));
  });
}

const namesOf = (places: readonly RuleAt[]): string[] => [...new Set(places.map(({ rule }) => rule))].toSorted();

/** Turns rules off for all of a file. */
export function disabledInFile(text: string, places: readonly RuleAt[]): TextChange {
  const start = /^(#!.*\r?\n)?/.exec(text)![0].length;
  return { start, end: start, text: `/* eslint-disable ${namesOf(places).join(', ')} */${lineBreakOf(text)}` };
}

/** Turns each rule off for its line; for the file, in a declaration file and where the line can take no comment. */
export function disabledOnLines(file: string, text: string, places: readonly RuleAt[]): TextChange[] {
  if (isDeclarationPath(file)) return [disabledInFile(text, places)];
  const lines = new Lines(text);
  const { program, comments } = parseSync(file, text, file.endsWith('.js') ? { lang: 'jsx' } : {});
  const [jsxTexts, texts]: Span[][] = [[], [...comments]];
  new Visitor({
    JSXText: (node) => void jsxTexts.push(node),
    Literal: (node) => void texts.push(node),
    TemplateElement: (node) => void texts.push(node),
  }).visit(program);

  const disable = (line: number, rules: string[]): TextChange[] => {
    const start = lines.startOf(line);
    const above = comments.findLast(({ end }) => lines.lineAt(end) === line - 1);
    if (above?.value.trim().startsWith('eslint-disable-next-line'))
      return relisted(text, above, (listed) => [...new Set([...listed, ...rules])]);
    const holdsStart = (span: Span): boolean => span.start < start && start <= span.end;
    const inserted = (comment: string): TextChange[] => [
      { start, end: start, text: indentAt(text, start) + comment + lineBreakOf(text) },
    ];
    const directive = `eslint-disable-next-line ${rules.join(', ')}`;
    const jsx = jsxTexts.find(holdsStart);
    if (!jsx) return texts.some(holdsStart) || text.startsWith('#!', start) ? [] : inserted(`// ${directive}`);
    // JSX joins two lines of text with a space, and TypeScript's directive reaches past line comments only.
    const splitsText = text.slice(jsx.start, start).trim() !== '' && text.slice(start, jsx.end).trim() !== '';
    return splitsText || above?.value.includes('@ts-') ? [] : inserted(`{/* ${directive} */}`);
  };
  const byLine = [...groupBy(places, ({ line }) => line)].map(([line, own]) => ({
    own,
    changes: disable(line, namesOf(own)),
  }));
  const unplaced = byLine.flatMap(({ own, changes }) => (changes.length === 0 ? own : []));
  return [
    ...(unplaced.length > 0 ? [disabledInFile(text, unplaced)] : []),
    ...byLine.flatMap(({ changes }) => changes),
  ];
}
