import path from 'node:path';
import type { OpaqueType } from '../../../codemods/convert/conversion.ts';
import type { Diagnostic } from '../../../project/changes.ts';
import { isPresent } from '../../../project/files.ts';
import type { FlowConfig } from '../../../project/flowconfig.ts';
import { specifiersIn, moduleNameOf } from '../../../project/imports.ts';
import { isJavaScript, isDeclarationPath } from '../../../project/paths.ts';
import { groupBy } from '../../../support/group-by.ts';
import type { Dialect } from '../../../toolchain/dialect.ts';
import type { Draft } from '../../draft.ts';
import type { Progress } from '../../progress.ts';
import type { FlowSource, Sources } from '../plan/sources.ts';
import type { FileJob, FileOutcome } from './convert-file.ts';
import { Converter } from './convert-pool.ts';

export interface ConvertRequest {
  /** Where the project's files and packages are. */
  root: string;
  config: FlowConfig;
  sources: Sources;
  /** Groups of files that must share one extension. */
  siblings?: readonly string[][];
  /** Generated files, whose names a converted one may take. */
  replaceable?: readonly string[];
  /** See `ConvertOptions`. */
  helpersModule: string | undefined;
  dialect?: Dialect;
  isThorough: boolean;
  /** Cores to leave to other work. */
  busyCores?: number;
  /** The outcomes of earlier calls, which spare a file that has not changed. It is added to. */
  known?: Map<string, FileOutcome>;
  progress: Progress;
}

export interface ConvertedProject {
  drafts: Draft[];
  diagnostics: Diagnostic[];
  /** By new path. */
  opaqueTypes: Map<string, OpaqueType[]>;
  lowered: string[];
  /** By old path, the globals of the library definitions that each file names. */
  libdefGlobals: Map<string, string[]>;
}

export const charactersIn = ({ selected }: Sources): number => selected.reduce((sum, { text }) => sum + text.length, 0);

const TYPE_IMPORT = /\b(import|export) type(of)?\s[^'"=;]*\bfrom\s*['"]/g;

const failure = (code: string, file: string, message: string): FileOutcome => ({
  status: 'failed',
  diagnostics: [{ code, severity: 'error', file, line: 1, column: 1, message }],
});

/** The `.js` files that became declaration files, and that are imported as values. Nothing can load a `.d.ts`. */
function loadedDeclarations(sources: readonly FlowSource[], outcomes: ReadonlyMap<string, FileOutcome>): FlowSource[] {
  const declarations = sources.filter(
    ({ file, role }) =>
      role === 'module' && isJavaScript(file) && isDeclarationPath(newPathOf(outcomes.get(file)) ?? ''),
  );
  if (declarations.length === 0) return [];
  const valueImports = sources.flatMap(({ text }) => specifiersIn(text.replace(TYPE_IMPORT, '')));
  const loaded = new Set(valueImports.map(moduleNameOf));
  return declarations.filter(({ file }) => loaded.has(moduleNameOf(file)));
}

const keyOf = (job: FileJob): string => JSON.stringify({ ...job, facts: undefined });

/** Each source's outcome, by its path. If one of a group of siblings has JSX, all become `.tsx`. */
async function convertAll(request: ConvertRequest): Promise<Map<string, FileOutcome>> {
  const { root, config, sources, siblings = [], helpersModule, dialect, isThorough, busyCores = 0, progress } = request;
  const { known } = request;
  const converter = await Converter.start(known?.size ? 0 : charactersIn(sources), busyCores);
  try {
    const facts = (await import('./facts.ts')).gatherFacts(root, config, sources.libdefs);
    const jobOf = ({ file, text, role, mayBePlain, isForced }: FlowSource): FileJob => {
      return { file, text, role, mayBePlain: mayBePlain && !isForced, facts, dialect, helpersModule, isThorough };
    };
    const outcomes = new Map<string, FileOutcome>();
    const run = async (jobs: FileJob[]): Promise<void> => {
      const unknown = jobs.filter((job) => !known?.has(keyOf(job)));
      const fresh = await converter.convertAll(unknown, progress);
      const byJob = new Map(unknown.map((job, index) => [job, fresh[index]]));
      for (const [job, outcome] of byJob) known?.set(keyOf(job), outcome);
      for (const job of jobs) outcomes.set(job.file, byJob.get(job) ?? known!.get(keyOf(job))!);
    };
    await run(sources.selected.map(jobOf));
    await run(loadedDeclarations(sources.selected, outcomes).map((source) => ({ ...jobOf(source), isLoaded: true })));
    const isTsx = (file: string): boolean => newPathOf(outcomes.get(file))?.endsWith('.tsx') ?? false;
    const behind = new Set(
      siblings
        .filter((group) => group.some(isTsx))
        .flat()
        .filter((file) => !isTsx(file)),
    );
    await run(
      sources.selected.filter(({ file }) => behind.has(file)).map((source) => ({ ...jobOf(source), isTsx: true })),
    );
    return outcomes;
  } finally {
    await converter.stop();
  }
}

const newPathOf = (outcome: FileOutcome | undefined): string | undefined =>
  outcome?.status === 'converted' ? outcome.converted.path : undefined;

function failTakenNames({ root, replaceable = [] }: ConvertRequest, outcomes: Map<string, FileOutcome>): void {
  const claimed = new Map<string, string>();
  for (const [file, outcome] of outcomes) {
    const newPath = newPathOf(outcome);
    if (!newPath) continue;
    // `a.ts` and `a.tsx` would answer to one import.
    const isModule = /(?<!\.d)\.tsx?$/.test(newPath);
    const names = isModule ? ['.ts', '.tsx'].map((extension) => newPath.replace(/\.tsx?$/, extension)) : [newPath];
    const taken = names.find(
      (name) => claimed.has(name) || (name !== file && isPresent(path.join(root, name)) && !replaceable.includes(name)),
    );
    const message = claimed.has(taken ?? '')
      ? `${claimed.get(taken!)} becomes ${taken} too`
      : `${taken} exists already`;
    if (taken) outcomes.set(file, failure('name-taken', file, message));
    else claimed.set(newPath, file);
  }
}

/** TypeScript refuses a program with two files whose names differ only in case. */
function failCaseTwins(outcomes: Map<string, FileOutcome>): void {
  const converted = [...outcomes.keys()].filter((file) => newPathOf(outcomes.get(file)));
  for (const twins of groupBy(converted, (file) => newPathOf(outcomes.get(file))!.toLowerCase()).values()) {
    for (const file of twins.length > 1 ? twins : []) {
      outcomes.set(
        file,
        failure('name-taken', file, `its name differs from ${twins.find((twin) => twin !== file)} only in case`),
      );
    }
  }
}

function failWithSiblings(siblings: readonly string[][], outcomes: Map<string, FileOutcome>): void {
  for (const group of siblings) {
    const failed = group.find((file) => outcomes.get(file)?.status === 'failed');
    for (const file of failed ? group.filter((other) => newPathOf(outcomes.get(other))) : []) {
      outcomes.set(file, failure('sibling-failed', file, `it must keep the same extension as ${failed}, which failed`));
    }
  }
}

/** Converts every Flow file of the request in memory. A file that fails has a diagnostic and no draft. */
export async function convertProject(request: ConvertRequest): Promise<ConvertedProject> {
  const { sources, siblings = [], helpersModule } = request;
  const outcomes = await convertAll(request);
  if (helpersModule !== undefined) failTakenNames(request, outcomes);
  failCaseTwins(outcomes);
  failWithSiblings(siblings, outcomes);

  const project: ConvertedProject = {
    drafts: [],
    diagnostics: [...sources.unreadable, ...(sources.skipped ?? [])],
    opaqueTypes: new Map(),
    lowered: [],
    libdefGlobals: new Map(),
  };
  for (const { file, text, bom } of sources.selected) {
    const outcome = outcomes.get(file)!;
    if (outcome.status === 'failed') project.diagnostics.push(...outcome.diagnostics);
    if (outcome.status !== 'converted') continue;
    const { path: newPath, text: after, rules, lineOrigins, diagnostics, opaqueTypes, isLowered } = outcome.converted;
    const warnings = diagnostics.map(({ code }) => code);
    project.drafts.push({ path: file, newPath, before: text, after, bom, rules, lineOrigins, warnings });
    project.diagnostics.push(...diagnostics);
    if (opaqueTypes.length > 0) project.opaqueTypes.set(newPath, opaqueTypes);
    project.libdefGlobals.set(file, outcome.converted.libdefGlobals);
    if (isLowered) project.lowered.push(file);
  }
  return project;
}

export const failedFiles = (diagnostics: readonly Diagnostic[]): string[] => [
  ...new Set(diagnostics.filter(({ severity }) => severity === 'error').map(({ file }) => file)),
];
