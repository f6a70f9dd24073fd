import type { FlowError } from './flow.ts';

/**
 * Reads Flow's plain report. The current Flow takes minutes to write as JSON the thousands of errors that it prints
 * in seconds. `own` turns a printed path into one under the root, or rejects it.
 */
export function readTextReport(report: string, own: (printed: string) => string | undefined): FlowError[] {
  return report.split(/^(?=(?:Error|Warning) -+ )/m).flatMap((block) => {
    const [, printed, line, column] = /^Error -+ (.+):(\d+):(\d+)\n/.exec(block) ?? [];
    const file = printed && own(printed);
    if (!file) return [];
    const [, text, rest] = /\n\n([^]*?)(?:\n\n([^]*))?$/.exec(block)!;
    const [excerpt = '', references = ''] = (rest ?? '').split(/^References:$/m);
    const lines = [...excerpt.matchAll(/^ *(\d+)\| /gm)];
    const underline = [...excerpt.matchAll(/^ *-*\^+/gm)].at(-1)?.[0];
    const code = /\s\[([a-z][a-z-]+)\]$/m.exec(text);
    return {
      file,
      line: Number(line),
      column: Number(column),
      endLine: Number(lines.at(-1)?.[1] ?? line),
      endColumn: underline && lines.length > 0 ? underline.length - lines[0][0].length : Number(column),
      message: (code ? text.replace(code[0], '') : text).replaceAll(/ \[\d+\]/g, ''),
      code: code?.[1],
      related: [...references.matchAll(/^ {3}(\S.*):(\d+):\d+$/gm)].flatMap(([, other, otherLine]) => (own(other) ? { file: own(other)!, line: Number(otherLine) } : [])),
    };
  });
}
