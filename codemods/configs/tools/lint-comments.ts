import { parseSync, type Comment } from 'oxc-parser';
import { withSpacing } from '../../repair/suppress/placement.ts';
import type { Move } from '../move.ts';
import type { TextChange } from '../syntax/layout.ts';
import { FLOW_LINT, replacedRules } from './eslint.ts';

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

/** Comments for Flow's lints go, and those for a rule that was replaced name its counterpart. */
export function lintCommentChanges(file: string, text: string, move: Move, hasCounterparts: boolean): TextChange[] {
  if (!/flowlint|eslint|@noflow/.test(text)) return [];
  const replaced = hasCounterparts ? replacedRules(move.lintRules) : [];
  return parseSync(file, text).comments.flatMap((comment) => {
    if (/^[\s*]*(flowlint(-line|-next-line)?\s|@noflow[\s*]*$)/.test(comment.value)) return removal(text, comment);
    const [, opening, list] = DIRECTIVE.exec(comment.value) ?? [];
    const rules = list?.match(RULE) ?? [];
    const kept = rules
      .filter((rule) => !FLOW_LINT.test(rule.replace(/^["']/, '')))
      .map((rule) =>
        rule.replace(/[\w@/-]+/, (name) => (replaced.includes(name) ? `@typescript-eslint/${name}` : name)),
      );
    if (kept.join() === rules.join()) return [];
    if (kept.length === 0) return removal(text, comment);
    const start = comment.start + '//'.length + opening.length;
    return { start, end: start + list.length, text: kept.join(', ') };
  });
}
