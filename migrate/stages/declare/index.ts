// From converted files to checked ones: brands, generated declarations, the tsconfig, repairs and suppressions.
import { isCodegenSpec } from '../../../codemods/convert/types/codegen.ts';
import type { Diagnostic } from '../../../project/changes.ts';
import type { Draft } from '../../draft.ts';
import type { Progress } from '../../progress.ts';
import type { PackageChanges } from '../../result.ts';
import { configDrafts } from '../configure/drafts.ts';
import { modulesAfter, importedFromOutside } from '../convert/modules-after.ts';
import type { Followed } from '../follow/index.ts';
import type { Prepared } from '../install/index.ts';
import { assetTypes } from './assets.ts';
import { MovingBorder } from './border/moving-border.ts';
import type { RepairShadows } from './border/shadows.ts';
import type { MixedTree } from './border/tree.ts';
import { dependencyTypes } from './dependency-types.ts';
import { existingDrafts } from './existing-drafts.ts';
import { Publishing } from './publishing/index.ts';
import { frameworkTypes } from './frameworks.ts';
import { resolutionOf } from './resolution.ts';
import { planTsconfig, type PlannedTsconfig } from './tsconfig.ts';
import { brandWrappers } from './wrappers.ts';

export interface Declared {
  /** The converted and the generated files, and the project's TypeScript that may change too. */
  drafts: Draft[];
  /** The new paths of those that may only gain suppressions. */
  frozen: Set<string>;
  tsconfig: PlannedTsconfig;
  /** The configuration files, as they will be. */
  settings: Draft[];
  /** How TypeScript is to open the project. */
  program: Pick<MixedTree, 'root' | 'tsconfig' | 'compilerOptions' | 'overlay'>;
  /** Whether some `@types` packages that exist are not installed yet. */
  awaitsTypes: boolean;
  border: MovingBorder;
  publishing: Publishing;
  /** The files in which class wrappers became brands. */
  branded: string[];
  diagnostics: Diagnostic[];
}

function awaitedTypesOf({ status, added }: PackageChanges): string[] {
  return status === 'needed' ? added.map(({ name }) => name).filter((name) => name.startsWith('@types/')) : [];
}

/** Gives TypeScript all that it needs to check the drafts: brands, generated declarations and a tsconfig. */
export async function declare(
  prepared: Prepared,
  { drafts: sources, annotated }: Followed,
  repairShadows: RepairShadows,
  progress: Progress,
): Promise<Declared> {
  const { plan, converted, setup, emitting, installed } = prepared;
  const { flowLeft, reached, stubs } = converted;
  const { root } = installed.available;
  const resolution = resolutionOf(plan, [...sources, ...annotated, ...reached]);
  const wrappers = await brandWrappers(sources, {
    root,
    compilerOptions: { ...resolution },
    takesDeclare: plan.dialect.typeOnlyField === 'declare',
    findShared: () => importedFromOutside(modulesAfter(plan, flowLeft, sources), sources),
  });
  const framework = frameworkTypes(plan);
  const own = [
    ...wrappers.drafts,
    ...annotated,
    ...stubs,
    ...dependencyTypes(root, plan.survey, [...wrappers.drafts, ...stubs, ...reached]),
    ...framework.drafts,
    ...assetTypes(plan, wrappers.drafts, framework.declarations),
  ];
  const awaitedTypes = awaitedTypesOf(installed.packages);
  const packages = installed.available;
  const emitted = emitting.map(({ folder }) => folder);
  const tsconfig = planTsconfig({ plan, drafts: own, flowLeft, resolution, packages, awaitedTypes, emitted }, setup);
  const { earlier, clean } = existingDrafts(plan, tsconfig, own);
  const drafts = [...own, ...earlier, ...clean];
  // A codegen spec must keep the few forms that codegen reads.
  const specs = own.filter(({ path, after }) => isCodegenSpec(path, after));

  const settings = configDrafts(plan, setup);
  const overlay = new Map(
    settings.filter(({ path }) => path !== tsconfig.file).map(({ path, after }) => [path, after]),
  );
  const program = {
    root,
    tsconfig: tsconfig.file,
    compilerOptions: { ...tsconfig.forChecking, ...(annotated.length > 0 ? { allowJs: true } : {}) },
    overlay,
  };
  progress('Generating declarations');
  const tree = { ...program, cache: {} };
  const border = new MovingBorder(plan, flowLeft, tree, repairShadows);
  await border.declare(drafts);
  return {
    drafts,
    frozen: new Set([...clean, ...specs].map(({ newPath }) => newPath)),
    tsconfig,
    settings,
    program,
    awaitsTypes: awaitedTypes.length > 0,
    border,
    publishing: new Publishing(prepared, tree),
    branded: wrappers.branded,
    diagnostics: wrappers.diagnostics,
  };
}
