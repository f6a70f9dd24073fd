import { Lines } from '../project/lines.ts';
import { groupBy } from '../support/group-by.ts';
import { alignLines, isComment } from './align.ts';
import type { Message, Verdicts } from './both-checkers.ts';
import type { Pair, Source } from './pairs.ts';
import { sameMistakeIn } from './statements.ts';

export interface Side {
  /** Absent where the other side's line has no counterpart. */
  line?: number;
  source: string;
  messages: Message[];
}

export interface Place {
  verdict: 'both' | 'only-flow' | 'only-typescript' | 'neither';
  status: 'agreed' | 'declared' | 'undeclared' | 'stale';
  reason?: string;
  /** Only TypeScript rejects it, under a directive that `migrate` wrote. */
  isSuppressed?: boolean;
  flow: Side;
  typescript: Side;
}

const SUPPRESSION =
  /((?:\/\/|\/\*|^\s*\*)[\s*/]*)(?:\$(?=Flow(?:FixMe|ExpectedError|Issue|Ignore)|ExpectError)|@(?=ts-(?:expect-error|ignore|nocheck)))/gm;
/** As `migrate` writes it. */
const OUR_DIRECTIVE = /@ts-expect-error TS\d+[ :]/;
const DECLARATION = /\/[/*]\s*(only-flow|only-typescript):\s*(\S.*?)\s*(?:\*\/\}?)?$/;

/** Disarms expected-error comments. Nothing moves. */
export function liftSuppressions({ file, text }: Source): Source {
  return { file, text: text.replaceAll(SUPPRESSION, '$1_') };
}

/** The declared differences, by the line of code that each stands above. */
function declarationsIn(lines: Lines): Map<number | undefined, { verdict: string; reason: string }> {
  const found = new Map<number | undefined, { verdict: string; reason: string }>();
  for (let line = 1; line <= lines.starts.length; line++) {
    const match = DECLARATION.exec(lines.textOf(line));
    if (!match) continue;
    let target = line;
    while (isComment(lines.textOf(target))) target++;
    found.set(target, { verdict: match[1], reason: match[2] });
  }
  return found;
}

function verdictOf(byFlow: boolean, byTypeScript: boolean): Place['verdict'] {
  if (byFlow) return byTypeScript ? 'both' : 'only-flow';
  return byTypeScript ? 'only-typescript' : 'neither';
}

/** One file of a pair, and what its checker said. */
class Judged {
  readonly messages: Message[];
  readonly declared: ReturnType<typeof declarationsIn>;
  readonly #lines: Lines;

  constructor({ file, text }: Source, messages: readonly Message[]) {
    this.#lines = new Lines(text);
    this.messages = messages.filter((message) => message.file === file);
    this.declared = declarationsIn(this.#lines);
  }

  at(line: number | undefined, messages: Message[] = []): Side {
    return { line, source: line ? this.#lines.textOf(line).trim() : '', messages };
  }

  isSuppressed(line: number): boolean {
    const above = this.#lines.textOf(line - 1);
    return line > 1 && (OUR_DIRECTIVE.test(above) || (isComment(above) && this.isSuppressed(line - 1)));
  }
}

type Row = [flow: Side, typescript: Side];

const byLine = (messages: readonly Message[]): [number, Message[]][] => [...groupBy(messages, ({ line }) => line)];

/** The errors that both raise, those that one does, and the declarations that no error meets. */
function rowsOf(pair: Pair, left: Judged, right: Judged): Row[] {
  const aligned = alignLines(pair.flow.text, pair.typescript.text);
  const back = new Map([...aligned].map(([from, to]) => [to, from]));
  const isSame = left.messages.length > 0 && right.messages.length > 0 ? sameMistakeIn(pair, aligned) : () => false;
  const partners = new Map(left.messages.map((one) => [one, right.messages.filter((other) => isSame(one, other))]));
  const partnersOf = (messages: readonly Message[]): Message[] => [
    ...new Set(messages.flatMap((one) => partners.get(one)!)),
  ];
  const isShared = (message: Message): boolean => partners.get(message)!.length > 0;
  const answered = new Set(partnersOf(left.messages));

  const both = byLine(left.messages.filter(isShared)).map(([line, messages]): Row => {
    const all = partnersOf(messages);
    // In a statement with several errors, each line shows its own.
    const isNear = ({ line: other }: Message): boolean =>
      back.get(other) === line || !left.messages.some((one) => one.line === back.get(other));
    const others = all.some(isNear) ? all.filter(isNear) : all;
    return [left.at(line, messages), right.at(others[0].line, others)];
  });
  const onlyFlow = byLine(left.messages.filter((one) => !isShared(one))).map(([line, messages]): Row => [
    left.at(line, messages),
    right.at(aligned.get(line)),
  ]);
  const onlyTypeScript = byLine(right.messages.filter((one) => !answered.has(one))).map(([line, messages]): Row => [
    left.at(back.get(line)),
    right.at(line, messages),
  ]);
  const rows = [...both, ...onlyFlow, ...onlyTypeScript];
  for (const line of left.declared.keys())
    if (!rows.some(([flow]) => flow.line === line)) rows.push([left.at(line), right.at(aligned.get(line!))]);
  for (const line of right.declared.keys())
    if (!rows.some(([, other]) => other.line === line)) rows.push([left.at(back.get(line!)), right.at(line)]);
  return rows.toSorted(([a, b], [c, d]) => (a.line ?? b.line!) - (c.line ?? d.line!));
}

const verdictOn = ([flow, typescript]: Row): Place['verdict'] =>
  verdictOf(flow.messages.length > 0, typescript.messages.length > 0);

/** Each place in a pair that a checker rejects or a comment declares. */
export function placesIn(pair: Pair, verdicts: Verdicts): Place[] {
  const [left, right] = [new Judged(pair.flow, verdicts.flow), new Judged(pair.typescript, verdicts.typescript)];
  if ([left, right].every(({ messages, declared }) => messages.length + declared.size === 0)) return [];
  const rows = rowsOf(pair, left, right);
  return rows.map((row): Place => {
    const [flow, typescript] = row;
    const verdict = verdictOn(row);
    // Of several statements on a line, a declaration is about the one that it is true of.
    const isForAnother = (declaration: { verdict: string }): boolean =>
      declaration.verdict !== verdict &&
      rows.some((other) => other[0].line === flow.line && verdictOn(other) === declaration.verdict);
    const declared = [left.declared.get(flow.line), right.declared.get(typescript.line)]
      .filter((one) => one !== undefined)
      .filter((one) => !isForAnother(one));
    if (declared.length > 0) {
      const status = declared.every((one) => one.verdict === verdict) ? 'declared' : 'stale';
      return { verdict, status, reason: declared[0].reason, flow, typescript };
    }
    const isSuppressed = verdict === 'only-typescript' && right.isSuppressed(typescript.line!);
    const status = verdict === 'both' ? 'agreed' : 'undeclared';
    return { verdict, status, flow, typescript, ...(isSuppressed && { isSuppressed }) };
  });
}
