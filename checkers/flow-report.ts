import path from 'node:path';
import type { FlowError } from './flow-error.ts';

/** The errors in the project's own files, and the number of all; or why there is no list. */
type Report = { errors: FlowError[]; total: number } | { problem?: string };

/** Turns a path as Flow prints it into one under the root, or rejects it. */
type Own = (printed: string) => string | undefined;

interface Part {
  descr: string;
  path: string;
  line: number;
  endline: number;
  start: number;
  end: number;
}
interface Extra {
  message: Part[];
  children?: Extra[];
}
interface RawError {
  level: string;
  message: Part[];
  extra?: Extra[];
}

function wording(text: string): Pick<FlowError, 'message' | 'code'> {
  const code = /\s\[([a-z][a-z-]+)\](?=\s|$)/.exec(text);
  return { message: (code ? text.replace(code[0], '') : text).replaceAll(/ \[\d+\]/g, ''), code: code?.[1] };
}

function relatedPlaces(places: readonly { path: string; line: number }[], own: Own): FlowError['related'] {
  return places.flatMap((place) => {
    const file = own(place.path);
    return file ? [{ file, line: place.line }] : [];
  });
}

const partsOf = (extras: Extra[] = []): Part[] =>
  extras.flatMap((extra) => [...extra.message, ...partsOf(extra.children)]);

export function readJsonReport(output: string, own: Own): Report {
  let report: { errors?: RawError[]; exit?: { msg?: string } } | null;
  try {
    report = JSON.parse(output);
  } catch {
    return {};
  }
  if (!report?.errors) return { problem: report?.exit?.msg };
  const ownIfFile: Own = (printed) => (path.isAbsolute(printed) ? own(printed) : undefined);
  const errors = report.errors.flatMap(({ level, message, extra }): FlowError[] => {
    const [{ path: printed, line, start: column, endline: endLine, end: endColumn }, ...rest] = message;
    const file = level === 'error' && ownIfFile(printed);
    if (!file) return [];
    return [
      {
        file,
        line,
        column,
        endLine,
        endColumn,
        ...wording(message.map((part) => part.descr).join(' ')),
        related: relatedPlaces([...rest, ...partsOf(extra)], ownIfFile),
      },
    ];
  });
  return { errors, total: report.errors.length };
}

export const TEXT_FLAGS = ['--color', 'never', '--unicode', 'never'];

/** The current Flow takes minutes to write as JSON the thousands of errors that it prints as text in seconds. */
export function readTextReport(output: string, own: Own): Report {
  const blocks = output.split(/^(?=(?:Error|Warning) -+)/m).filter((block) => block.startsWith('Error '));
  const announced =
    /^Found (\d+) errors?/m.exec(output.slice(-200))?.[1] ?? (/^No errors!/m.test(output) ? 0 : undefined);
  if (Number(announced) !== blocks.length) return {};
  const errors = blocks.flatMap((block): FlowError[] => {
    const [, printed, line = '1', column = '1', text, rest = ''] =
      /^Error -+ (.+?)(?::(\d+):(\d+))?\n\n([^]*?)(?:\n\n([^]*))?$/.exec(block) ?? [];
    const file = printed && own(printed);
    if (!file) return [];
    const [excerpt, references = ''] = rest.split(/^References:$/m);
    const numbered = [...excerpt.matchAll(/^ *(\d+)\| /gm)];
    const underline = [...excerpt.matchAll(/^ *-*\^+/gm)].at(-1)?.[0];
    const end = {
      endLine: Number(numbered.at(-1)?.[1] ?? line),
      endColumn: underline && numbered[0] ? underline.length - numbered[0][0].length : Number(column),
    };
    const related = [...references.matchAll(/^ {3}(\S.*):(\d+):\d+$/gm)].map(([, other, otherLine]) => ({
      path: other,
      line: Number(otherLine),
    }));
    return [
      {
        file,
        line: Number(line),
        column: Number(column),
        ...end,
        ...wording(text.replace(/\n(?! - | {3}- ) */g, ' ')),
        related: relatedPlaces(related, own),
      },
    ];
  });
  return { errors, total: blocks.length };
}
