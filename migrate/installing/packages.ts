import type { PackageNeed } from '../../codemods/configs/move.ts';
import type { Setup } from '../../codemods/configs/setup.ts';
import { addCommand } from '../../toolchain/package-manager.ts';
import { USABLE_TYPESCRIPT } from '../planning/dialect.ts';
import type { Plan } from '../planning/plan.ts';
import type { PackageChanges } from '../result.ts';
import type { TypesPlan } from './types.ts';

/** All that the project must add or upgrade: TypeScript, what its tools need, and the types of what it imports. */
export function packagesNeeded({ survey, typeScript }: Plan, setup: Setup, types: TypesPlan): PackageNeed[] {
  if (!survey.has('package.json')) return [];
  setup.need({ name: 'typescript', range: typeScript, why: 'checks the types' }, USABLE_TYPESCRIPT);
  return [...setup.needs.values(), ...types.needs].toSorted((a, b) => a.name.localeCompare(b.name, 'en'));
}

export function describePackages(
  plan: Plan,
  needs: readonly PackageNeed[],
  removed: string[],
  types: TypesPlan,
): PackageChanges {
  const { packages, packageManager, workspaces } = plan.toolchain;
  const specs = needs.map(({ name, range }) => `${name}@${range}`);
  const isAnyChange = needs.length + removed.length > 0;
  return {
    status: isAnyChange ? 'needed' : 'none',
    added: needs.map(({ name, range, why }) => ({
      name,
      range,
      why,
      from: packages.declares(name) ? packages.versionOf(name) : undefined,
    })),
    removed,
    unverified: types.unverified,
    command: isAnyChange ? addCommand(packageManager, specs, workspaces.length > 0) : undefined,
  };
}
