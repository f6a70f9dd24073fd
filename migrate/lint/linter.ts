import { disabledInFile, disabledOnLines, type RuleAt } from '../../codemods/configs/tools/lint-comments.ts';
import type { FileChange } from '../../project/changes.ts';
import { messageOf } from '../../project/errors.ts';
import { isJavaScript, isTypeScript } from '../../project/paths.ts';
import { ScratchCopy } from '../../project/scratch.ts';
import { ProjectEslint, type LintMessage } from '../../toolchain/eslint.ts';
import { Packages } from '../../toolchain/packages.ts';
import type { Toolchain } from '../../toolchain/toolchain.ts';
import { edited, type Draft } from '../draft.ts';
import type { Linted } from '../result.ts';
import { fixed } from './fixes.ts';
import { newProblems } from './new-problems.ts';

/** As many as ESLint makes. */
const MOST_FIX_PASSES = 10;

/** The project's ESLint, run on the result. It deals only with problems that the originals lacked. Dispose of it. */
export class Linter {
  readonly report: Linted = { disabled: {}, unchecked: [] };
  readonly #copy: ScratchCopy;
  readonly #before: ProjectEslint;
  readonly #after: ProjectEslint;
  /** By path, the text that was last linted and its problems. */
  readonly #known = new Map<string, { text: string; problems: LintMessage[] }>();
  readonly #original = new Map<string, LintMessage[]>();

  /** `available` has the packages that the project will have, and `settings` is its new configuration. */
  constructor({ packages, commands }: Toolchain, available: Packages, settings: readonly FileChange[]) {
    this.#copy = new ScratchCopy(available.root, 'link');
    this.#copy.apply(settings);
    this.#before = new ProjectEslint(packages, commands);
    this.#after = new ProjectEslint(new Packages(this.#copy.root, [...available.manifests.keys()]), commands);
  }

  /** Lets the rules that follow imports find these files. */
  show(changes: readonly FileChange[]): void {
    this.#copy.apply(changes);
  }

  /** With ESLint's own fixes, where the code runs the same. */
  async fix(draft: Draft): Promise<Draft> {
    let current = draft;
    for (let pass = 0; pass < MOST_FIX_PASSES; pass++) {
      const next = fixed(current, await this.#problemsOf(current));
      if (next === current) break;
      current = next;
    }
    return current;
  }

  /** With a directive for each problem. `isForFile`: one at the top, in the place of those on the lines. */
  async disable(draft: Draft, isForFile: boolean): Promise<Draft> {
    const problems = await this.#problemsOf(draft);
    const places = problems.flatMap(({ ruleId, line }): RuleAt[] => (ruleId ? [{ rule: ruleId, line }] : []));
    if (places.length === 0) return draft;
    for (const place of new Set(places.map(({ rule, line }) => `${rule} ${line}`))) {
      const [rule] = place.split(' ');
      this.report.disabled[rule] = (this.report.disabled[rule] ?? 0) + 1;
    }
    const changes = isForFile
      ? [disabledInFile(draft.after, places)]
      : disabledOnLines(draft.newPath, draft.after, places);
    return edited(
      draft,
      changes.map((change) => ({ ...change, rule: 'lint-disabled' })),
    );
  }

  async dispose(): Promise<void> {
    await Promise.all([this.#before.close(), this.#after.close()]);
    this.#copy.dispose();
  }

  async #problemsOf(draft: Draft): Promise<LintMessage[]> {
    const { path, newPath, after } = draft;
    const isCode =
      isJavaScript(newPath) || isTypeScript(newPath) || (newPath.endsWith('.flow') && this.#after.readsFlowFiles);
    if (!isCode || !this.#after.covers(path)) return [];
    const known = this.#known.get(newPath);
    if (known?.text === after) return known.problems;
    let problems: LintMessage[] = [];
    try {
      const all = await this.#after.lint(newPath, after);
      if (all.length > 0) problems = newProblems(draft, await this.#originalProblems(draft), all);
      const fatal = problems.find((problem) => problem.fatal);
      if (fatal) this.#noteUnchecked(newPath, fatal.message);
    } catch (error) {
      this.#noteUnchecked(newPath, messageOf(error));
    }
    this.#known.set(newPath, { text: after, problems });
    return problems;
  }

  async #originalProblems({ path, before }: Draft): Promise<LintMessage[]> {
    if (before === null) return [];
    if (!this.#original.has(path)) this.#original.set(path, await this.#before.lint(path, before));
    return this.#original.get(path)!;
  }

  #noteUnchecked(file: string, message: string): void {
    const reason = message.split('\n')[0].replaceAll(`${this.#copy.root}/`, '');
    if (!this.report.unchecked.some((other) => other.file === file)) this.report.unchecked.push({ file, reason });
  }
}
