// From converted files to checked ones: brands, generated declarations, the tsconfig, repairs and suppressions.
import { checkTypeScript } from '../../../checkers/typescript.ts';
import { isCodegenSpec } from '../../../codemods/convert/types/codegen.ts';
import type { Diagnostic } from '../../../project/changes.ts';
import { isDeclarationPath } from '../../../project/paths.ts';
import { draftOf, type Draft } from '../../draft.ts';
import type { Checked, MigrateResult } from '../../result.ts';
import { configDrafts } from '../configure/index.ts';
import type { Prepared } from '../install/index.ts';
import type { Plan } from '../plan/index.ts';
import { settle } from '../repair/check-and-repair.ts';
import type { CheckRequest } from '../repair/check-request.ts';
import { OwnChecker } from '../repair/own-checker.ts';
import { assetTypes } from './assets.ts';
import { flowReleaseOf } from './border/flow-release.ts';
import { importedFromOutside, modulesAfter, Stage } from './border/moving-border.ts';
import { dependencyTypes } from './dependency-types.ts';
import { resolutionOf } from './resolution.ts';
import { planTsconfig, type PlannedTsconfig } from './tsconfig.ts';
import { brandWrappers } from './wrappers.ts';

export interface CheckedMigration {
  /** Those that changed. */
  drafts: Draft[];
  diagnostics: Diagnostic[];
  stage: Stage;
  /** The files in which class wrappers became brands. */
  branded: string[];
  /** TypeScript's last word. It is kept running for this, until it is disposed of. */
  measure(): Promise<Checked & Pick<MigrateResult, 'tsconfig'>>;
  dispose(): void;
}

/**
 * The project's TypeScript files that may change too. An earlier run's suppressions may have gone stale. And a file
 * that had no error gets a suppression for one that stricter options or newly typed imports bring.
 */
function existingDrafts(
  { survey, editsConfigs }: Plan,
  tsconfig: PlannedTsconfig,
): { earlier: Draft[]; clean: Draft[] } {
  const drafts = tsconfig.existing.flatMap((file) => {
    const source = survey.read(file);
    return source && !file.startsWith('flowshift-') ? draftOf(file, source.text, source) : [];
  });
  const isEarlier = ({ after }: Draft): boolean => /@ts-expect-error TS\d+/.test(after);
  const sources = editsConfigs ? drafts.filter((draft) => !isEarlier(draft) && !isDeclarationPath(draft.path)) : [];
  const errors =
    sources.length > 0 ? checkTypeScript({ root: survey.root, files: tsconfig.existing, tsconfig: tsconfig.file }) : [];
  const withErrors = new Set(errors.map(({ file }) => file));
  return { earlier: drafts.filter(isEarlier), clean: sources.filter(({ path }) => !withErrors.has(path)) };
}

export async function checkMigration(
  plan: Plan,
  { converted, flowLeft, reached, setup, packages, available, formatter }: Prepared,
  request: Pick<CheckRequest, 'flow' | 'addsSuppressions' | 'checkTimeout' | 'progress'>,
): Promise<CheckedMigration> {
  const { survey, dialect } = plan;
  const { root } = available;
  const resolution = resolutionOf(plan, [...converted.drafts, ...reached]);
  const wrappers = await brandWrappers(converted.drafts, {
    root,
    compilerOptions: { ...resolution },
    takesDeclare: dialect.typeOnlyField === 'declare',
    findShared: () => importedFromOutside(modulesAfter(plan, flowLeft, converted.drafts), converted.drafts),
  });
  const generated = [
    ...dependencyTypes(root, survey, [...wrappers.drafts, ...reached]),
    ...assetTypes(plan, wrappers.drafts),
  ];
  const own = [...wrappers.drafts, ...generated];
  const awaitedTypes =
    packages.status === 'needed'
      ? packages.added.map(({ name }) => name).filter((name) => name.startsWith('@types/'))
      : [];
  const tsconfig = planTsconfig({ plan, drafts: own, flowLeft, resolution, packages: available, awaitedTypes }, setup);
  const { earlier, clean } = existingDrafts(plan, tsconfig);
  const drafts = [...own, ...earlier, ...clean];
  const paths = new Set(drafts.map(({ newPath }) => newPath));
  const settings = configDrafts(plan, setup);
  const ownChecker = awaitedTypes.length > 0 ? undefined : OwnChecker.of(available, tsconfig, settings);

  const overlay = new Map(
    settings.filter(({ path }) => path !== tsconfig.file).map(({ path, after }) => [path, after]),
  );
  const program = { root, tsconfig: tsconfig.file, compilerOptions: tsconfig.forChecking };
  const stage = new Stage(plan, flowLeft, { ...program, overlay, cache: {} });
  request.progress('Generating declarations');
  await stage.declare(drafts);

  const repaired = await settle({
    ...request,
    ...program,
    dialect,
    flowRelease: flowReleaseOf(survey, plan.toolchain.packages),
    drafts,
    // A codegen spec must keep the few forms that codegen reads.
    frozen: new Set(
      [...clean, ...own.filter(({ path, after }) => isCodegenSpec(path, after))].map(({ newPath }) => newPath),
    ),
    takesInRoot: tsconfig.takesInRoot,
    others: tsconfig.existing.filter((file) => !paths.has(file)),
    overlay: new Map([...overlay, ...stage.changes.map(({ path, after }) => [path, after] as const)]),
    renewDeclarations: (repairedDrafts) => stage.declare(repairedDrafts),
    opaqueTypes: converted.opaqueTypes,
    customMarkers: survey.flowConfig.suppressComments,
    awaitsTypes: awaitedTypes.length > 0,
    format: (unformatted) => formatter.format(unformatted),
    ownChecker,
  });
  return {
    drafts: repaired.drafts.filter((draft) => draft.path !== draft.newPath || draft.before !== draft.after),
    diagnostics: [
      ...converted.diagnostics,
      ...wrappers.diagnostics,
      ...repaired.diagnostics,
      ...stage.border.diagnostics,
    ],
    stage,
    branded: wrappers.branded,
    measure: async () => ({
      ...(await repaired.measure()),
      tsconfig: { isNew: tsconfig.isNew, suggested: plan.editsConfigs ? {} : tsconfig.added },
    }),
    dispose: repaired.dispose,
  };
}
