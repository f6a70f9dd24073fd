// The stages of a migration that need no checker, run on one commit after another.
import path from 'node:path';
import type { OpaqueType } from '../../codemods/convert/conversion.ts';
import type { Diagnostic } from '../../project/changes.ts';
import type { Checkout } from '../../project/checkout.ts';
import { gitList } from '../../project/run-git.ts';
import { DEFAULT_COMPILER_OPTIONS } from '../../project/tsconfig.ts';
import type { Packages } from '../../toolchain/packages.ts';
import type { Toolchain } from '../../toolchain/toolchain.ts';
import { draftOf, type Draft } from '../draft.ts';
import { Formatter } from '../formatter.ts';
import { QUIET } from '../progress.ts';
import { configDrafts } from '../stages/configure/drafts.ts';
import { configure } from '../stages/configure/index.ts';
import { prettierOptions } from '../stages/configure/prettier.ts';
import type { FileOutcome } from '../stages/convert/convert-file.ts';
import { convert, type Converted } from '../stages/convert/index.ts';
import { importedFromOutside, modulesAfter } from '../stages/convert/modules-after.ts';
import { snapshotRenames } from '../stages/convert/snapshots.ts';
import { brandWrappers } from '../stages/declare/wrappers.ts';
import { follow } from '../stages/follow/index.ts';
import { limitsOfOldBabel } from '../stages/plan/dialect.ts';
import { planMigration, type Plan } from '../stages/plan/index.ts';
import { surveyProject } from '../stages/plan/survey.ts';
import type { Branch } from './branch.ts';

/** One commit's version of the files that the branch touches, converted and not repaired. */
export interface Translation {
  commit: string;
  plan: Plan;
  /** By their names in Flow. A file that a migration leaves as it is has none. */
  drafts: Map<string, Draft>;
  opaqueTypes: ReadonlyMap<string, OpaqueType[]>;
  diagnostics: Diagnostic[];
  formatter: Formatter;
}

const asGlob = (file: string): string => file.replace(/[^\w/.-]/g, '\\$&');

/** It works in a checkout of its own, and does again only what a commit has changed. */
export class Translator {
  readonly #known = new Map<string, FileOutcome>();
  /** By path, the draft that was last formatted, and the result. */
  readonly #formatted = new Map<string, { given: Draft; result: Draft }>();
  /** The names that the touched files have in any commit that is translated. */
  readonly #wanted: Set<string>;
  #last: Translation | undefined;

  /** `upstream` has the packages of the migrated project. */
  constructor(
    readonly checkout: Checkout,
    private readonly branch: Branch,
    private readonly upstream: Packages,
  ) {
    this.#wanted = new Set([...branch.touched].flatMap((file) => [file, branch.moves.get(file)?.before.path ?? file]));
  }

  async at(commit: string): Promise<Translation> {
    if (this.#last?.commit === commit) return this.#last;
    this.checkout.switchTo(commit);
    const plan = await this.#plan(commit);
    const { root } = plan.survey;
    const converted = await convert(plan, { root, busyCores: 0, known: this.#known, progress: QUIET });
    const { setup } = await configure(plan, converted, QUIET);
    const own = converted.drafts.filter((draft) => this.#wanted.has(draft.path));
    const followed = follow({ plan, converted: { ...converted, drafts: own }, setup });
    const others = converted.drafts.filter((draft) => !own.includes(draft));
    const sources = await branded([...followed.drafts, ...others], plan, converted);
    const snapshots = snapshotRenames(root, sources).map((change) => ({
      ...draftOf(change.path, change.after!, change),
      newPath: change.newPath,
    }));
    const drafts = [...sources, ...followed.annotated, ...configDrafts(plan, setup), ...snapshots];
    const formatter =
      this.#last?.plan.toolchain === plan.toolchain
        ? this.#last.formatter
        : new Formatter(plan.toolchain.packages, this.upstream, prettierOptions(plan.toolchain, setup));
    const wanted = drafts.filter((draft) => draft.before !== null && this.#wanted.has(draft.path));
    const { opaqueTypes, diagnostics } = converted;
    this.#last = { commit, plan, drafts: await this.#format(wanted, formatter), opaqueTypes, diagnostics, formatter };
    return this.#last;
  }

  /** The plan of a migration that moves just the files that the real one did, and the branch's new ones. */
  async #plan(commit: string): Promise<Plan> {
    const { moves, joining } = this.branch;
    const moved = new Set([...moves].flatMap(([file, { before }]) => [file, before.path]));
    const plan = await planMigration(surveyProject(this.checkout.root, ''), {
      ignore: [],
      include: [...this.#wanted].filter((file) => moved.has(file)).map(asGlob),
      editsConfigs: true,
      isPublished: undefined,
      corrections: { followed: [], kept: [] },
      toolchain: this.#toolchainFor(commit),
    });
    const selected = plan.selection.selected.flatMap((source) => {
      if (moved.has(source.file)) return { ...source, isForced: true };
      return joining.has(source.file) ? source : [];
    });
    const limits = this.upstream.isAt('@babel/core', '<7.20') && limitsOfOldBabel({ packages: this.upstream });
    return { ...plan, selection: { ...plan.selection, selected }, dialect: { ...plan.dialect, ...limits } };
  }

  /** The last one, unless some tool's configuration has changed since. */
  #toolchainFor(commit: string): Toolchain | undefined {
    if (!this.#last) return undefined;
    const { toolchain } = this.#last.plan;
    const changed = gitList(this.checkout.root, ['diff', '--name-only', '-z', '--relative', this.#last.commit, commit]);
    const isSetting = (file: string): boolean =>
      path.posix.basename(file) === 'package.json' || toolchain.configs.some((config) => config.file === file);
    return changed.some(isSetting) ? undefined : toolchain;
  }

  async #format(drafts: readonly Draft[], formatter: Formatter): Promise<Map<string, Draft>> {
    const fresh = drafts.filter(({ path: file, before, after }) => {
      const { given } = this.#formatted.get(file) ?? {};
      return given?.before !== before || given.after !== after;
    });
    const results = await formatter.format(fresh);
    for (const [index, given] of fresh.entries()) this.#formatted.set(given.path, { given, result: results[index] });
    return new Map(drafts.map(({ path: file }) => [file, this.#formatted.get(file)!.result]));
  }
}

async function branded(sources: Draft[], plan: Plan, { flowLeft }: Converted): Promise<Draft[]> {
  const { drafts } = await brandWrappers(sources, {
    root: plan.survey.root,
    compilerOptions: DEFAULT_COMPILER_OPTIONS,
    takesDeclare: plan.dialect.typeOnlyField === 'declare',
    findShared: () => importedFromOutside(modulesAfter(plan, flowLeft, sources), sources),
  });
  return drafts;
}
