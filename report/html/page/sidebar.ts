import { groupBy } from '../../../support/group-by.ts';
import { count } from '../../count.ts';
import { hitsIn, report, valuesOf, workIn, type File, type Filter } from './data.ts';
import { fill, h, labelled } from './dom.ts';
import { linkTo } from './route.ts';

const FACETS = { verdict: 'Verdict', cause: 'Cause', code: 'Diagnostic', rule: 'Rule' };

/** The file tree, with its search, order and filter. */
export class Sidebar {
  readonly search = labelled('Search files', h('input', { type: 'search', placeholder: 'Search files' }));
  readonly filterMenu = labelled('Filter', h('select', {}, h('option', {}, 'No filter')));
  readonly element: HTMLElement;
  private readonly order = labelled(
    'Sort',
    h('select', {}, h('option', { value: 'name' }, 'By name'), h('option', { value: 'work' }, 'By work left')),
  );
  private readonly filters: (Filter | undefined)[] = [undefined];
  private readonly tree = h('div', 'tree');
  private readonly total = h('p', { className: 'total', ariaLive: 'polite' });
  /** In the order of the tree. */
  private links = new Map<File, HTMLElement>();
  private current: File | undefined;

  constructor(private readonly onFilter: () => void) {
    for (const [facet, label] of Object.entries(FACETS) as [Filter['facet'], string][]) {
      const values = valuesOf(facet);
      for (const [value] of values) this.filters.push({ facet, value });
      if (values.length > 0)
        this.filterMenu.append(
          h(
            'optgroup',
            { label },
            values.map(([value, amount]) => h('option', { value: `${facet}:${value}` }, `${value} (${amount})`)),
          ),
        );
    }
    this.search.addEventListener('input', () => this.render());
    this.search.addEventListener('keydown', ({ key }) => {
      if (key !== 'Enter' || this.files.length === 0) return;
      location.hash = linkTo({ file: this.files[0].newPath });
      this.search.blur();
    });
    this.order.addEventListener('change', () => this.render());
    this.filterMenu.addEventListener('change', () => this.narrow(this.filter));
    this.element = h(
      'nav',
      { ariaLabel: 'Files' },
      h('div', 'controls', this.search, this.filterMenu, this.order, this.total),
      this.tree,
    );
    this.render();
  }

  get filter(): Filter | undefined {
    return this.filters[this.filterMenu.selectedIndex];
  }

  get files(): File[] {
    return [...this.links.keys()];
  }

  narrow(wanted: Filter | undefined, search = this.search.value): void {
    this.filterMenu.selectedIndex = this.filters.findIndex(
      (filter) => filter?.facet === wanted?.facet && filter?.value === wanted?.value,
    );
    this.search.value = search;
    this.render();
    this.onFilter();
  }

  sortByWork(): void {
    this.order.value = 'work';
    this.render();
  }

  mark(file: File | undefined): void {
    this.tree.querySelector('[aria-current]')?.removeAttribute('aria-current');
    const link = (this.current = file) && this.links.get(file);
    if (!link) return;
    link.ariaCurrent = 'page';
    for (let folder = link.closest('details'); folder; folder = folder.parentElement!.closest('details'))
      folder.open = true;
    link.scrollIntoView({ block: 'nearest' });
  }

  private render(): void {
    const words = this.search.value.toLowerCase().split(/\s+/);
    const { filter } = this;
    const files = report.files.filter(
      (file) =>
        words.every((word) => `${file.path} ${file.newPath}`.toLowerCase().includes(word)) &&
        (!filter || hitsIn(file, filter) > 0),
    );
    this.links = new Map();
    fill(this.tree, this.branches(files, 0));
    fill(
      this.total,
      `${files.length < report.files.length ? `${files.length} of ` : ''}${count(report.files.length, 'file')}`,
    );
    this.mark(this.current);
  }

  /** `depth` is the length of the path that `files` share. */
  private branches(files: readonly File[], depth: number): HTMLElement[] {
    const { filter } = this;
    const groups = [...groupBy(files, ({ newPath }) => nextSegment(newPath, depth))].map(([name, members]) => ({
      name,
      members,
      isFolder: name.endsWith('/'),
      amount: members.reduce((sum, file) => sum + (filter ? hitsIn(file, filter) : workIn(file)), 0),
    }));
    const byWork = Number(this.order.value === 'work');
    return groups
      .toSorted(
        (a, b) =>
          byWork * (b.amount - a.amount) || Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name),
      )
      .map(({ name, members, isFolder, amount }) => {
        const badge =
          amount > 0 &&
          h('span', { className: filter ? 'pill' : 'pill warn', title: filter?.value ?? 'Work left' }, String(amount));
        if (isFolder) {
          const folder = sharedFolder(members);
          return h(
            'details',
            { open: true },
            h('summary', {}, h('span', 'name', folder.slice(depth, -1)), badge),
            h('div', {}, this.branches(members, folder.length)),
          );
        }
        const link = h(
          'a',
          { href: linkTo({ file: members[0].newPath }), title: members[0].newPath },
          h('span', 'name', name),
          badge,
        );
        this.links.set(members[0], link);
        return link;
      });
  }
}

const nextSegment = (path: string, from: number): string => path.slice(from, path.indexOf('/', from) + 1 || undefined);

function sharedFolder(files: readonly File[]): string {
  for (let folder = ''; ;) {
    const segment = nextSegment(files[0].newPath, folder.length);
    if (!segment.endsWith('/') || !files.every(({ newPath }) => newPath.startsWith(folder + segment))) return folder;
    folder += segment;
  }
}
