// oxlint-disable-next-line typescript/triple-slash-reference -- this folder alone runs in a browser
/// <reference lib="dom" />
import { fileNamed, report, textsOf, type File } from './data.ts';
import { button, fill, h, labelled } from './dom.ts';
import { FileView } from './file-view.ts';
import { overview } from './overview.ts';
import { currentPlace, linkTo } from './route.ts';
import { Sidebar } from './sidebar.ts';

const main = h('main', { tabIndex: -1 });
const sidebar = new Sidebar(() => void show());
const home = overview((filter, search) => {
  sidebar.sortByWork();
  sidebar.narrow(filter, search);
  open(sidebar.files[0]);
});
let view: FileView | undefined;

function open(file: File | undefined): void {
  if (file) location.hash = linkTo({ file: file.newPath });
}

function display(content: HTMLElement): void {
  if (content.isConnected) return;
  fill(main, content).scrollTo(0, 0);
  // The arrow keys and the space bar scroll what has the focus.
  if (!document.activeElement?.matches('input, select, .tree a')) main.focus();
}

async function show(): Promise<void> {
  const { hash } = location;
  const place = currentPlace();
  const file = place && fileNamed(place.file);
  document.title = `${file?.newPath ?? report.project} · flowshift ${report.command}`;
  sidebar.mark(file);
  if (!place || !file) {
    view = undefined;
    return display(place ? h('p', 'overview', `This report has no file named ${place.file}.`) : home);
  }
  if (view?.file !== file || view.filter !== sidebar.filter) {
    const texts = await textsOf(file);
    if (location.hash !== hash) return;
    view = new FileView(file, texts, sidebar.filter, () => sidebar.narrow(undefined));
    display(view.element);
  }
  view.select(place);
}

function stepFile(direction: 1 | -1): void {
  const { files } = sidebar;
  const index = files.findIndex(({ newPath }) => newPath === currentPlace()?.file);
  open(index < 0 ? files[0] : files[index + direction]);
}

function toggleTheme(): void {
  const { style } = document.documentElement;
  const isDark = style.colorScheme ? style.colorScheme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  style.colorScheme = isDark ? 'light' : 'dark';
}

/** At phone width the tree covers the page while it is open. */
const showTree = (isOpen?: boolean): boolean => document.body.classList.toggle('tree-open', isOpen);

function focusOn(control: HTMLElement): void {
  showTree(true);
  control.focus();
}

const KEYS = new Map<string, [meaning: string, action: () => unknown]>([
  ['j', ['Next change', () => view?.step('change', 1)]],
  ['k', ['Previous change', () => view?.step('change', -1)]],
  ['n', ['Next message', () => view?.step('message', 1)]],
  ['p', ['Previous message', () => view?.step('message', -1)]],
  [']', ['Next file', () => stepFile(1)]],
  ['[', ['Previous file', () => stepFile(-1)]],
  ['/', ['Search files', () => focusOn(sidebar.search)]],
  ['f', ['Filter', () => focusOn(sidebar.filterMenu)]],
  ['u', ['Unfold the file', () => view?.unfoldAll()]],
  ['o', ['Overview', () => (location.hash = '')]],
  ['t', ['Light or dark', toggleTheme]],
  ['?', ['These keys', () => (help.open ? help.close() : help.showModal())]],
]);

const help: HTMLDialogElement = h(
  'dialog',
  { onclick: () => help.close() },
  h('h2', {}, 'Keys'),
  h(
    'dl',
    {},
    [...KEYS].map(([key, [meaning]]) => [h('dt', {}, h('kbd', {}, key)), h('dd', {}, meaning)]),
  ),
);

addEventListener('keydown', (event) => {
  // Some layouts need AltGr, which reads as Ctrl and Alt, or Option for the brackets.
  if (event.metaKey || (event.ctrlKey && !event.altKey) || (event.altKey && /^\w/.test(event.key))) return;
  if ((event.target as Element).matches('input, select')) {
    if (event.key === 'Escape') main.focus();
    return;
  }
  const [, action] = KEYS.get(event.key) ?? [];
  if (!action) return;
  event.preventDefault();
  action();
});
addEventListener('hashchange', () => {
  showTree(false);
  void show();
});
addEventListener('click', ({ target }) => (target as Element).closest('a') && showTree(false));

const bar = h(
  'header',
  'top',
  button('tree-toggle', () => showTree(), 'Files'),
  h('a', { className: 'brand', href: '#' }, h('strong', {}, 'flowshift'), ` ${report.command}`),
  h('a', { href: '#' }, 'Overview'),
  labelled('Light or dark', button('theme', toggleTheme)),
  button('keys', () => help.showModal(), 'Keys'),
);
document.body.append(bar, sidebar.element, main, help);
void show();
