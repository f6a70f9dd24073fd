import type { ManualStep } from '../../codemods/configs/move.ts';
import { isUnder } from '../../project/paths.ts';
import { leftoverSettings } from '../../project/settings.ts';
import { originOf, type Draft } from '../draft.ts';
import type { Checked, Linted, Proof, MigrateResult, PublishedPackage } from '../result.ts';
import type { Checks } from '../stages/check/index.ts';
import { settingsFiles } from '../stages/configure/flow-packages.ts';
import { failedFiles, type ConvertedProject } from '../stages/convert/convert-project.ts';
import type { Declared } from '../stages/declare/index.ts';
import { handWrittenBeside } from '../stages/declare/tsconfig.ts';
import type { Followed } from '../stages/follow/index.ts';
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
    annotated: [],
    prose: [],
    flowLeft: [],
    manualSteps: [],
    packages: { status: 'none', added: [], removed: [], unverified: [] },
    ...NOTHING_CHECKED,
  };
}

/** Repairs and suppressions move the lines of a converted file. */
function atFinalLine(step: ManualStep, { drafts, annotated }: Followed, repaired: Repaired): ManualStep {
  const isOwn = ({ newPath }: Draft): boolean => newPath === step.file;
  const [earlier, final] = [[...drafts, ...annotated].find(isOwn), repaired.drafts.find(isOwn)];
  const line = earlier && final ? final.lineOrigins.lastIndexOf(originOf(earlier, step.line)) + 1 : 0;
  return { ...step, line: line || step.line };
}

function publishedPackages({ setup, emitting }: Prepared, { border }: Declared): PublishedPackage[] {
  const forFlow = [...border.declared.files.keys()].filter((file) => file.endsWith('.flow'));
  return setup.move.shipments.map((shipment) => ({
    name: shipment.name,
    declarations: emitting.find((one) => one.shipment === shipment)?.folder,
    flowFiles: shipment.keepsFlow ? forFlow.filter((file) => isUnder(file, shipment.sources)).length : 0,
  }));
}

interface StageResults {
  followed: Followed;
  declared: Declared;
  repaired: Repaired;
  proof: Proof;
  checks: Checks;
  lint: Linted | undefined;
}

export function resultOf(
  prepared: Prepared,
  { followed, declared, repaired, proof, checks, lint }: StageResults,
): MigrateResult {
  const { plan, converted, setup, installed } = prepared;
  const { tsconfig, border } = declared;
  return {
    ...emptyResult(plan, converted),
    ...checks,
    proof,
    lint,
    diagnostics: [
      ...converted.diagnostics,
      ...declared.diagnostics,
      ...repaired.diagnostics,
      ...border.declared.diagnostics,
      ...(checks.diagnostics ?? []),
      ...repaired.formatter.diagnostics.values(),
    ].filter((diagnostic) => converted.libdefs.stillHolds(diagnostic, repaired.drafts)),
    tsconfig: { isNew: tsconfig.isNew, suggested: plan.editsConfigs ? {} : tsconfig.added },
    flowLeft: converted.flowLeft.checked,
    annotated: followed.annotated.map(({ path }) => path),
    prose: followed.prose,
    manualSteps: setup.manualSteps.map((step) => atFinalLine(step, followed, repaired)),
    packages: installed.packages,
    published: publishedPackages(prepared, declared),
    handWritten: handWrittenBeside(converted.drafts, plan.survey),
    changedSettings: setup.changedSettings,
    settings: leftoverSettings(plan.survey.project, settingsFiles(plan), checks.changes),
  };
}
