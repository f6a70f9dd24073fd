// Runs a project's own commands on a copy from before the migration and on one from after it, and compares.
import path from 'node:path';
import type { FileChange } from '../../project/changes.ts';
import { isPresent } from '../../project/files.ts';
import { lendRepository } from '../../project/git.ts';
import { ScratchCopy } from '../../project/scratch.ts';
import { comparePacked } from './compare-packed.ts';
import { compareRuns } from './compare-runs.ts';
import { Counterparts } from './counterparts.ts';
import type { Difference } from './difference.ts';
import { compareWithoutNoise, type DenoisedComparison } from './noise.ts';
import { observe, type Sides, type Side, type ObserveOptions } from './observe.ts';
import type { Verification } from './result.ts';
import { verdictOf } from './verdict.ts';

export interface VerifierOptions extends Omit<ObserveOptions, 'progress'> {
  /** The project itself, for its git history. */
  project: string;
  /** Where it is installed as it was. */
  original: string;
  files: Counterparts['files'];
  progress: (message: string) => void;
}

export interface Migrated {
  changes: readonly FileChange[];
  /** A copy that has the new packages, if any were installed. The commands run in it. */
  installed?: ScratchCopy;
  /** Why the built code may differ although the sources do the same, if there is a reason. */
  whyCodeDiffers?: string;
  /** Whether the user has asked that no Flow types be shipped. */
  dropsFlow?: boolean;
}

function upgradeOfBabel({ before, after }: Sides): string | undefined {
  const isUpgraded = [...before.compilerVersions].some(
    ([name, version]) => (after.compilerVersions.get(name) ?? version) !== version,
  );
  return isUpgraded ? 'some of the Babel packages that compiled it changed version' : undefined;
}

/** Holds migrations of one project against its original, which it runs no more often than it must. */
export class Verifier {
  #first: Promise<Side> | undefined;
  #second: Promise<Side> | undefined;

  constructor(private readonly options: VerifierOptions) {}

  /** `differences` are those of `verification`, as data. */
  async verify(migrated: Migrated): Promise<{ verification: Verification; differences: Difference[] }> {
    const { commands, files } = this.options;
    if (commands.length === 0) return { verification: { status: 'unknown', commands: [] }, differences: [] };
    const before = await (this.#first ??= this.#run('before', { changes: [] }));
    const sides = { before, after: await this.#run('after', migrated) };
    const counterparts = new Counterparts(files, migrated.changes, migrated.whyCodeDiffers ?? upgradeOfBabel(sides));

    const comparisons: DenoisedComparison[] = [];
    for (const [index, { role }] of commands.entries()) {
      const comparison = compareRuns(role, index, sides, counterparts);
      const again =
        comparison.differences.length > 0 && (await (this.#second ??= this.#run('before, again', { changes: [] })));
      comparisons.push(
        again ? compareWithoutNoise(role, index, sides, again, counterparts) : { ...comparison, noise: [] },
      );
    }
    const packages = before.packages.map((packed) => comparePacked(sides, packed, counterparts, migrated.dropsFlow));
    return {
      verification: verdictOf(commands, sides, { comparisons, packages }, counterparts),
      differences: [...comparisons, ...packages].flatMap(({ differences }) => differences),
    };
  }

  /** Each run has a fresh copy, so that none finds the caches or the output of another. */
  async #run(label: string, { changes, installed }: Migrated): Promise<Side> {
    const { project, original, files, progress } = this.options;
    progress('Copying the project to verify it');
    const copy = installed ?? new ScratchCopy(original, 'copy');
    try {
      copy.apply(changes);
      const written = changes.flatMap((change) => [change.path, change.newPath]);
      lendRepository(project, copy.root, written);
      const own = [...new Set([...files.paths, ...written])].filter((file) => isPresent(path.join(copy.root, file)));
      return await observe(copy, own, {
        ...this.options,
        progress: (line) => progress(`Verifying, ${label}: ${line}`),
      });
    } finally {
      copy.dispose();
    }
  }
}
