import { Verifier } from '../../../proof/verify/index.ts';
import type { Verification } from '../../../proof/verify/result.ts';
import type { Progress } from '../../progress.ts';
import type { MigrateResult, Proof } from '../../result.ts';
import type { Prepared } from '../install/index.ts';
import type { Plan } from '../plan/index.ts';
import { commandsToVerify } from './commands.ts';
import { diagnose, type Diagnosis } from './diagnose.ts';
import type { VerifyOptions } from './options.ts';

const DEFAULT_TIMEOUT_SECONDS = 900;

/** Unset if nothing is to be verified. */
export function verifierFor(
  { survey, toolchain }: Plan,
  options: VerifyOptions,
  progress: Progress,
): Verifier | undefined {
  const { verifyCommand = [], verifyTimeout = DEFAULT_TIMEOUT_SECONDS } = options;
  if (!options.verify && verifyCommand.length === 0) return undefined;
  return new Verifier({
    project: survey.project,
    original: survey.root,
    files: { paths: survey.files, textOf: (file) => survey.read(file)?.text ?? '' },
    commands: commandsToVerify(toolchain, verifyCommand),
    timeoutMs: verifyTimeout * 1000,
    progress,
  });
}

function whyCodeDiffers({ plan }: Prepared, { lowered, branded }: Proof): string | undefined {
  if (lowered.length + branded.length > 0) return 'some sources have new run-time code on purpose';
  return plan.toolchain.compiler?.name === 'flow-remove-types'
    ? 'Babel compiled it, in the place of flow-remove-types'
    : undefined;
}

export interface Verified extends Diagnosis {
  verification: Verification;
  /** How many differences there are. */
  amount: number;
}

/** Runs the project's own commands on the result, and holds what they do against the original. */
export async function verify(
  prepared: Prepared,
  { changes, proof }: MigrateResult,
  verifier: Verifier,
): Promise<Verified> {
  const seen = await verifier.verify({
    changes,
    installed: prepared.installed.copy,
    whyCodeDiffers: whyCodeDiffers(prepared, proof),
    dropsFlow: prepared.plan.shipments.some(({ keepsFlow }) => !keepsFlow),
  });
  const { verification, differences } = seen;
  // Without its packages the copy fails whatever else is changed.
  const { status, added } = prepared.installed.packages;
  const lacksCompiler = status === 'needed' && added.some(({ name }) => /babel/.test(name));
  const diagnosis = differences.length > 0 && !lacksCompiler ? diagnose(seen, prepared) : {};
  return { verification, amount: differences.length, ...diagnosis };
}
