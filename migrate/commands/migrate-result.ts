import { leftoverSettings } from '../../project/settings.ts';
import type { Checked, Proof, MigrateResult } from '../result.ts';
import type { Checks } from '../stages/check/index.ts';
import { settingsFiles } from '../stages/configure/flow-packages.ts';
import { failedFiles, type ConvertedProject } from '../stages/convert/convert-project.ts';
import type { Declared } from '../stages/declare/index.ts';
import type { Prepared } from '../stages/install/index.ts';
import type { Plan } from '../stages/plan/index.ts';
import type { Repaired } from '../stages/repair/index.ts';

const NOTHING_CHECKED: Checked = {
  errorsBeforeRepair: 0,
  errors: [],
  repairs: {},
  suppressions: 0,
  anysAdded: 0,
  assertionsAdded: 0,
  loosened: 0,
  unraised: [],
  typedPercent: 100,
  causes: [],
  missingTypes: [],
};

/** The result of a migration that changes nothing. */
export function emptyResult(plan: Plan, { diagnostics }: ConvertedProject): MigrateResult {
  const { compiler, bundlers, testRunners, packageManager } = plan.toolchain;
  return {
    command: 'migrate',
    root: plan.survey.project,
    written: false,
    changes: [],
    diagnostics,
    failed: failedFiles(diagnostics),
    flow: { status: 'skipped' },
    proof: { same: 0, method: '', lowered: [], branded: [], unproved: [] },
    tsconfig: { isNew: false, suggested: {} },
    settings: [],
    toolchain: {
      compiler: compiler && { name: compiler.name, version: compiler.version, problem: compiler.problem },
      bundlers,
      testRunners,
      packageManager: packageManager.name,
    },
    left: plan.selection.left,
    flowLeft: [],
    manualSteps: [],
    packages: { status: 'none', added: [], removed: [], unverified: [] },
    ...NOTHING_CHECKED,
  };
}

interface StageResults {
  declared: Declared;
  repaired: Repaired;
  proof: Proof;
  checks: Checks;
}

export function resultOf(prepared: Prepared, { declared, repaired, proof, checks }: StageResults): MigrateResult {
  const { plan, converted, setup, installed } = prepared;
  const { tsconfig, border } = declared;
  return {
    ...emptyResult(plan, converted),
    ...checks,
    proof,
    diagnostics: [
      ...converted.diagnostics,
      ...declared.diagnostics,
      ...repaired.diagnostics,
      ...border.declared.diagnostics,
      ...repaired.formatter.diagnostics.values(),
    ],
    tsconfig: { isNew: tsconfig.isNew, suggested: plan.editsConfigs ? {} : tsconfig.added },
    flowLeft: converted.flowLeft.checked,
    manualSteps: setup.manualSteps,
    packages: installed.packages,
    settings: leftoverSettings(plan.survey.project, settingsFiles(plan), checks.changes),
  };
}
