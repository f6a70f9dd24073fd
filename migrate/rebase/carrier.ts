// Carries the commits of a branch one by one, in scratch checkouts.
import { Checkout } from '../../project/checkout.ts';
import { CannotRun } from '../../project/errors.ts';
import { gitLine } from '../../project/run-git.ts';
import { findPackageManager, installPackages } from '../../toolchain/package-manager.ts';
import type { Progress } from '../progress.ts';
import { readBranch, type Branch, type BranchCommit } from './branch.ts';
import type { Repairs } from './graft.ts';
import { TypeScriptTree } from './new-errors.ts';
import { packagesOf } from './repair-commit.ts';
import { Restater, type Restated } from './restate.ts';
import type { CarriedCommit } from './result.ts';
import { Settler, type Settled } from './settler.ts';
import { Translator } from './translator.ts';

export interface CarryRequest {
  root: string;
  onto: string;
  oldHead: string;
  /** The commit that the first one goes on. */
  start: string;
  repairs: Map<string, Repairs>;
  install: boolean;
  progress: Progress;
}

const UNSETTLED: Settled = { generated: [], repairedNearby: [], suppressions: 0, written: [] };

/** Installs the packages that a commit names. Its lock file stays as it was committed. */
async function installAt(checkout: Checkout, commit: string): Promise<void> {
  checkout.switchTo(commit);
  const problem = await installPackages(checkout.root, await findPackageManager(checkout.root));
  if (problem !== undefined)
    throw new CannotRun(
      `the packages could not be installed in a copy of the project; nothing was changed.\n${problem}`,
    );
  checkout.switchTo(commit);
}

export class Carrier {
  /** The commits that are ready, oldest first, for git to pick. */
  readonly picks: string[] = [];
  tip: string;

  private constructor(
    readonly branch: Branch,
    readonly checkout: Checkout,
    readonly settler: Settler,
    private readonly restater: Restater,
    private readonly request: CarryRequest,
  ) {
    // On a twin of the start no pick is a fast-forward, so git commits each anew, as the user.
    this.tip = checkout.commitLike(request.start, gitLine(checkout.root, ['rev-parse', `${request.start}^{tree}`]));
  }

  /** Lends `work` a carrier, whose checkouts go afterwards. */
  static async run<Result>(request: CarryRequest, work: (carrier: Carrier) => Promise<Result>): Promise<Result> {
    const { root, onto, oldHead, start, repairs, install, progress } = request;
    progress('Copying the project');
    const [inTypeScript, inFlow] = (['link', 'mirror'] as const).map(
      (how) => new Checkout(root, install ? 'copy' : how),
    );
    try {
      inTypeScript.switchTo(onto);
      const branch = readBranch(root, onto, oldHead, new TypeScriptTree(inTypeScript.root).survey);
      if (install) {
        progress('Installing packages in the copies');
        await installAt(inFlow, oldHead);
        await installAt(inTypeScript, start);
      }
      inTypeScript.switchTo(start);
      const translator = new Translator(inFlow, branch, packagesOf(new TypeScriptTree(inTypeScript.root)));
      const settler = new Settler(inTypeScript, repairs);
      progress('Checking with TypeScript');
      await settler.start();
      const restater = new Restater(inTypeScript, branch, translator, repairs);
      return await work(new Carrier(branch, inTypeScript, settler, restater, request));
    } finally {
      inTypeScript.dispose();
      inFlow.dispose();
    }
  }

  /** Merges a commit into the checkout. If it conflicts, `pick` is the commit on which git will stop. */
  async merge(commit: BranchCommit): Promise<{ restated: Restated; conflicts: string[] }> {
    const { commits } = this.branch;
    this.request.progress(`Commit ${commits.indexOf(commit) + 1} of ${commits.length}: ${commit.subject}`);
    const restated = await this.restater.restate(commit, this.tip);
    this.checkout.switchTo(this.tip);
    return { restated, conflicts: this.checkout.pick(restated.pick) };
  }

  /** Stands in for a person, so that a dry run can go on to the later commits. */
  takeAuthorsSide({ pick }: Restated): void {
    this.checkout.switchTo(this.tip);
    this.checkout.stage(this.checkout.pick(pick, '--strategy-option=theirs'));
  }

  /** Repairs what the checkout holds, and commits it with the author and the message of `model`. */
  async commit(model: string, restated: Restated): Promise<Settled> {
    if (this.request.install) await this.#installNewPackages(model);
    const settled = await this.settler.settle(restated, this.tip);
    this.tip = this.checkout.commitLike(model, this.checkout.stage(settled.written), this.tip);
    this.picks.push(this.tip);
    return settled;
  }

  async #installNewPackages(model: string): Promise<void> {
    const packages = packagesOf(new TypeScriptTree(this.checkout.root));
    const manifests = ['diff', '--cached', '--name-only', '--', ':(glob)**/package.json'];
    const isChanged = gitLine(this.checkout.root, manifests) !== '';
    if (isChanged && packages.declared.some((name) => !packages.installedAt(name)))
      await installAt(this.checkout, this.checkout.commitLike(model, this.checkout.stage([])));
  }
}

export function describe(
  { commit, subject }: BranchCommit,
  { sources, dropped, overridden, diagnostics }: Restated,
  conflicts: string[],
  { generated, repairedNearby, suppressions }: Settled = UNSETTLED,
): CarriedCommit {
  const converted = sources.map(({ draft }) => draft.newPath);
  return {
    commit,
    subject,
    converted,
    conflicts,
    dropped,
    generated,
    repairedNearby,
    overridden,
    suppressions,
    diagnostics,
  };
}
