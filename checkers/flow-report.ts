import path from 'node:path';
import type { FlowError } from './flow-error.ts';

/** The errors in the project's own files, and how many that Flow counts could not be read; or why there is no list. */
type Report = { errors: FlowError[]; unread: number } | { problem?: string };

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
  /** In early versions, the use that went wrong. Their message points to the two types. */
  operation?: Part;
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
  const raw = report.errors.filter(({ level }) => level !== 'warning');
  const readable = raw.filter(({ message }) => typeof message?.[0]?.path === 'string');
  const errors = readable.flatMap(({ message, extra, operation }): FlowError[] => {
    const places = [...(operation ? [operation] : []), ...message, ...partsOf(extra)];
    // An error that Flow places in a library belongs to the first of the project's own lines that it names.
    const primary = places.find((place) => ownIfFile(place.path ?? ''));
    if (!primary) return [];
    const { line, start: column, endline: endLine, end: endColumn } = primary;
    const related = relatedPlaces(
      places.filter((place) => place !== primary),
      ownIfFile,
    );
    const text = message.map((part) => part.descr).join(' ');
    return [{ file: ownIfFile(primary.path)!, line, column, endLine, endColumn, ...wording(text), related }];
  });
  return { errors, unread: raw.length - readable.length };
}

export const TEXT_FLAGS = ['--color', 'never', '--unicode', 'never'];

/** The current Flow takes minutes to write as JSON the thousands of errors that it prints as text in seconds. */
export function readTextReport(output: string, own: Own): Report {
  const blocks = output.split(/^(?=(?:Error|Warning) -+)/m).filter((block) => block.startsWith('Error '));
  const closing = /^(?:Found (?:(\d+) errors?|\d+ warnings?)|No errors!)/m.exec(output.slice(-200));
  if (!closing) return {};
  const total = Number(closing[1] ?? 0);
  // A long path does not fit beside the dashes, and stands on the next line.
  const headed = blocks
    .map((block) => /^Error -+[ \n](.+?)(?::(\d+):(\d+))?\n\n([^]*?)(?:\n\n([^]*))?$/.exec(block))
    .filter((found) => found !== null);
  const errors = headed.flatMap(([, printed, line = '1', column = '1', text, rest = '']): FlowError[] => {
    const file = own(printed);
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
  return { errors, unread: Math.abs(total - headed.length) };
}
