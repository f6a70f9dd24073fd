// What each request does with the two checkers.
import { isAboutSpelling, type FlowError } from '../checkers/flow-error.ts';
import { explain } from '../codemods/catalogue/index.ts';
import { alignLines } from '../compare/align.ts';
import { verdictsFrom } from '../compare/both-checkers.ts';
import { liftSuppressions, placesIn } from '../compare/places.ts';
import type { Diagnostic, RuleUse } from '../project/changes.ts';
import { Lines } from '../project/lines.ts';
import { groupBy } from '../support/group-by.ts';
import type { Checkers } from './checkers.ts';
import { FLOW_FILE } from './live-flow.ts';
import type { AppliedRule, CheckAnswer, CheckRequest, TypesAnswer, TypesRequest, Underline } from './protocol.ts';

const NAME = /[\p{ID_Start}_$][\p{ID_Continue}$]*/gu;

const lifted = (text: string): string => liftSuppressions({ file: FLOW_FILE, text }).text;

/** Flow counts a line's bytes. */
function offsetAt(lines: Lines, line: number, bytes: number): number {
  const start = Math.min(lines.startOf(line), lines.text.length);
  return start + Buffer.from(lines.textOf(line)).subarray(0, bytes).toString().length;
}

const underlineOf = (error: FlowError, lines: Lines): Underline => ({
  from: offsetAt(lines, error.line, error.column - 1),
  to: offsetAt(lines, error.endLine, error.endColumn),
  code: error.code ?? '',
  message: error.message,
  isNote: isAboutSpelling(error),
});

function noteOf({ line, column, code, message, severity }: Diagnostic, lines: Lines): Underline {
  const start = lines.startOf(line);
  return {
    from: start + column - 1,
    to: start + lines.textOf(line).length,
    code,
    message,
    isNote: severity === 'warning',
  };
}

function appliedRules(uses: readonly RuleUse[]): AppliedRule[] {
  return [...groupBy(uses, ({ rule }) => rule)].flatMap(([code, own]) => {
    const entry = explain(code);
    const lines = [...new Set(own.map(({ line }) => line))];
    return entry ? { code, what: entry.what, why: entry.why, lines } : [];
  });
}

export async function check(checkers: Checkers, request: CheckRequest): Promise<CheckAnswer> {
  const report = await checkers.flow.check(lifted(request.flow));
  const migrated =
    request.typescript === undefined
      ? await checkers.typescript('migrate', request.flow, { ...report, types: await checkers.flow.types() })
      : { text: request.typescript, rules: [], diagnostics: [] };
  const { text: typescript, rules, diagnostics } = migrated;
  const errors = typescript === undefined ? [] : await checkers.typescript('check', typescript);

  const lines = new Lines(request.flow);
  // Flow has said the same of a text that does not parse.
  const notes = diagnostics.filter(({ code }) => code !== 'parse-error' || report.errors.length === 0);
  const pair = {
    flow: { file: FLOW_FILE, text: request.flow },
    typescript: { file: errors[0]?.file ?? '', text: typescript ?? '' },
  };
  return {
    typescript,
    underlines: {
      flow: [...report.errors.map((error) => underlineOf(error, lines)), ...notes.map((note) => noteOf(note, lines))],
      typescript: errors.map(({ start, end, code, message, details }) => ({
        from: start,
        to: end,
        code: `TS${code}`,
        message: [message, ...details].join('\n'),
      })),
    },
    places: typescript === undefined ? [] : placesIn(pair, verdictsFrom(report, errors)),
    rules: appliedRules(rules),
    flowVersion: report.version,
  };
}

function namesOn(lines: Lines, line: number): { name: string; offset: number }[] {
  const found = [...lines.textOf(line).matchAll(NAME)];
  return found.map((match) => ({ name: match[0], offset: lines.startOf(line) + match.index }));
}

/** The name at the request's offset, and where it stands on each side. */
function locate(request: TypesRequest): { name?: string; flow?: number; typescript?: number } {
  const { side, offset } = request;
  const otherSide = side === 'flow' ? 'typescript' : 'flow';
  const [own, other] = [new Lines(request[side]), new Lines(request[otherSide])];
  const line = own.lineAt(offset);
  const names = namesOn(own, line);
  const found = names.find((each) => each.offset <= offset && offset <= each.offset + each.name.length);
  if (!found) return {};
  const aligned = alignLines(request.flow, request.typescript);
  const otherLine = side === 'flow' ? aligned.get(line) : [...aligned].find(([, to]) => to === line)?.[0];
  const isSame = ({ name }: { name: string }): boolean => name === found.name;
  const namesakes = otherLine ? namesOn(other, otherLine).filter(isSame) : [];
  const counterpart = namesakes.at(names.filter(isSame).indexOf(found));
  return { name: found.name, [side]: found.offset, [otherSide]: counterpart?.offset };
}

export async function types(checkers: Checkers, request: TypesRequest): Promise<TypesAnswer> {
  const { name, flow: inFlow, typescript: inTypeScript } = locate(request);
  const askFlow = async (offset: number): Promise<string | undefined> => {
    await checkers.flow.check(lifted(request.flow));
    const lines = new Lines(request.flow);
    const line = lines.lineAt(offset);
    const before = Buffer.from(request.flow.slice(lines.startOf(line), offset));
    return checkers.flow.typeAt({ line, column: before.length + 1 });
  };
  const [flow, typescript] = await Promise.all([
    inFlow === undefined ? undefined : askFlow(inFlow),
    inTypeScript === undefined ? undefined : checkers.typescript('typeAt', request.typescript, inTypeScript),
  ]);
  return { name, flow, typescript };
}
