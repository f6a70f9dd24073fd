/// <reference lib="dom" />
import { count } from '../../report/count.ts';
import { button, fill, h, labelled } from '../../report/html/page/dom.ts';
import type { CheckAnswer, CheckRequest, Example, Side } from '../protocol.ts';
import { ask, whenQuiet } from './api.ts';
import { Editor, type MarkedLine } from './editor.ts';
import { readLink, writeLink } from './link.ts';
import { ruleItems, tally, typesView, verdictItems, type GoTo } from './panels.ts';

const TYPING_PAUSE_MS = 120;
const SIDES = ['flow', 'typescript'] as const;

const examples = (await (await fetch('/examples.json')).json()) as Example[];
/** Whether the right side is the user's own, and no longer follows the left. */
let isEdited = false;
let cursor: { side: Side; offset: number } | undefined;

const status = h('p', { id: 'status', role: 'status' }, 'Starting the checkers…');
const verdicts = h('ul', { id: 'verdicts' });
const changes = h('ul', { id: 'changes' });
const inferred = h('div', { id: 'inferred', ariaLive: 'polite' });
const flowTitle = h('h2', {}, 'Flow');
const origin = h('span', 'pill', 'migrated');
const follow = button('', followFlow, 'Migrate again');
const holders = { flow: h('div', 'editor'), typescript: h('div', 'editor') };
const menu = labelled(
  'Example',
  h(
    'select',
    { onchange: () => open({ flow: examples[menu.selectedIndex - 1].flow }) },
    h('option', { disabled: true }, 'Your own code'),
    examples.map(({ name }) => h('option', {}, name)),
  ),
);

const editors = { flow: editorOf('flow', 'Flow code'), typescript: editorOf('typescript', 'TypeScript code') };
const renewSoon = whenQuiet(TYPING_PAUSE_MS, () => reporting(renew));
const inferSoon = whenQuiet(TYPING_PAUSE_MS, async () => {
  if (cursor) fill(inferred, await typesAt(cursor.side, cursor.offset));
});

const goTo: GoTo = (lines) => {
  for (const side of SIDES) {
    const line = lines[side];
    if (line) editors[side].goTo(line, { takesFocus: side === 'flow' || !lines.flow });
  }
};

function editorOf(side: Side, label: string): Editor {
  return new Editor(label, holders[side], {
    onEdit() {
      if (side === 'typescript') setEdited(true);
      else menu.selectedIndex = 0;
      renewSoon();
    },
    onCursor(offset) {
      cursor = { side, offset };
      inferSoon();
    },
    tooltipAt: (offset) => typesAt(side, offset),
  });
}

/** A failure shows with the next check, so here it is only no answer. */
function typesAt(side: Side, offset: number): Promise<HTMLElement | undefined> {
  const texts = { flow: editors.flow.text, typescript: editors.typescript.text };
  return ask('types', { ...texts, side, offset }).then(typesView, () => undefined);
}

function setEdited(value: boolean): void {
  isEdited = value;
  origin.textContent = value ? 'edited' : 'migrated';
  follow.disabled = !value;
}

const currentState = (): CheckRequest => ({
  flow: editors.flow.text,
  typescript: isEdited ? editors.typescript.text : undefined,
});

async function reporting(work: () => Promise<void>): Promise<void> {
  document.body.ariaBusy = 'true';
  try {
    await work();
  } catch (error) {
    Object.assign(status, { className: 'bad', textContent: (error as Error).message });
  } finally {
    document.body.ariaBusy = 'false';
  }
}

async function renew(): Promise<void> {
  const state = currentState();
  const [answer] = await Promise.all([ask('check', state), writeLink(state)]);
  // Otherwise another request is on its way, for the text as it is now.
  if (JSON.stringify(state) === JSON.stringify(currentState())) show(answer);
}

function statusOf({ typescript, isTypeScript, underlines, places }: CheckAnswer): string {
  if (isTypeScript) {
    const errors = count(underlines.typescript.length, 'error');
    return `This is TypeScript, which belongs on the right. There it has ${errors}. The left side takes Flow.`;
  }
  const failure = underlines.flow.findLast(({ isNote }) => !isNote)?.message;
  return typescript === undefined ? `This cannot be migrated: ${failure}` : tally(places);
}

function show(answer: CheckAnswer): void {
  const { typescript, isTypeScript, underlines, places, rules, flowVersion } = answer;
  if (typescript !== undefined) editors.typescript.text = typescript;
  holders.typescript.classList.toggle('stale', typescript === undefined);
  for (const side of SIDES) {
    const marked = places.flatMap((place): MarkedLine[] => {
      const { line } = place[side];
      return line && place.verdict.startsWith('only') ? [{ line, className: place.verdict }] : [];
    });
    editors[side].show(underlines[side], marked);
  }
  status.className = typescript === undefined || isTypeScript ? 'bad' : '';
  status.textContent = statusOf(answer);
  flowTitle.textContent = `Flow ${flowVersion}`;
  fill(verdicts, verdictItems(places, goTo));
  if (!isEdited) fill(changes, ruleItems(rules, goTo));
}

function open({ flow, typescript }: CheckRequest): void {
  editors.flow.text = flow;
  editors.typescript.text = typescript ?? '';
  menu.selectedIndex = examples.findIndex((example) => example.flow === flow) + 1;
  setEdited(typescript !== undefined);
  fill(changes);
  renewSoon();
}

function followFlow(): void {
  setEdited(false);
  renewSoon();
}

async function applyBrands(): Promise<void> {
  const before = editors.typescript.text;
  const { typescript, summary } = await ask('brand', { typescript: before });
  if (editors.typescript.text !== before) return;
  editors.typescript.text = typescript;
  fill(changes, h('li', {}, h('pre', {}, summary)));
  if (typescript === before) return;
  setEdited(true);
  await renew();
}

function switchTheme(): void {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  style.colorScheme = isDark ? 'light' : 'dark';
  localStorage.setItem('theme', style.colorScheme);
}

async function openLink(): Promise<void> {
  try {
    open((await readLink()) ?? { flow: examples[0].flow });
  } catch {
    Object.assign(status, { className: 'bad', textContent: 'This link is damaged. Choose an example, or type.' });
  }
}

const brand = button('', () => reporting(applyBrands), 'Brand');
brand.title = 'Make wrapper classes and aliases distinct types';
fill(
  document.body,
  h('header', {}, h('h1', {}, 'flowshift playground'), menu, status, button('', switchTheme, 'Light or dark')),
  h(
    'main',
    {},
    h('section', 'pane', h('div', 'bar', flowTitle), holders.flow),
    h('section', 'pane', h('div', 'bar', h('h2', {}, 'TypeScript'), origin, follow, brand), holders.typescript),
    h('section', 'panel', h('div', 'bar', h('h2', {}, 'Verdicts')), verdicts),
    h('section', 'panel', h('div', 'bar', h('h2', {}, 'Changes')), changes),
  ),
  h(
    'footer',
    {},
    inferred,
    h('p', 'said', 'F8: next error. Tab leaves an editor. ', h('a', { href: '/licenses.txt' }, 'Licences')),
  ),
);
document.documentElement.style.colorScheme = localStorage.getItem('theme') ?? '';
addEventListener('hashchange', openLink);
await openLink();
