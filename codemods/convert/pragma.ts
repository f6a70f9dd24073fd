import { defineConversion } from '../catalogue/define.ts';
import { listIn } from './syntax/node.ts';

import type { Conversion } from './conversion.ts';

const FLOW_PRAGMA = defineConversion('flow-pragma', {
  what: 'Removes the `@flow` pragma.',
  why: 'It means nothing to TypeScript. The rest of its comment stays.',
  before: '/**\n * Prices in cents.\n * @flow strict\n */\nexport const rate = 2;',
  after: '/**\n * Prices in cents.\n */\nexport const rate = 2;',
});

const PRAGMA = /(?<![\w@'"`])@(?:no)?flow(?![\w/-])(?:[ \t]+(?:strict-local|strict|weak)\b)?[ \t]*/;

/** Removes `@flow`, and its line or its whole comment if nothing else is there. */
export function removePragma(conversion: Conversion): void {
  const { source, file } = conversion;
  const firstCode = listIn(file.program).find((statement) => !statement.directive)?.range[0] ?? source.text.length;
  for (const comment of source.comments) {
    const found = PRAGMA.exec(source.slice(comment.range));
    if (!found) continue;
    const isAlone = /^[\s*/]*$/.test(comment.value.replace(PRAGMA, ''));
    const isInSentence =
      /\w $/.test(found.input.slice(0, found.index)) && /^\w/.test(found.input.slice(found.index + found[0].length));
    if (isInSentence || (!isAlone && comment.range[0] > firstCode)) continue;
    const start = comment.range[0] + found.index;
    const end = start + found[0].length;
    if (isAlone) {
      const [from, to] = source.withSpacing(comment.range);
      const blankLine = from === 0 ? /^[ \t]*\r?\n/.exec(source.text.slice(to, to + 80))?.[0] : undefined;
      conversion.cutComment(FLOW_PRAGMA, [from, to + (blankLine?.length ?? 0)]);
      continue;
    }
    const lineStart = source.text.lastIndexOf('\n', start) + 1;
    const lineEnd = /^\r?\n/.exec(source.text.slice(end, end + 2));
    const hasLineToItself =
      lineEnd && lineStart > comment.range[0] && /^[\s*]*$/.test(source.slice([lineStart, start]));
    conversion.cutComment(
      FLOW_PRAGMA,
      hasLineToItself ? [lineStart, end + lineEnd[0].length] : [lineEnd ? source.beforeBlanks(start) : start, end],
    );
  }
}
