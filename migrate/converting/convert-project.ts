import fs from 'node:fs';
import path from 'node:path';
import type { OpaqueType } from '../../codemods/convert/conversion.ts';
import type { Diagnostic } from '../../project/changes.ts';
import { readFlowConfig, type FlowConfig } from '../../project/flowconfig.ts';
import type { FileOutcome } from './convert-file.ts';
import { Converter } from './convert-pool.ts';
import type { Draft } from '../draft.ts';
import type { Progress } from '../progress.ts';
import { readSources } from './sources.ts';

export interface ConvertRequest {
  root: string;
  /** Files and folders, relative to the root. */
  places: readonly string[];
  ignore: readonly string[];
  /** See `ConvertOptions`. */
  helpersModule: string | undefined;
  isThorough: boolean;
  /** Cores to leave to other work. */
  busyCores?: number;
  progress: Progress;
  onRead?: (characters: number) => void;
}

export interface ConvertedProject {
  config: FlowConfig;
  drafts: Draft[];
  diagnostics: Diagnostic[];
  /** The converted files that Flow checks: those without a pragma it does not. */
  checkedByFlow: Set<string>;
  /** By new path. */
  opaqueTypes: Map<string, OpaqueType[]>;
  lowered: string[];
  leavesFlowFiles: boolean;
}

/** Converts every Flow file of the request in memory. A file that fails has a diagnostic and no draft. */
export async function convertProject({
  root,
  places,
  ignore,
  helpersModule,
  isThorough,
  busyCores = 0,
  progress,
  onRead,
}: ConvertRequest): Promise<ConvertedProject> {
  const config = readFlowConfig(root);
  const { selected, libdefs, unreadable, leavesFlowFiles } = readSources(root, places, config, ignore);
  const characters = selected.reduce((sum, { text }) => sum + text.length, 0);
  onRead?.(characters);
  const converter = await Converter.start(characters, busyCores);
  let outcomes: FileOutcome[];
  try {
    const facts = (await import('./facts.ts')).gatherFacts(root, config, libdefs);
    outcomes = await converter.convertAll(
      selected.map(({ file, text, role, mayBePlain }) => ({
        file,
        text,
        role,
        mayBePlain,
        facts,
        helpersModule,
        isThorough,
      })),
      progress,
    );
  } finally {
    await converter.stop();
  }
  const project: ConvertedProject = {
    config,
    drafts: [],
    diagnostics: unreadable,
    checkedByFlow: new Set(),
    opaqueTypes: new Map(),
    lowered: [],
    leavesFlowFiles,
  };
  const claimed = new Map<string, string>();

  outcomes.forEach((outcome, index) => {
    const { file, text, bom, mayBePlain } = selected[index];
    if (outcome.status === 'failed') project.diagnostics.push(...outcome.diagnostics);
    if (outcome.status !== 'converted') return;
    const { converted } = outcome;
    // `a.ts` and `a.tsx` would answer to one import.
    const names = /(?<!\.d)\.tsx?$/.test(converted.path)
      ? ['.ts', '.tsx'].map((ending) => converted.path.replace(/\.tsx?$/, ending))
      : [converted.path];
    const taken = names.find(
      (name) => claimed.has(name) || fs.lstatSync(path.join(root, name), { throwIfNoEntry: false }),
    );
    if (taken && helpersModule !== undefined) {
      const message = claimed.has(taken) ? `${claimed.get(taken)} becomes ${taken} too` : `${taken} exists already`;
      project.diagnostics.push({ code: 'name-taken', severity: 'error', file, line: 1, column: 1, message });
      return;
    }
    claimed.set(converted.path, file);
    const { rules, lineOrigins, diagnostics } = converted;
    project.drafts.push({
      path: file,
      newPath: converted.path,
      before: text,
      after: converted.text,
      bom,
      rules,
      lineOrigins,
      warnings: diagnostics.map(({ code }) => code),
    });
    project.diagnostics.push(...diagnostics);
    if (!mayBePlain) project.checkedByFlow.add(file);
    if (converted.opaqueTypes.length > 0) project.opaqueTypes.set(converted.path, converted.opaqueTypes);
    if (converted.isLowered) project.lowered.push(file);
  });
  return project;
}

export const failedFiles = (diagnostics: readonly Diagnostic[]): string[] => [
  ...new Set(diagnostics.filter(({ severity }) => severity === 'error').map(({ file }) => file)),
];
