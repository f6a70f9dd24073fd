import { Lines } from '../project/lines.ts';
import { alignLines, isComment } from './align.ts';
import type { Message, Verdicts } from './both-checkers.ts';
import type { Pair, Source } from './pairs.ts';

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

/** Each place in a pair that a checker rejects or a comment declares. */
export function placesIn(pair: Pair, verdicts: Verdicts): Place[] {
  const [left, right] = (['flow', 'typescript'] as const).map((side) => {
    const lines = new Lines(pair[side].text);
    const messages = verdicts[side].filter(({ file }) => file === pair[side].file);
    const declared = declarationsIn(lines);
    const at = (line?: number): Side => ({
      line,
      source: line ? lines.textOf(line).trim() : '',
      messages: messages.filter((message) => message.line === line),
    });
    const isSuppressed = (line: number): boolean =>
      line > 1 &&
      (OUR_DIRECTIVE.test(lines.textOf(line - 1)) || (isComment(lines.textOf(line - 1)) && isSuppressed(line - 1)));
    return { declared, at, isSuppressed, marked: new Set([...messages.map(({ line }) => line), ...declared.keys()]) };
  });
  if (left.marked.size + right.marked.size === 0) return [];
  const aligned = alignLines(pair.flow.text, pair.typescript.text);
  const back = new Map([...aligned].map(([from, to]) => [to, from]));
  const rows = [...left.marked].map((line) => [line, aligned.get(line!)]);
  for (const line of right.marked) if (!left.marked.has(back.get(line!))) rows.push([back.get(line!), line]);
  return rows
    .toSorted((a, b) => (a[0] ?? a[1]!) - (b[0] ?? b[1]!))
    .map(([flowLine, typescriptLine]): Place => {
      const [flow, typescript] = [left.at(flowLine), right.at(typescriptLine)];
      const [byFlow, byTypeScript] = [flow.messages.length > 0, typescript.messages.length > 0];
      const verdict = verdictOf(byFlow, byTypeScript);
      const isSuppressed = verdict === 'only-typescript' && right.isSuppressed(typescriptLine!);
      const declared = [left.declared.get(flowLine), right.declared.get(typescriptLine)].filter(
        (one) => one !== undefined,
      );
      if (declared.length === 0)
        return {
          verdict,
          status: verdict === 'both' ? 'agreed' : 'undeclared',
          flow,
          typescript,
          ...(isSuppressed && { isSuppressed }),
        };
      return {
        verdict,
        status: declared.every((one) => one.verdict === verdict) ? 'declared' : 'stale',
        reason: declared[0].reason,
        flow,
        typescript,
      };
    });
}
