import type { Shipment } from '../../../codemods/configs/publishing/shipment.ts';
import type { Diagnostic } from '../../../project/changes.ts';
import { hasPragma } from '../../../project/header.ts';
import { isUnder, isJavaScript, isFixture, isTest } from '../../../project/paths.ts';
import { governingTsconfig, type Tsconfig } from '../../../project/tsconfig.ts';
import type { Dialect } from '../../../toolchain/dialect.ts';
import { readToolchain, type Toolchain } from '../../../toolchain/toolchain.ts';
import { dialectOf, limitsOfOldBabel, typeScriptRange, mayKeepBabel } from './dialect.ts';
import { assertCanBuild } from './obstacles.ts';
import { selectSources, type Selection } from './selection.ts';
import { findShipments } from './shipments/index.ts';
import { otherPackageOf, type Survey } from './survey.ts';
import { findTooling, type Tooling } from './tooling.ts';
import { evidenceOfUse, type Evidence } from './uncompiled/evidence.ts';
import { PlainFiles } from './uncompiled/plain-files.ts';

/** What verification has shown an earlier attempt to have got wrong. */
export interface Corrections {
  /** The ids of doubtful references that must follow. */
  followed: readonly string[];
  /** The files that must stay JavaScript. */
  kept: readonly Evidence[];
}

/** All that is known and decided before the first file is converted. */
export interface Plan {
  survey: Survey;
  toolchain: Toolchain;
  tooling: Tooling;
  selection: Selection;
  /** The project's own, if it has one. */
  tsconfig: Tsconfig | undefined;
  /** The version or range of the TypeScript that it will check with. */
  typeScript: string;
  dialect: Dialect;
  /** Whether a Babel that is too old for some of TypeScript's syntax is tried as it is, before any upgrade. */
  keepsBabel: boolean;
  editsConfigs: boolean;
  /** Whether the packages' entry points keep declarations for Flow. */
  isPublished: boolean;
  /** The packages whose builds ship Flow types. There are none where configuration is left alone. */
  shipments: Shipment[];
  corrections: Corrections;
}

export interface PlanOptions {
  ignore: readonly string[];
  include: readonly string[];
  editsConfigs: boolean;
  /** Unset, a package keeps Flow types if its build shipped them. */
  isPublished: boolean | undefined;
  corrections: Corrections;
  /** The toolchain, if it has been read already. */
  toolchain?: Toolchain;
}

/** A typical source, under whose name the compiler is tried, so that its overrides apply. */
function sampleSource(survey: Survey, files: readonly string[]): string {
  const sources = files.filter((file) => isJavaScript(file) && isUnder(file, survey.place) && !isTest(file));
  const inSource = sources.filter((file) => /(^|\/)src\//.test(file));
  const isFlow = (file: string): boolean => hasPragma(survey.read(file)?.text ?? '', 'flow');
  return inSource.find(isFlow) ?? inSource[0] ?? sources.findLast(isFlow) ?? 'src/index.js';
}

const ownFilesOf = (survey: Survey): string[] =>
  survey.files.filter((file) => !otherPackageOf(survey, file) && !isFixture(file));

export function toolchainOf(survey: Survey): Promise<Toolchain> {
  const files = ownFilesOf(survey);
  return readToolchain(survey, files, survey.workspaces, sampleSource(survey, files));
}

export async function planMigration(survey: Survey, options: PlanOptions): Promise<Plan> {
  const { root, place } = survey;
  const { editsConfigs, isPublished, corrections } = options;
  const toolchain = options.toolchain ?? (await toolchainOf(survey));
  const plain = new PlainFiles(survey, toolchain);
  const tooling = findTooling(survey, toolchain, ownFilesOf(survey), [...evidenceOfUse(plain), ...corrections.kept]);
  const selection = selectSources(survey, { toolchain, tooling, plain }, options);
  if (editsConfigs && selection.selected.length > 0) assertCanBuild(toolchain);
  const tsconfig = governingTsconfig(
    root,
    place,
    selection.selected.map(({ file }) => file.replace(/\.[\w.]+$/, '.ts')),
  );
  const typeScript = typeScriptRange(toolchain, tsconfig);
  const keepsBabel = mayKeepBabel(toolchain);
  const dialect = { ...dialectOf(toolchain, typeScript, editsConfigs), ...(keepsBabel && limitsOfOldBabel(toolchain)) };
  return {
    survey,
    toolchain,
    tooling,
    selection,
    tsconfig,
    typeScript,
    dialect,
    keepsBabel,
    editsConfigs,
    isPublished: isPublished ?? false,
    shipments: editsConfigs ? findShipments(survey, toolchain, tooling.targets, isPublished !== false) : [],
    corrections,
  };
}

/** The same plan, with some files failed and so left as they are. */
export function withoutFiles(plan: Plan, failures: readonly Diagnostic[]): Plan {
  const { selected, unreadable } = plan.selection;
  const failed = new Set(failures.map(({ file }) => file));
  const selection = {
    ...plan.selection,
    selected: selected.filter(({ file }) => !failed.has(file)),
    unreadable: [...unreadable, ...failures],
  };
  return { ...plan, selection };
}

export const withNewerBabel = (plan: Plan): Plan => ({
  ...plan,
  keepsBabel: false,
  dialect: dialectOf(plan.toolchain, plan.typeScript, plan.editsConfigs),
});
