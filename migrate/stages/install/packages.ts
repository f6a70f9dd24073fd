import type { PackageNeed } from '../../../codemods/configs/move.ts';
import type { Setup } from '../../../codemods/configs/setup.ts';
import { isJavaScript, isFixture } from '../../../project/paths.ts';
import { isFlowPackage } from '../../../toolchain/flow-packages.ts';
import { addCommand } from '../../../toolchain/package-manager.ts';
import type { PackageChanges } from '../../result.ts';
import { USABLE_TYPESCRIPT } from '../plan/dialect.ts';
import type { Plan } from '../plan/index.ts';
import { otherPackageOf } from '../plan/survey.ts';
import type { TypesPlan } from './types.ts';

const BABEL_PLUGIN = /(?<=['"`])@babel\/(plugin|preset)-[\w-]+(?=['"`])/g;

/** A plugin that the code names and no manifest does is there by chance, and an upgrade of Babel may take it away. */
function undeclaredPlugins({ survey, toolchain: { packages } }: Plan): PackageNeed[] {
  const named = survey.files
    .filter((file) => isJavaScript(file) && !isFixture(file) && !otherPackageOf(survey, file))
    .flatMap((file) => survey.read(file)?.text.match(BABEL_PLUGIN) ?? []);
  return [...new Set(named)]
    .filter((name) => !packages.declares(name) && !isFlowPackage(name) && packages.installedAt(name))
    .map((name) => ({ name, range: packages.versionOf(name)!, why: 'the code uses it, and no package.json names it' }));
}

/** All that the project must add or upgrade: TypeScript, what its tools need, and the types of what it imports. */
export function packagesNeeded(plan: Plan, setup: Setup, types: TypesPlan): PackageNeed[] {
  const { survey, typeScript } = plan;
  if (!survey.has('package.json')) return [];
  setup.need({ name: 'typescript', range: typeScript, why: 'checks the types' }, USABLE_TYPESCRIPT);
  const plugins = setup.needs.has('@babel/core') ? undeclaredPlugins(plan) : [];
  for (const need of plugins) if (!setup.needs.has(need.name)) setup.need(need);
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
