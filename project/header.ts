/** Flow looks for its pragma in the comments among a file's first ten tokens. */
const HEADER_TOKENS = 10;

const TOKEN =
  /\s*(?:(\/\/.*|\/\*[^]*?\*\/)|#!.*|'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\[^]|[^`\\])*`|[\w$]+|\S)/y;

/** The comments that open a file. Text inside a string is none. */
function headerComments(text: string): string[] {
  const comments: string[] = [];
  TOKEN.lastIndex = 0;
  for (let tokens = 0; tokens < HEADER_TOKENS;) {
    const found = TOKEN.exec(text);
    if (!found) break;
    if (found[1] === undefined) tokens++;
    else comments.push(found[1]);
  }
  return comments;
}

export function hasPragma(text: string, pragma: string): boolean {
  const pattern = new RegExp(`(?<![\\w'"\`])@${pragma}(?![\\w/-])`);
  return headerComments(text).some((comment) => pattern.test(comment));
}

/** Tools read such a comment only ahead of all code, so nothing may be put above it. */
export const HOLDS_PRAGMA =
  /@(flow|noflow|jsx\w*|jest-[\w-]+|vitest-[\w-]+|refresh|format|prettier|generated|ts-nocheck)\b/;

/** Puts `added` at the start, which is below any `#!` line. */
export const withOpening = (text: string, added: string): string =>
  text.replace(/^(#!.*\r?\n)?/, (shebang) => shebang + added);

/**
 * Where a comment for TypeScript goes: below the `#!` line, and below a first comment that holds a pragma or a
 * licence.
 */
export function pragmaOffset(text: string): number {
  const [shebang] = /^(#!.*\r?\n)?/.exec(text)!;
  const [comment = ''] = /^\/\*(?:[^*]|\*(?!\/))*\*\/[ \t]*\r?\n/.exec(text.slice(shebang.length)) ?? [];
  const staysFirst = HOLDS_PRAGMA.test(comment) || /licen[cs]e|copyright/i.test(comment);
  return shebang.length + (staysFirst ? comment.length : 0);
}

export const isCheckedJavaScript = (text: string): boolean => hasPragma(text, 'ts-check');
