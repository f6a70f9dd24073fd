import { diffArrays, diffLines } from 'diff';
import type { Settings } from '../codemods/configs/syntax/print.ts';
import type { Edit } from '../codemods/edits.ts';
import type { Diagnostic } from '../project/changes.ts';
import { isDeclarationPath } from '../project/paths.ts';
import { runsTheSame } from '../proof/runs-the-same.ts';
import type { Packages } from '../toolchain/packages.ts';
import { formatWithPrettier, DEFAULTS_OF_VERSION_1, type FormatJob, type Formatted } from '../toolchain/prettier.ts';
import { edited, type Draft } from './draft.ts';

/** The project's Prettier. It formats only files that were formatted, so that a diff shows the migration alone. */
export class Formatter {
  readonly diagnostics = new Map<string, Diagnostic>();
  /** By path before the migration. */
  readonly #wasFormatted = new Map<string, boolean>();
  readonly #settled = new Map<string, string>();

  /** `before` has the Prettier that the project had, and `after` the one that it will have. */
  constructor(
    private readonly before: Packages,
    private readonly after: Packages,
    private readonly options: Settings,
  ) {}

  get isUpgraded(): boolean {
    return this.before.versionOf('prettier') !== this.after.versionOf('prettier');
  }

  async format(drafts: readonly Draft[]): Promise<Draft[]> {
    if (!this.before.declares('prettier') || !this.before.installedAt('prettier')) return [...drafts];
    const unknown = drafts.filter((draft) => draft.before !== null && !this.#wasFormatted.has(draft.path));
    const originals = await this.#run(
      this.before,
      unknown.map((draft) => ({ file: draft.path, text: draft.before! })),
    );
    for (const [index, draft] of unknown.entries())
      this.#wasFormatted.set(draft.path, originals[index].text === draft.before);

    const due = drafts.filter(
      (draft) => this.#wasFormatted.get(draft.path) !== false && this.#settled.get(draft.newPath) !== draft.after,
    );
    const results = await this.#run(
      this.after,
      due.map((draft) => ({ file: draft.newPath, text: draft.after })),
    );
    const formatted = new Map(due.map((draft, index) => [draft, this.#take(draft, results[index])]));
    return drafts.map((draft) => formatted.get(draft) ?? draft);
  }

  #take(draft: Draft, formatted: Formatted): Draft {
    // Prettier also lays out styles and queries in templates, and their white space is run-time data.
    const isSource =
      /\.[cm]?[jt]sx?$/.test(draft.newPath) && draft.path !== draft.newPath && !isDeclarationPath(draft.newPath);
    const isChanged =
      isSource && formatted.text !== undefined && !runsTheSame(draft.newPath, draft.after, formatted.text);
    const { text = draft.after, problem } = isChanged
      ? ({ problem: 'it would change what the code does' } as Formatted)
      : formatted;
    this.#settled.set(draft.newPath, text);
    if (problem) {
      const message = `Prettier ${this.after.versionOf('prettier')} could not format it: ${problem}`;
      this.diagnostics.set(draft.path, {
        code: 'not-formatted',
        severity: 'warning',
        file: draft.path,
        line: 1,
        column: 1,
        message,
      });
    }
    return edited(draft, editsBetween(draft.after, text, 'formatted'));
  }

  #run(packages: Packages, jobs: FormatJob[]): Promise<Formatted[]> {
    const defaults = { ...(this.before.isAt('prettier', '<2') ? DEFAULTS_OF_VERSION_1 : {}), ...this.options };
    return formatWithPrettier(packages.root, { folder: packages.installedAt('prettier')!, defaults, jobs });
  }
}

/** Past this many changed tokens, a stretch of lines is replaced whole. */
const MOST_TOKEN_EDITS = 2000;

/** Edits no larger than a token where possible, so that each line keeps its origin. */
export function editsBetween(before: string, after: string, rule: string): Edit[] {
  const edits: Edit[] = [];
  let offset = 0;
  const take = ({ added, removed }: { added?: boolean; removed?: boolean }, text: string): void => {
    const end = added ? offset : offset + text.length;
    const last = edits.at(-1);
    const replacement = added ? text : '';
    if ((added || removed) && last?.end === offset) Object.assign(last, { end, text: last.text + replacement });
    else if (added || removed) edits.push({ start: offset, end, text: replacement, rule });
    offset = end;
  };
  const tokensOf = (text: string): string[] => text.match(/\s+|[\w$]+|[^]/gu) ?? [];
  const parts = before === after ? [] : diffLines(before, after);
  for (let index = 0; index < parts.length; index++) {
    const [part, next] = [parts[index], parts[index + 1]];
    const tokens =
      part.removed &&
      next?.added &&
      diffArrays(tokensOf(part.value), tokensOf(next.value), { maxEditLength: MOST_TOKEN_EDITS });
    if (!tokens) take(part, part.value);
    else {
      for (const change of tokens) take(change, change.value.join(''));
      index++;
    }
  }
  return edits;
}
