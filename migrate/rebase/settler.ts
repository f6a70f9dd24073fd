// Makes a merged commit whole: its repairs, its suppressions and the declarations that are generated from it.
import { hunksBetween } from '../../codemods/hunks.ts';
import { DIRECTIVE } from '../../codemods/repair/suppress/markers.ts';
import type { FileChange } from '../../project/changes.ts';
import type { Checkout } from '../../project/checkout.ts';
import { textAt } from '../../project/run-git.ts';
import type { Draft } from '../draft.ts';
import { Formatter } from '../formatter.ts';
import { sync } from '../commands/sync.ts';
import { helpersChange } from '../stages/convert/helpers-file.ts';
import { formatDeclarations } from '../stages/declare/border/changes.ts';
import { OwnChecker } from '../stages/repair/own-checker.ts';
import { graft, type Repairs } from './graft.ts';
import { neededRepairs } from './needed-repairs.ts';
import { newErrors, TypeScriptTree, withSources, type KnownError } from './new-errors.ts';
import { packagesOf, repairCommit } from './repair-commit.ts';
import { rewritten, type Restated } from './restate.ts';
import type { CarriedCommit, PlacedError } from './result.ts';

export interface Settled extends Pick<CarriedCommit, 'generated' | 'repairedNearby' | 'suppressions'> {
  /** The files that it wrote in the checkout. */
  written: string[];
}

/** A file of the commit, as it was merged, and its text before the commit. */
interface Merged {
  draft: Draft;
  earlier: string;
}

/** What the repairs answer although TypeScript has no error there: Flow's suppressions, and its guards. */
const FOR_REPAIRS = /\$Flow[A-Z]|%checks|\bopaque type\b/;

const countDirectives = (text: string): number => text.split(DIRECTIVE).length - 1;

function wantsRepairs({ draft, earlier }: Merged): boolean {
  const added = hunksBetween(earlier, draft.after).map(({ text }) => text);
  return earlier === '' || added.some((text) => FOR_REPAIRS.test(text));
}

/** It keeps what TypeScript said of the last commit, so that one which brings no error costs a single check. */
export class Settler {
  readonly caveats = new Set<string>();
  #errors: KnownError[] = [];
  /** The declarations that were stale before the branch, which are not its to renew. */
  #stale: FileChange[] = [];

  constructor(
    private readonly checkout: Checkout,
    private readonly repairs: Map<string, Repairs>,
  ) {}

  /** Call it while the checkout holds the commit that the first one goes on. */
  async start(): Promise<void> {
    const tree = new TypeScriptTree(this.checkout.root);
    this.#errors = tree.errors();
    this.#stale = await staleDeclarations(tree);
  }

  /** The checkout holds `tip` with the commit merged into it. */
  async settle({ sources, translation }: Pick<Restated, 'sources' | 'translation'>, tip: string): Promise<Settled> {
    const { root } = this.checkout;
    const generated = await this.#renewDeclarations();
    let tree = new TypeScriptTree(root);
    const merged = sources
      .filter(({ draft }) => tree.files.includes(draft.newPath))
      .map(({ draft }) => ({
        draft: rewritten(draft, tree.textOf(draft.newPath)),
        earlier: textAt(root, tip, draft.newPath) ?? '',
      }));
    const drafts = merged.map(({ draft }) => draft);
    generated.push(...this.#write(helpersChange(root, drafts)));
    tree = new TypeScriptTree(root);
    let errors = tree.errors();
    const brought = newErrors(this.#errors, errors);
    const failing = new Set(brought.map(({ file }) => file));
    let repairedNearby: string[] = [];
    if (merged.some((one) => failing.has(one.draft.newPath) || wantsRepairs(one))) {
      const repaired = await repairCommit(drafts, translation, tree);
      for (const caveat of repaired.caveats) this.caveats.add(caveat);
      const isSource = ({ newPath }: Draft): boolean => drafts.some((draft) => draft.newPath === newPath);
      const declarations = repaired.drafts.filter((draft) => !isSource(draft) && draft.after !== draft.before);
      generated.push(...this.#write([...declarations, ...helpersChange(root, repaired.drafts)]));
      repairedNearby = this.#takeNeeded(merged, repaired.drafts, brought);
      generated.push(...(await this.#renewDeclarations()));
      tree = new TypeScriptTree(root);
      errors = tree.errors();
    }
    this.#errors = errors;
    const added = merged.map(
      ({ draft, earlier }) => countDirectives(tree.textOf(draft.newPath)) - countDirectives(earlier),
    );
    return {
      generated: [...new Set(generated)],
      repairedNearby,
      suppressions: added.reduce((sum, amount) => sum + Math.max(0, amount), 0),
      written: [...generated, ...drafts.map(({ newPath }) => newPath)],
    };
  }

  /** The errors at `tip` that `onto` lacks, by the project's own TypeScript if it has one. It moves the checkout. */
  async errorsSince(onto: string, tip: string): Promise<PlacedError[]> {
    const errorsAt = async (commit: string): Promise<KnownError[]> => {
      this.checkout.switchTo(commit);
      const tree = new TypeScriptTree(this.checkout.root);
      const own = tree.tsconfig && OwnChecker.of(packagesOf(tree), tree.tsconfig, []);
      const errors = await own?.errors([]).finally(() => own.dispose());
      return errors ? withSources(errors, (file) => tree.textOf(file)) : tree.errors();
    };
    const atTip = await errorsAt(tip);
    const errors = atTip.length > 0 ? newErrors(await errorsAt(onto), atTip) : [];
    return errors.map(({ file, line, column, code, message }) => ({ file, line, column, code, message }));
  }

  #takeNeeded(merged: readonly Merged[], repaired: readonly Draft[], brought: KnownError[]): string[] {
    const files = merged.map(({ draft: { newPath, after }, earlier }) => ({
      file: newPath,
      earlier,
      merged: after,
      repaired: repaired.find((draft) => draft.newPath === newPath)!.after,
    }));
    const { texts, nearby } = neededRepairs(files, new TypeScriptTree(this.checkout.root), {
      errorsBefore: this.#errors,
      brought,
    });
    for (const { draft } of merged) {
      const after = texts.get(draft.newPath)!;
      this.#write([{ ...draft, path: draft.newPath, after }]);
      // The next commit to this file must meet these repairs as it does the migration's.
      const earlier = this.repairs.get(draft.path)!;
      const { text } = graft(draft.newPath, { plain: draft.after, repaired: after }, earlier.repaired);
      this.repairs.set(draft.path, { ...earlier, repaired: text });
    }
    return nearby;
  }

  async #renewDeclarations(): Promise<string[]> {
    const tree = new TypeScriptTree(this.checkout.root);
    const wasStale = ({ path, after }: FileChange): boolean =>
      this.#stale.some((old) => old.path === path && old.after === after);
    const changes = (await staleDeclarations(tree)).filter((change) => !wasStale(change));
    const packages = packagesOf(tree);
    return this.#write(await formatDeclarations(changes, new Formatter(packages, packages, {})));
  }

  #write(changes: readonly FileChange[]): string[] {
    this.checkout.apply(changes);
    return changes.map(({ newPath }) => newPath);
  }
}

async function staleDeclarations({ root, survey }: TypeScriptTree): Promise<FileChange[]> {
  const hasBorder = survey.flowConfig.folders.length > 0 || survey.generated.length > 0;
  return hasBorder ? (await sync(root)).changes : [];
}
