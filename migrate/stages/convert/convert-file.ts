import { isolatedDeclarationSync } from 'oxc-transform';
import { typeScriptGlobals } from '../../../checkers/typescript-globals.ts';
import type { Erased } from '../../../codemods/convert/erased.ts';
import { convertSyntax, type Converted } from '../../../codemods/convert/index.ts';
import { REWRAPPED, withoutRewrapping } from '../../../codemods/convert/lowering/rewrapped.ts';
import { DECLARATION } from '../../../codemods/convert/modules/declared-exports.ts';
import type { ConvertOptions } from '../../../codemods/convert/options.ts';
import { assertShallow, TooDeep } from '../../../codemods/convert/syntax/limits.ts';
import { FlowSyntaxError } from '../../../codemods/convert/syntax/tree.ts';
import { NODE_GLOBALS } from '../../../codemods/convert/types/globals.ts';
import { UNKNOWN_BUILTIN } from '../../../codemods/convert/types/reference.ts';
import type { Diagnostic } from '../../../project/changes.ts';
import { messageOf } from '../../../project/errors.ts';
import { Lines, type Position } from '../../../project/lines.ts';
import { isDeclarationPath, isTypeScript } from '../../../project/paths.ts';
import { runsTheSame } from '../../../proof/runs-the-same.ts';
import { firstDifference, printsTheSame } from '../../../proof/same-code.ts';
import {
  blanked,
  checkDeclarations,
  InvalidTypeScript,
  stripFlow,
  stripTypeScript,
  UnreadableFlow,
} from '../../../proof/strip.ts';
import { isPlainJavaScript } from '../../../toolchain/plain-javascript.ts';
import { onlyFlowConverted } from './in-place.ts';

export interface FileJob extends ConvertOptions {
  text: string;
  /** Nothing says that it is Flow: leave it alone if it is valid JavaScript. */
  mayBePlain?: boolean;
  /** For `migrate`: always prove with flow-remove-types, and keep track of lines for the later stages. */
  isThorough?: boolean;
}

type ConvertedFile = Omit<
  Converted,
  'erased' | 'lineOrigins' | 'needsBodiesRemoved' | 'hasFlowSyntax' | 'freeTypes'
> & {
  lineOrigins: number[];
};

export type FileOutcome =
  | { status: 'converted'; converted: ConvertedFile }
  | { status: 'failed'; diagnostics: Diagnostic[] }
  | { status: 'plain' };

const START: Position = { line: 1, column: 1 };

/** Converts one file and proves that its run-time code is the same, or marks it as lowered. Never throws. */
export function convertFile(job: FileJob): FileOutcome {
  const outcome = convertAsWritten(job);
  if (isTypeScript(job.file)) return inPlace(job, outcome);
  const mayRewrap = outcome.status === 'converted' && job.isThorough && !job.staysJavaScript;
  const rewrapped = mayRewrap ? rewrappedOrNot(job.text) : undefined;
  const lowered = rewrapped && convertAsWritten({ ...job, text: rewrapped.text });
  if (lowered?.status !== 'converted') return outcome;
  const lines = new Lines(job.text);
  const uses = [...new Set(rewrapped!.offsets.map((offset) => lines.lineAt(offset)))].map((line) => ({
    rule: REWRAPPED,
    line,
  }));
  const rules = [...lowered.converted.rules, ...uses].toSorted((a, b) => a.line - b.line);
  return { ...lowered, converted: { ...lowered.converted, rules, isLowered: true } };
}

function inPlace({ text }: FileJob, outcome: FileOutcome): FileOutcome {
  if (outcome.status !== 'converted') return outcome;
  const converted = {
    ...outcome.converted,
    text: onlyFlowConverted(outcome.converted.path, text, outcome.converted.text),
  };
  return runsTheSame(converted.path, outcome.converted.text, converted.text) ? { ...outcome, converted } : outcome;
}

/** Syntax that today's parser has retired is read only by the converter proper. */
function rewrappedOrNot(text: string): ReturnType<typeof withoutRewrapping> {
  try {
    return withoutRewrapping(text);
  } catch (error) {
    if (error instanceof FlowSyntaxError) return undefined;
    throw error;
  }
}

function convertAsWritten(job: FileJob): FileOutcome {
  const failed = (code: string, { line, column }: Position, message: string): FileOutcome => ({
    status: 'failed',
    diagnostics: [{ code, severity: 'error', file: job.file, line, column, message }],
  });
  let originOf = (position: Position): Position => position;
  try {
    assertShallow(job.text);
    if (job.mayBePlain && isPlainJavaScript(job.text)) return { status: 'plain' };
    const { erased, lineOrigins, needsBodiesRemoved, hasFlowSyntax, freeTypes, ...converted } = convertSyntax(
      job.text,
      job,
    );
    if (job.mayBePlain && !hasFlowSyntax) return { status: 'plain' };
    const refusals = converted.diagnostics.filter(({ severity }) => severity === 'error');
    if (refusals.length > 0) return { status: 'failed', diagnostics: refusals };

    converted.diagnostics.push(...unknownTypes(job.file, freeTypes));
    originOf = ({ line }) => ({ line: lineOrigins()[line - 1] ?? 1, column: 1 });
    if (needsBodiesRemoved) {
      converted.text = declarationsOf(converted.text, needsBodiesRemoved);
      converted.rules = job.text.split('\n').map((_, index) => ({ rule: DECLARATION, line: index + 1 }));
    }
    if (isDeclarationPath(converted.path)) checkDeclarations(converted.text);
    else {
      const difference = differenceAtRunTime(
        { ...job, file: isTypeScript(job.file) ? converted.path : job.file },
        erased(),
        stripTypeScript(converted.path, converted.text, job.dialect),
        converted.isLowered,
      );
      if (difference) return failed('runtime-differs', difference, 'the TypeScript would not run the same code here');
    }
    return { status: 'converted', converted: { ...converted, lineOrigins: job.isThorough ? lineOrigins() : [] } };
  } catch (error) {
    const overflow = isStackOverflow(error) ? new TooDeep(START) : undefined;
    const tooDeep = error instanceof TooDeep ? error : overflow;
    if (job.mayBePlain && (tooDeep ?? error instanceof FlowSyntaxError)) return { status: 'plain' };
    if (tooDeep) return failed('too-deep', tooDeep.position, tooDeep.message);
    if (error instanceof FlowSyntaxError) return failed('parse-error', error, error.message);
    if (error instanceof UnreadableFlow) return failed('unsupported-syntax', error.position, error.message);
    if (error instanceof InvalidTypeScript)
      return failed(
        'invalid-output',
        originOf(error.position),
        `the result would not be valid TypeScript: ${error.message}`,
      );
    return failed('internal-error', START, messageOf(error));
  }
}

let builtIn: ReadonlySet<string> | undefined;

function unknownTypes(file: string, types: Converted['freeTypes']): Diagnostic[] {
  const isKnown = (name: string): boolean => NODE_GLOBALS.includes(name) || (builtIn ??= typeScriptGlobals()).has(name);
  return types.flatMap(({ name, line, column }) => {
    const message = `${name} is not declared here and has no known TypeScript form`;
    return isKnown(name) ? [] : { code: UNKNOWN_BUILTIN, severity: 'warning', file, line, column, message };
  });
}

function differenceAtRunTime(
  { file, isThorough }: FileJob,
  { text, statements, casts, types, breaks }: Erased,
  after: string,
  isLowered: boolean,
): Position | undefined {
  const withoutTypes = (): string => blanked(text, [], [...statements, ...casts, ...types]);
  // flow-remove-types cannot read what only TypeScript has, such as `!`.
  if (isTypeScript(file)) return firstDifference(stripTypeScript(file, withoutTypes()), after, { mayAdd: isLowered });
  const isQuicklyProved = !isThorough && printsTheSame(withoutTypes(), after);
  return isQuicklyProved
    ? undefined
    : firstDifference(stripFlow(text, statements, casts, breaks), after, { mayAdd: isLowered });
}

const isStackOverflow = (error: unknown): boolean =>
  /call stack size|memory access out of bounds/.test(messageOf(error));

/** A `.js.flow` file may be a whole copy of the source. Only its declarations describe the module. */
function declarationsOf(text: string, language: 'ts' | 'tsx'): string {
  return isolatedDeclarationSync(`source.${language}`, text).code;
}
