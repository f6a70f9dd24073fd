import type { Note, Place, Side, Texts } from '../model.ts';
import { count } from '../../count.ts';
import { changedWords, Code } from './code.ts';
import { entryOf, hitsIn, report, workIn, type File, type Filter } from './data.ts';
import { button, fill, h, labelled } from './dom.ts';
import { noteCards, ruleExplanation } from './notes.ts';
import { linkTo } from './route.ts';
import { alignedRows, indexByLine, placeRules, rulesBehind, type Row } from './rows.ts';

const CONTEXT = 3;
const ROWS_PER_SCREEN = 80;
const SIDES = ['before', 'after'] as const;

/** One file, side by side. Folded rows are built only when they are unfolded. */
export class FileView {
  readonly element: HTMLElement;
  private readonly code: Record<Side, Code>;
  private readonly rows: Row[];
  private readonly indexes: Record<Side, Map<number | undefined, number>>;
  private readonly built = new Map<number, HTMLElement>();
  private readonly folds = new Map<HTMLElement, [start: number, end: number]>();
  private readonly inspector = h('aside', { className: 'inspector', ariaLive: 'polite' });
  private selected = -1;

  constructor(
    readonly file: File,
    texts: Texts,
    readonly filter: Filter | undefined,
    clearFilter: () => void,
  ) {
    this.code = {
      before: new Code(texts.before ?? '', file.newPath),
      after: new Code(texts.after ?? '', file.newPath),
    };
    this.rows = alignedRows(this.code.before.lines, this.code.after.lines);
    this.indexes = { before: indexByLine(this.rows, 'before'), after: indexByLine(this.rows, 'after') };
    placeRules(this.rows, file.rules, this.code.after.lines);
    const general: Note[] = [];
    for (const note of file.notes)
      (this.rows[this.indexes[note.side].get(note.line) ?? -1]?.notes ?? general).push(note);
    const banner =
      filter &&
      h(
        'p',
        'banner',
        `${count(hitsIn(file, filter), 'place')} here with `,
        h('strong', {}, filter.value),
        button('', clearFilter, 'Clear the filter'),
      );
    const table = h('div', 'rows', noteCards(general), this.foldedRows());
    // A selection stays on the side where it began, so that what is copied is code.
    table.addEventListener(
      'pointerdown',
      ({ target }) => (table.dataset.selecting = (target as Element).closest('.before') ? 'before' : 'after'),
    );
    this.element = h('article', 'file', this.header(), banner, table, this.inspector);
    this.element.classList.toggle('has-rules', file.rules.length > 0);
    this.element.classList.toggle('only-before', texts.after === null);
    this.element.classList.toggle(
      'only-after',
      texts.after !== null && (texts.before === null || file.status === 'untouched'),
    );
  }

  select({ side = 'after', line }: Omit<Place, 'file'>): void {
    this.built.get(this.selected)?.classList.remove('selected');
    const index = (this.selected = this.indexes[side].get(line) ?? -1);
    const rules = index < 0 ? [] : rulesBehind(this.rows, index, this.code.before.lines);
    fill(
      this.inspector,
      rules.length > 0
        ? rules.map(ruleExplanation)
        : this.file.rules.length > 0 &&
            h('p', 'hint', 'Click a rule, or press ', h('kbd', {}, 'j'), ', to read why a line changed.'),
    );
    if (index < 0) return;
    for (const [fold, [start, end]] of this.folds) if (start <= index && index < end) this.unfold(fold);
    const row = this.built.get(index)!;
    row.classList.add('selected');
    this.bringIntoView(row);
  }

  private bringIntoView(row: HTMLElement): void {
    // Rows off the screen have only an estimated height, and the real one could push this row out again.
    const all = [...this.element.querySelectorAll<HTMLElement>('.row')];
    const at = all.indexOf(row);
    for (const near of all.slice(Math.max(0, at - ROWS_PER_SCREEN), at + ROWS_PER_SCREEN))
      near.style.contentVisibility = 'visible';
    const { top, bottom } = row.getBoundingClientRect();
    const floor = this.inspector.hasChildNodes() ? this.inspector.getBoundingClientRect().top : innerHeight;
    if (top < this.element.firstElementChild!.getBoundingClientRect().bottom || bottom > floor) row.scrollIntoView();
  }

  /** Moves to the next or previous change or message, and says whether there was one. */
  step(to: 'change' | 'message', direction: 1 | -1): boolean {
    const isStop = (row: Row, index: number): boolean => {
      if (to === 'message') return row.notes.length > 0 && this.isWanted(row);
      return this.filter
        ? this.isWanted(row)
        : row.rules.length > 0 || (row.isChanged && !this.rows[index - 1]?.isChanged);
    };
    const from = this.selected < 0 && direction < 0 ? this.rows.length : this.selected;
    for (let index = from + direction; this.rows[index]; index += direction) {
      if (!isStop(this.rows[index], index)) continue;
      history.replaceState(null, '', linkTo(this.placeOf(this.rows[index])));
      this.select(this.placeOf(this.rows[index]));
      return true;
    }
    return false;
  }

  unfoldAll(): void {
    for (const fold of this.folds.keys()) this.unfold(fold);
  }

  private isWanted(row: Row): boolean {
    return this.filter ? hitsIn(row, this.filter) > 0 : row.isChanged || row.notes.length > 0 || row.rules.length > 0;
  }

  private placeOf(row: Row, side: Side = row.after ? 'after' : 'before'): Place {
    return { file: this.file.newPath, side, line: row[side] };
  }

  private header(): HTMLElement {
    const { path, newPath, status } = this.file;
    const linesOn = (side: Side): number => this.rows.filter((row) => row.isChanged && row[side]).length;
    const work = workIn(this.file);
    const stepper = (to: 'change' | 'message'): HTMLElement =>
      h(
        'span',
        'stepper',
        `${to}s`,
        labelled(
          `Previous ${to}`,
          button('', () => this.step(to, -1), '↑'),
        ),
        labelled(
          `Next ${to}`,
          button('', () => this.step(to, 1), '↓'),
        ),
      );
    const sizes = this.rows.some(({ isChanged }) => isChanged) && [
      h('span', 'good', `+${linesOn('after')}`),
      h('span', 'bad', `−${linesOn('before')}`),
    ];
    const facts = [sizes, status && h('span', 'pill', status), work > 0 && h('span', 'pill warn', `${work} left`)];
    const tools = h(
      'span',
      'tools',
      stepper('change'),
      this.file.notes.length > 0 && stepper('message'),
      button('', () => this.unfoldAll(), 'Unfold all'),
    );
    const heads = SIDES.map((side) =>
      h('div', side, h('strong', {}, report.sides[side]), ' ', (side === 'before' ? path : newPath).split('/').at(-1)),
    );
    return h(
      'header',
      {},
      h('div', 'title', h('h1', {}, newPath), facts, tools),
      h('div', 'heads', heads, this.file.rules.length > 0 && h('div', {}, h('strong', {}, 'Rule'))),
    );
  }

  private foldedRows(): HTMLElement[] {
    const isShown = new Uint8Array(this.rows.length);
    this.rows.forEach(
      (row, index) => this.isWanted(row) && isShown.fill(1, Math.max(0, index - CONTEXT), index + CONTEXT + 1),
    );
    const elements: HTMLElement[] = [];
    for (let start = 0, end = 1; start < this.rows.length; start = end++) {
      while (!isShown[start] && isShown[end] === 0) end++;
      elements.push(...(end - start > CONTEXT ? [this.fold(start, end)] : this.build(start, end)));
    }
    return elements;
  }

  private fold(start: number, end: number): HTMLElement {
    const fold = button(
      'fold',
      () => this.unfold(fold),
      count(end - start, this.filter ? 'other line' : 'unchanged line'),
    );
    this.folds.set(fold, [start, end]);
    return fold;
  }

  private unfold(fold: HTMLElement): void {
    fold.replaceWith(h('div', {}, this.build(...this.folds.get(fold)!)));
    this.folds.delete(fold);
  }

  private build(start: number, end: number): HTMLElement[] {
    return this.rows.slice(start, end).map((row, offset) => {
      const changed =
        row.isChanged && row.before && row.after
          ? changedWords(this.code.before.lines[row.before - 1], this.code.after.lines[row.after - 1])
          : undefined;
      const cells = SIDES.map((side) => {
        const line = row[side];
        if (!line) return h('div', `${side} absent`);
        return h(
          'div',
          side,
          h('a', { className: 'number', href: linkTo(this.placeOf(row, side)), tabIndex: -1 }, String(line)),
          this.code[side].render(line, changed?.[side]),
        );
      });
      const chips = row.rules.map(({ rule }) =>
        h(
          'a',
          {
            className: 'chip',
            href: linkTo(this.placeOf(row)),
            title: `${entryOf(rule)?.what ?? ''}\n${entryOf(rule)?.why ?? ''}`,
          },
          rule,
        ),
      );
      const element = h(
        'div',
        row.isChanged ? 'row changed' : 'row',
        cells,
        h('div', 'rules', chips),
        noteCards(row.notes),
      );
      this.built.set(start + offset, element);
      return element;
    });
  }
}
