import path from 'node:path';
import type { Diagnostic, FileChange } from '../../../project/changes.ts';
import { compiledDifference } from '../../../proof/compiled.ts';
import { dependenceOnCompiler, pragmaDifference } from '../../../proof/traits.ts';
import type { Compiled } from '../../../toolchain/babel.ts';
import { needsCompiler } from '../../../toolchain/plain-javascript.ts';
import type { Progress } from '../../progress.ts';
import type { Proof } from '../../result.ts';
import type { Declared } from '../declare/index.ts';
import type { Prepared } from '../install/index.ts';
import { withoutFiles, withNewerBabel, type Plan } from '../plan/index.ts';
import { compileBothWays, type CompiledPairs } from './compilers.ts';
import { strayImports } from './reach.ts';

/** What the project's compilers showed of one file. `untried`: they cannot compile even its original. */
type Finding = { status: 'same' | 'untried' } | { status: 'differs' | 'refused'; reason: string };

function findingOf({ path: file, newPath }: FileChange, pairs: CompiledPairs, index: number): Finding {
  const [before, after] = [pairs.before[index], pairs.after[index]];
  if (before.code === undefined) return { status: 'untried' };
  if (after.code === undefined)
    return {
      status: after.isSyntaxError ? 'refused' : 'differs',
      reason: `Babel cannot compile the result: ${after.problem}`,
    };
  // A plugin may write the file's own name into the code.
  const reason = compiledDifference(
    before.code,
    after.code.replaceAll(`/${path.posix.basename(newPath)}`, `/${path.posix.basename(file)}`),
  );
  return reason ? { status: 'differs', reason } : { status: 'same' };
}

/** With a newer parser than its own, an old Babel reads `satisfies` and leaves it in the code. */
function compilesAll(pairs: CompiledPairs | string): boolean {
  if (typeof pairs === 'string') return false;
  const isJavaScriptNow = ({ code }: Compiled): boolean => code !== undefined && !needsCompiler(code);
  return pairs.after.every((compiled, index) => isJavaScriptNow(compiled) || !isJavaScriptNow(pairs.before[index]));
}

/**
 * Every converted file has passed the built-in proof. This holds it to the project's real compilers where it can, and
 * to what neither sees. If the compiler cannot parse some file, it gives a plan for another try.
 */
export async function prove(
  prepared: Prepared,
  { branded }: Declared,
  changes: readonly FileChange[],
  progress: Progress,
): Promise<{ proof: Proof } | { retry: Plan }> {
  progress('Proving the run-time code');
  const { lowered, annotated } = prepared.converted;
  const sources = changes.filter((change) => prepared.setup.move.renames.paths.has(change.path));
  const pairs = sources.length > 0 ? await compileBothWays(prepared, changes, sources) : 'no file that runs is renamed';
  if (prepared.setup.move.keepsBabel && sources.length > 0 && !compilesAll(pairs))
    return { retry: withNewerBabel(prepared.plan) };
  const findings = sources.map((source, index): Finding =>
    typeof pairs === 'string' ? { status: 'untried' } : findingOf(source, pairs, index),
  );
  const { compiler } = prepared.plan.toolchain;
  const reasons = strayImports(prepared, changes);
  const isBabelUpgraded = prepared.installed.packages.added.some(({ name, from }) => name === '@babel/core' && from);
  const hint = isBabelUpgraded ? '; the upgrade of Babel may be the cause' : '';
  const refused: Diagnostic[] = [];
  const isOnPurpose = (file: string): boolean => lowered.includes(file) || branded.includes(file);

  for (const [index, { path: file, newPath, before, after }] of sources.entries()) {
    const finding = findings[index];
    if (finding.status === 'refused')
      refused.push({ code: 'invalid-output', severity: 'error', file, line: 1, column: 1, message: finding.reason });
    const ofCompilers = finding.status === 'differs' && !isOnPurpose(file) ? finding.reason + hint : undefined;
    const isInDoubt = (!compiler || compiler.problem !== undefined) && !isOnPurpose(file);
    const doubt = (): string | undefined => (isInDoubt ? dependenceOnCompiler(newPath, after!) : undefined);
    const reason = ofCompilers ?? pragmaDifference(before!, after!) ?? reasons.get(file) ?? doubt();
    if (reason) reasons.set(file, reason);
  }
  // A file that stays Flow changes what the configuration needs, so all is done again without it.
  if (refused.length > 0) return { retry: withoutFiles(prepared.plan, refused) };
  const isSame = ({ path: file }: FileChange): boolean => !reasons.has(file) && !isOnPurpose(file);
  const untried = sources.filter((source, index) => isSame(source) && findings[index].status === 'untried').length;
  const others = untried + annotated.length;
  const partly = others > 0 ? `; ${others} of them, which it does not compile, by the built-in proof` : '';
  const method =
    typeof pairs === 'string'
      ? `by the built-in proof (flow-remove-types and oxc), as ${pairs}`
      : `by ${pairs.compilers} as configured${partly}`;
  const unproved = [...reasons]
    .map(([file, reason]) => ({ file, reason }))
    .toSorted((a, b) => a.file.localeCompare(b.file, 'en'));
  return {
    proof: { same: sources.filter(isSame).length + annotated.length, method, lowered, branded, unproved },
  };
}
