// The stages of a migration that one text needs, on a TypeScript that is running already.
import type { TypeScriptProject } from '../../checkers/typescript.ts';
import { HELPERS_MODULE } from '../../codemods/convert/helper-types.ts';
import type { Diagnostic, RuleUse } from '../../project/changes.ts';
import { DEFAULT_COMPILER_OPTIONS } from '../../project/tsconfig.ts';
import { DEFAULT_DIALECT } from '../../toolchain/dialect.ts';
import { QUIET } from '../progress.ts';
import { convertFile } from '../stages/convert/convert-file.ts';
import { brandWrappers } from '../stages/declare/wrappers.ts';
import { checkAndRepair } from '../stages/repair/check-and-repair.ts';
import type { FlowAnswers } from '../stages/repair/project-flow.ts';

export interface MigratedText {
  /** Unset if `diagnostics` holds an error. */
  text?: string;
  rules: RuleUse[];
  diagnostics: Diagnostic[];
}

/** It adds no suppression. Declarations that a project would get in files of their own follow the code. */
export async function migrateText(
  file: string,
  text: string,
  running: TypeScriptProject,
  flow: FlowAnswers,
): Promise<MigratedText> {
  const { root } = running;
  const outcome = convertFile({ file, text, helpersModule: HELPERS_MODULE, isThorough: true });
  if (outcome.status !== 'converted')
    return { rules: [], diagnostics: outcome.status === 'failed' ? outcome.diagnostics : [] };
  const { path: newPath, text: after, rules, lineOrigins, diagnostics, opaqueTypes } = outcome.converted;
  const warnings = diagnostics.map(({ code }) => code);
  const converted = { path: file, newPath, before: text, after, bom: false, rules, lineOrigins, warnings };
  const wrappers = await brandWrappers([converted], {
    root,
    compilerOptions: DEFAULT_COMPILER_OPTIONS,
    takesDeclare: true,
    isConfined: true,
    findShared: () => new Set(),
  });
  const run = await flow.run;
  const repaired = await checkAndRepair({
    root,
    running,
    flow,
    flowRelease: run.status === 'ran' ? Number(run.version.split('.')[1]) : undefined,
    dialect: DEFAULT_DIALECT,
    drafts: wrappers.drafts,
    others: [],
    overlay: new Map(),
    opaqueTypes: new Map([[newPath, opaqueTypes]]),
    customMarkers: [],
    addsSuppressions: false,
    progress: QUIET,
  });
  return {
    text: repaired.drafts.map((draft) => draft.after).join('\n'),
    rules: repaired.drafts[0].rules,
    diagnostics: [...diagnostics, ...wrappers.diagnostics, ...repaired.diagnostics],
  };
}
