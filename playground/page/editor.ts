import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { javascript } from '@codemirror/lang-javascript';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { lintKeymap, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { Annotation, StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, hoverTooltip, keymap, lineNumbers, type DecorationSet } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import type { Underline } from '../protocol.ts';

export interface EditorEvents {
  onEdit(): void;
  onCursor(offset: number): void;
  /** What to show while the pointer rests at an offset. */
  tooltipAt(offset: number): Promise<HTMLElement | undefined>;
}

export interface MarkedLine {
  line: number;
  className: string;
}

const byThePage = Annotation.define<true>();
const markLines = StateEffect.define<DecorationSet>();
const markedLines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) => effects.find((effect) => effect.is(markLines))?.value ?? marks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  readonly #view: EditorView;

  constructor(
    readonly label: string,
    parent: HTMLElement,
    events: EditorEvents,
  ) {
    this.#view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        history(),
        indentOnInput(),
        bracketMatching(),
        // Flow's types are close enough to TypeScript's to be coloured by its grammar.
        javascript({ typescript: true, jsx: true }),
        syntaxHighlighting(classHighlighter),
        markedLines,
        keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': label }),
        EditorView.cspNonce.of(document.querySelector('script')!.nonce!),
        hoverTooltip(async (_, pos) => {
          const dom = await events.tooltipAt(pos);
          return dom ? { pos, above: true, create: () => ({ dom }) } : null;
        }),
        EditorView.updateListener.of(({ docChanged, selectionSet, transactions, state }) => {
          if (transactions.some((transaction) => transaction.annotation(byThePage))) return;
          if (docChanged) events.onEdit();
          else if (selectionSet) events.onCursor(state.selection.main.head);
        }),
      ],
    });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** Replaces only what differs, so that the view keeps its place. */
  set text(text: string) {
    const old = this.text;
    let [from, tail] = [0, 0];
    const shortest = Math.min(old.length, text.length);
    while (from < shortest && old[from] === text[from]) from++;
    while (tail < shortest - from && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    const changes = { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
    this.#view.dispatch({ changes, annotations: byThePage.of(true) });
  }

  show(underlines: readonly Underline[], lines: readonly MarkedLine[]): void {
    const { state } = this.#view;
    const within = (offset: number): number => Math.min(offset, state.doc.length);
    const diagnostics = underlines.map(({ from, to, code, message, isNote }): Diagnostic => ({
      from: within(from),
      to: within(Math.max(from, to)),
      severity: isNote ? 'info' : 'error',
      source: code,
      message,
    }));
    const marks = lines
      .filter(({ line }) => line <= state.doc.lines)
      .map(({ line, className }) => Decoration.line({ class: className }).range(state.doc.line(line).from));
    this.#view.dispatch(setDiagnostics(state, diagnostics), { effects: markLines.of(Decoration.set(marks, true)) });
  }

  goTo(line: number, { takesFocus }: { takesFocus: boolean }): void {
    const { doc } = this.#view.state;
    const anchor = doc.line(Math.min(line, doc.lines)).from;
    this.#view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
    if (takesFocus) this.#view.focus();
  }
}
