// States a commit's change as if its author had made it after the migration.
import path from 'node:path';
import type { Checkout, TreeFile } from '../../project/checkout.ts';
import { isTypeScript } from '../../project/paths.ts';
import { textAt, type ChangedPath } from '../../project/run-git.ts';
import { draftOf, edited, type Draft } from '../draft.ts';
import { editsBetween } from '../formatter.ts';
import { pathsOf, type Branch, type BranchCommit } from './branch.ts';
import { graft, typesOnly, withSuppressionsOf, type Repairs } from './graft.ts';
import { isGeneratedAt, type Move } from './moves.ts';
import { patchSettings } from './patch-settings.ts';
import type { CarriedCommit } from './result.ts';
import type { Translation, Translator } from './translator.ts';

/** A source after the author's change. `draft` is its plain conversion, and `text` has the earlier repairs too. */
interface RestatedFile {
  draft: Draft;
  text: string;
}

export interface Restated extends Pick<CarriedCommit, 'dropped' | 'overridden' | 'diagnostics'> {
  /** A commit with the author's change, on a parent that is made for it. Git can pick it. */
  pick: string;
  sources: RestatedFile[];
  translation: Translation;
}

/** One changed file, as it goes into the trees before and after the commit. */
interface Sides {
  before?: TreeFile;
  after?: TreeFile;
  source?: RestatedFile;
  overridden?: string[];
}

export const rewritten = (draft: Draft, text: string): Draft =>
  edited(draft, editsBetween(draft.after, text, 'rebase'));

const treeFile = ({ path: like, newPath, bom }: Draft, text: string): TreeFile => ({
  path: newPath,
  text: bom ? `\uFEFF${text}` : text,
  like,
});

/**
 * Both sides of a commit get the repairs that the migration made, so that git sees only what people changed: a conflict
 * that is left is one that it would have found without the migration.
 */
export class Restater {
  readonly #atMigration = new Map<string, Translation>();

  /** `repairs` has those of each file so far, by its name in Flow. */
  constructor(
    private readonly checkout: Checkout,
    private readonly branch: Branch,
    private readonly translator: Translator,
    readonly repairs: Map<string, Repairs>,
  ) {}

  /** `tip` is what it will be picked onto. */
  async restate({ commit, parent, changes }: BranchCommit, tip: string): Promise<Restated> {
    const before = await this.translator.at(parent);
    for (const { from } of changes) if (from) await this.#learnRepairs(from, before, tip);
    const after = await this.translator.at(commit);
    const paths = pathsOf(changes);
    const dropped = paths.filter((file) => this.#isObsolete(file, [before, after], tip));
    // These are made anew, and not merged.
    const generated = paths.filter((file) =>
      [parent, commit].some((at) => isGeneratedAt(this.checkout.root, at, file)),
    );
    const own = changes.filter((change) =>
      pathsOf([change]).some((file) => ![...dropped, ...generated].includes(file)),
    );
    const sides = own.map((change) => this.#sidesOf(change, before, after, tip));
    await formatSources(sides, after);

    const treeOf = (original: string, side: 'before' | 'after'): string => {
      const files = sides.flatMap((one) => one[side] ?? []);
      return this.checkout.treeOf(original, [...dropped, ...generated, ...files.map(({ like }) => like)], files);
    };
    const base = this.checkout.commitLike(parent, treeOf(parent, 'before'));
    const sources = sides.flatMap(({ source }) => source ?? []);
    for (const { draft, text } of sources) this.repairs.set(draft.path, { plain: draft.after, repaired: text });
    const isNew = ({ file, code, message }: Translation['diagnostics'][number]): boolean =>
      !before.diagnostics.some((old) => old.file === file && old.code === code && old.message === message);
    return {
      pick: this.checkout.commitLike(commit, treeOf(commit, 'after'), base),
      sources,
      translation: after,
      dropped,
      overridden: sides.flatMap(({ after: file, overridden = [] }) =>
        overridden.map((text) => ({ file: file!.path, text })),
      ),
      diagnostics: after.diagnostics.filter(
        (one) => paths.includes(one.file) && (one.severity === 'error' || isNew(one)),
      ),
    };
  }

  /** The repairs are what sets the migration's version of a file apart from the converter's. */
  async #learnRepairs(file: string, current: Translation, tip: string): Promise<void> {
    const move = this.branch.moves.get(file);
    if (!move || this.repairs.has(file)) return;
    const [flow, repaired] = [move.before, move.after].map((at) => textAt(this.checkout.root, at.commit, at.path));
    const own = current.drafts.get(file);
    const draft = own?.before === flow ? own : await this.#lastInFlow(move);
    if (!draft || !repaired) return;
    const latest = textAt(this.checkout.root, tip, move.path) ?? repaired;
    this.repairs.set(
      file,
      typesOnly(move.path, { plain: draft.after, repaired: withSuppressionsOf(latest, repaired) }),
    );
  }

  async #lastInFlow({ before: { commit, path: file } }: Move): Promise<Draft | undefined> {
    if (!this.#atMigration.has(commit)) this.#atMigration.set(commit, await this.translator.at(commit));
    return this.#atMigration.get(commit)!.drafts.get(file);
  }

  /** Flow's configuration and the library definitions that nothing needs go with a migration. */
  #isObsolete(file: string, sides: readonly Translation[], tip: string): boolean {
    const isLibdef = sides.some(({ plan }) => plan.selection.libdefs.some((libdef) => libdef.file === file));
    if (!isLibdef && path.posix.basename(file) !== '.flowconfig') return false;
    if (this.branch.joining.has(file) && textAt(this.checkout.root, tip, file) === undefined)
      return sides.every(({ drafts }) => !drafts.has(file));
    const isOnBranch = textAt(this.checkout.root, sides[0].commit, file) !== undefined;
    const isGone = isOnBranch && textAt(this.checkout.root, tip, file) === undefined;
    return isGone && sides.every(({ drafts }) => !drafts.has(file));
  }

  #sidesOf({ from, to }: ChangedPath, before: Translation, after: Translation, tip: string): Sides {
    const [old, fresh] = [from && before.drafts.get(from), to && after.drafts.get(to)].map((one) => one || undefined);
    const move = from ? this.branch.moves.get(from) : undefined;
    if (move && to && !(old && fresh)) return this.#unconverted(from!, to, move, after);
    const isSource = [old, fresh].some((one) => one && one.path !== one.newPath && isTypeScript(one.newPath));
    if (!isSource) return this.#staying({ from, to }, before, after, tip);

    const isThere = old && textAt(this.checkout.root, tip, old.newPath) !== undefined;
    const oldPath = move && !isThere ? move.path : old?.newPath;
    const repairs = old && this.repairs.get(old.path);
    const base = old && repairs ? graft(oldPath!, repairs, old.after).text : old?.after;
    const sides: Sides = { before: old && treeFile({ ...old, newPath: oldPath! }, base!) };
    if (!fresh) return sides;
    const draft = fresh.newPath === old?.newPath ? { ...fresh, newPath: oldPath! } : fresh;
    const { text, overridden } = old
      ? graft(draft.newPath, { plain: old.after, repaired: base! }, draft.after)
      : { text: draft.after, overridden: [] };
    return { ...sides, after: treeFile(draft, text), source: { draft, text }, overridden };
  }

  /** A file that keeps its language. A migration may have rewritten its paths and settings, or been told not to. */
  #staying({ from, to }: Omit<ChangedPath, 'isSameText'>, before: Translation, after: Translation, tip: string): Sides {
    const [old, fresh] = [before.drafts.get(from ?? ''), after.drafts.get(to ?? '')];
    const upstream = from && from === to ? textAt(this.checkout.root, tip, from) : undefined;
    if (old && upstream === old.before && old.path === old.newPath) return {};
    const sides = { before: old && treeFile(old, old.after), after: fresh && treeFile(fresh, fresh.after) };
    if (upstream === undefined || !this.branch.reconfigured.has(from!)) return sides;

    const [earlier, later] = [before, after].map(
      ({ commit, drafts }) => drafts.get(from!)?.after ?? textAt(this.checkout.root, commit, from!)!,
    );
    const patched = patchSettings(earlier, later, upstream);
    // A text that is not UTF-8 would not survive.
    const source = after.plan.survey.read(from!);
    if (patched === undefined || !source) return sides;
    const draft = draftOf(from!, upstream, source);
    return { before: treeFile(draft, upstream), after: treeFile(draft, patched) };
  }

  /** With no common ancestor the file conflicts. Git would else merge Flow into it without a word. */
  #unconverted(from: string, to: string, move: Move, { drafts, plan }: Translation): Sides {
    const text = drafts.get(to)?.after ?? plan.survey.read(to)?.text ?? '';
    return { before: { path: move.path, text: '', like: from }, after: { path: move.path, text, like: to } };
  }
}

/** A repair on a changed line may have made it too long, or been the reason for its break. */
async function formatSources(sides: readonly Sides[], { formatter }: Translation): Promise<void> {
  const repaired = sides.filter(({ source }) => source && source.text !== source.draft.after);
  const formatted = await formatter.format(repaired.map(({ source }) => rewritten(source!.draft, source!.text)));
  for (const [index, one] of repaired.entries()) {
    const { draft } = one.source!;
    const text = formatted[index].after;
    Object.assign(one, { source: { draft, text }, after: treeFile(draft, text) });
  }
}
