// Whether an error of Flow and one of TypeScript are about the same code, however each file is laid out.
import { diffArrays } from 'diff';
import { parseSync } from 'oxc-parser';
import { parseAnyDialect } from '../codemods/convert/syntax/retired.ts';
import { FlowSyntaxError } from '../codemods/convert/syntax/tree.ts';
import { Lines } from '../project/lines.ts';
import type { Message } from './both-checkers.ts';
import type { Pair } from './pairs.ts';

interface Span {
  start: number;
  end: number;
}

const STATEMENT = /(Statement|Declaration|Definition|TypeAlias|OpaqueType)$|^(TS)?Declare/;
/** These only wrap a statement, or are a part of one. */
const NO_STATEMENT = /^(Block|Export|(TS)?TypeParameter)/;
/** The parts of one statement that are right or wrong each by itself. */
const PART = /^(Property|JSXAttribute|JSXElement)$/;

const holds = ({ start, end }: Span, offset: number): boolean => start <= offset && offset < end;

/** The statements of one file, outermost first, and its words. */
class Outline {
  readonly words: { word: string; offset: number }[];
  readonly #spans: (Span & { isStatement: boolean })[] = [];

  constructor(text: string, program: unknown) {
    this.words = [...text.matchAll(/[\p{ID_Continue}$]+/gu)].map((found) => ({ word: found[0], offset: found.index }));
    this.#gather(program, new Set());
  }

  statementAt(offset: number): Span | undefined {
    return this.#spans.findLast((span) => span.isStatement && holds(span, offset));
  }

  partAt(offset: number): Span | undefined {
    return this.#spans.findLast((span) => holds(span, offset));
  }

  #gather(value: unknown, seen: Set<unknown>): void {
    if (typeof value !== 'object' || !value || seen.has(value)) return;
    seen.add(value);
    const { type = '', range } = value as { type?: string; range?: [number, number] };
    const isStatement = STATEMENT.test(type) && !NO_STATEMENT.test(type);
    if (range && (isStatement || PART.test(type))) this.#spans.push({ start: range[0], end: range[1], isStatement });
    for (const child of Object.values(value)) this.#gather(child, seen);
  }
}

function flowOutline(text: string): Outline {
  try {
    return new Outline(text, parseAnyDialect(text, false).program);
  } catch (error) {
    if (error instanceof FlowSyntaxError) return new Outline(text, undefined);
    throw error;
  }
}

/** The offsets of the words that both files have, in the same order. */
function linksBetween(flow: Outline, typescript: Outline): [number, number][] {
  const links: [number, number][] = [];
  let [left, right] = [0, 0];
  const [ofFlow, ofTypeScript] = [flow, typescript].map(({ words }) => words.map(({ word }) => word));
  for (const { added, removed, count } of diffArrays(ofFlow, ofTypeScript)) {
    const shared = added || removed ? 0 : count;
    for (let index = 0; index < shared; index++)
      links.push([flow.words[left + index].offset, typescript.words[right + index].offset]);
    left += added ? 0 : count;
    right += removed ? 0 : count;
  }
  return links;
}

/** `aligned` has the TypeScript line of each Flow line. It decides where a statement has no counterpart. */
export function sameMistakeIn(
  { flow, typescript }: Pair,
  aligned: ReadonlyMap<number, number>,
): (ofFlow: Message, ofTypeScript: Message) => boolean {
  const left = flowOutline(flow.text);
  const right = new Outline(typescript.text, parseSync(typescript.file, typescript.text, { range: true }).program);
  const [leftLines, rightLines] = [flow, typescript].map(({ text }) => new Lines(text));
  const links = linksBetween(left, right);
  const locateInFlow = memoized((message: Message) => {
    const offset = leftLines.offsetAfterBytes(message.line, message.column - 1);
    const [statement, part] = [left.statementAt(offset), left.partAt(offset)];
    const shared = statement ? links.filter(([from]) => holds(statement, from)) : [];
    const own = shared.filter(([from]) => holds(part!, from) && left.statementAt(from) === statement);
    return { shared, own };
  });
  const locateInTypeScript = memoized((message: Message) => {
    const offset = rightLines.startOf(message.line) + message.column - 1;
    return { statement: right.statementAt(offset), part: right.partAt(offset) };
  });

  return (ofFlow, ofTypeScript) => {
    const { shared, own } = locateInFlow(ofFlow);
    const { statement, part } = locateInTypeScript(ofTypeScript);
    // On one line, only statements that lie side by side are told apart.
    if (aligned.get(ofFlow.line) === ofTypeScript.line)
      return !statement || shared.length === 0 || shared.some(([, to]) => holds(statement, to));
    return statement !== undefined && own.some(([, to]) => holds(part!, to) && right.statementAt(to) === statement);
  };
}

function memoized<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => known.get(key) ?? known.set(key, compute(key)).get(key)!;
}
