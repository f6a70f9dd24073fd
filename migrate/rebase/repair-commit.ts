// Repairs the TypeScript that one commit brings, in the tree that it was merged into.
import { HELPERS_FILE } from '../../codemods/convert/helper-types.ts';
import { findFlow } from '../../checkers/flow-install.ts';
import { specifiersIn } from '../../project/imports.ts';
import { isUnder } from '../../project/paths.ts';
import { Packages } from '../../toolchain/packages.ts';
import type { Draft } from '../draft.ts';
import { Linter } from '../lint/linter.ts';
import { QUIET } from '../progress.ts';
import { assetTypes } from '../stages/declare/assets.ts';
import { flowReleaseOf } from '../stages/declare/border/flow-release.ts';
import { dependencyTypes } from '../stages/declare/dependency-types.ts';
import { frameworkTypes } from '../stages/declare/frameworks.ts';
import { repairDrafts } from '../stages/repair/check-and-repair.ts';
import { OwnChecker } from '../stages/repair/own-checker.ts';
import { ProjectFlow } from '../stages/repair/project-flow.ts';
import type { TypeScriptTree } from './new-errors.ts';
import type { Translation } from './translator.ts';

const ADVICE = 'Add --install.';

export const packagesOf = ({ root, survey }: TypeScriptTree): Packages =>
  new Packages(root, ['', ...survey.workspaces.map(({ folder }) => folder)]);

/** The packages whose absence would bring errors that the project does not have. */
function missingPackages(packages: Packages, drafts: readonly Draft[]): string[] {
  const imported = drafts.flatMap(({ after }) => specifiersIn(after));
  const matters = (name: string): boolean =>
    name.startsWith('@types/') || imported.some((specifier) => isUnder(specifier, name));
  return packages.declared.filter((name) => matters(name) && !packages.installedAt(name));
}

/** What `migrate` declares for the assets and the packages that a file imports. */
function declarationsFor(drafts: readonly Draft[], { plan }: Translation, tree: TypeScriptTree): Draft[] {
  const here = { ...plan, survey: { ...tree.survey, flowConfig: plan.survey.flowConfig } };
  return [
    ...dependencyTypes(tree.root, plan.survey, drafts),
    ...assetTypes(here, drafts, frameworkTypes(here).declarations),
  ];
}

async function caveatAbout(flow: ProjectFlow, { plan }: Translation): Promise<string | undefined> {
  const run = await flow.run;
  if (run.status === 'failed') return `Flow could not run, so no assertion was added: ${run.reason}`;
  const { isBundled, version } = findFlow(plan.survey.root);
  return isBundled && plan.toolchain.packages.declares('flow-bin')
    ? `The branch's Flow is not installed, so Flow ${version} said where an assertion is safe. ${ADVICE}`
    : undefined;
}

/**
 * `drafts` go from the files in Flow, which the translation's checkout holds, to the merged ones. Gives them repaired,
 * with any declarations that they need.
 */
export async function repairCommit(
  drafts: readonly Draft[],
  translation: Translation,
  tree: TypeScriptTree,
): Promise<{ drafts: Draft[]; caveats: string[] }> {
  const { plan, opaqueTypes, formatter } = translation;
  const packages = packagesOf(tree);
  const missing = missingPackages(packages, drafts);
  const all = [...drafts, ...declarationsFor(drafts, translation, tree)];
  const flow = new ProjectFlow(plan.survey);
  const isLinted = plan.toolchain.configs.some(({ tool }) => tool === 'eslint') && packages.installedAt('eslint');
  const linter = isLinted ? new Linter(plan.toolchain, packages, []) : undefined;
  try {
    const repaired = await repairDrafts({
      root: tree.root,
      tsconfig: tree.tsconfig?.file,
      takesInRoot: tree.tsconfig?.includes(HELPERS_FILE),
      dialect: plan.dialect,
      flowRelease: flowReleaseOf(plan.survey, plan.toolchain.packages),
      drafts: all,
      others: tree.files.filter((file) => file !== HELPERS_FILE && !all.some(({ newPath }) => newPath === file)),
      overlay: new Map(),
      opaqueTypes,
      customMarkers: plan.survey.flowConfig.suppressComments,
      awaitsTypes: missing.length > 0,
      addsSuppressions: missing.length === 0,
      format: (unformatted) => formatter.format(unformatted),
      ownChecker: tree.tsconfig && missing.length === 0 ? OwnChecker.of(packages, tree.tsconfig, []) : undefined,
      flow,
      linter,
      progress: QUIET,
    });
    repaired.dispose();
    const caveats = [
      await caveatAbout(flow, translation),
      missing.length > 0 && `No error was suppressed, as these are not installed: ${missing.join(', ')}. ${ADVICE}`,
      ...(linter?.report.unchecked ?? [])
        .slice(0, 1)
        .map(({ reason }) => `ESLint could not check the result: ${reason}`),
    ];
    return { drafts: repaired.drafts, caveats: caveats.filter((caveat) => typeof caveat === 'string') };
  } finally {
    await Promise.all([flow.stop(), linter?.dispose()]);
  }
}
