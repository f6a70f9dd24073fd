// What each request does with the two checkers.
import { isAboutSpelling, type FlowError } from '../checkers/flow-error.ts';
import type { TypeScriptError } from '../checkers/typescript-error.ts';
import { explain } from '../codemods/catalogue/index.ts';
import { alignLines } from '../compare/align.ts';
import { verdictsFrom } from '../compare/both-checkers.ts';
import { liftSuppressions, placesIn } from '../compare/places.ts';
import { readsAsTypeScript } from '../compare/snippet.ts';
import type { Diagnostic, RuleUse } from '../project/changes.ts';
import { Lines } from '../project/lines.ts';
import { groupBy } from '../support/group-by.ts';
import type { Checkers } from './checkers.ts';
import { FLOW_FILE } from './live-flow.ts';
import type { AppliedRule, CheckAnswer, CheckRequest, TypesAnswer, TypesRequest, Underline } from './protocol.ts';

const NAME = /[\p{ID_Start}_$][\p{ID_Continue}$]*/gu;

const lifted = (text: string): string => liftSuppressions({ file: FLOW_FILE, text }).text;

const underlineOf = (error: FlowError, lines: Lines): Underline => ({
  from: lines.offsetAfterBytes(error.line, error.column - 1),
  to: lines.offsetAfterBytes(error.endLine, error.endColumn),
  code: error.code ?? '',
  message: error.message,
  isNote: isAboutSpelling(error),
});

const typeScriptUnderline = ({ start, end, code, message, details }: TypeScriptError): Underline => ({
  from: start,
  to: end,
  code: `TS${code}`,
  message: [message, ...details].join('\n'),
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

const isAboutSyntax = (error: FlowError): boolean => error.code === 'unsupported-syntax' && !isAboutSpelling(error);

/** For TypeScript that was pasted on the left. */
async function checkAsTypeScript(checkers: Checkers, text: string, flowVersion: string): Promise<CheckAnswer> {
  const underlines = { flow: [], typescript: (await checkers.typescript('check', text)).map(typeScriptUnderline) };
  return { typescript: text, isTypeScript: true, underlines, places: [], rules: [], flowVersion };
}

export async function check(checkers: Checkers, request: CheckRequest): Promise<CheckAnswer> {
  const report = await checkers.flow.check(lifted(request.flow));
  const migrated =
    request.typescript === undefined
      ? await checkers.typescript('migrate', request.flow, { ...report, types: await checkers.flow.types() })
      : { text: request.typescript, rules: [], diagnostics: [] };
  const isRefused = migrated.text === undefined || report.errors.some(isAboutSyntax);
  if (isRefused && request.typescript === undefined && readsAsTypeScript(request.flow))
    return checkAsTypeScript(checkers, request.flow, report.version);
  const { text: typescript, rules, diagnostics } = migrated;
  const errors = typescript === undefined ? [] : await checkers.typescript('check', typescript);

  const lines = new Lines(request.flow);
  // Flow has said the same of a text that does not parse.
  const notes = diagnostics.filter(({ code }) => code !== 'parse-error' || report.errors.length === 0);
  const pair = {
    flow: { file: FLOW_FILE, text: request.flow },
    typescript: { file: errors[0]?.file ?? 'snippet.ts', text: typescript ?? '' },
  };
  return {
    typescript,
    underlines: {
      flow: [...report.errors.map((error) => underlineOf(error, lines)), ...notes.map((note) => noteOf(note, lines))],
      typescript: errors.map(typeScriptUnderline),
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
