import type { Entry } from '../../../codemods/catalogue/entry.ts';
import type { Facets, PageData, ReportFile, Texts } from '../model.ts';

export type File = ReportFile<string>;

export interface Filter {
  facet: keyof Facets;
  value: string;
}

export const report: PageData = JSON.parse(document.getElementById('data')!.textContent);

export const entryOf = (code: string): Entry | undefined =>
  Object.hasOwn(report.catalogue, code) ? report.catalogue[code] : undefined;

export const fileNamed = (name: string): File | undefined =>
  report.files.find(({ newPath }) => newPath === name) ?? report.files.find(({ path }) => path === name);

export const workIn = ({ notes }: File): number => notes.filter(({ cause }) => cause !== undefined).length;

const facetsIn = ({ rules, notes }: Pick<File, 'rules' | 'notes'>): Facets[] => [...rules, ...notes];

export const hitsIn = (holder: Pick<File, 'rules' | 'notes'>, { facet, value }: Filter): number =>
  facetsIn(holder).filter((facets) => facets[facet] === value).length;

/** How often each value occurs, commonest first. */
export function tally(values: readonly (string | undefined)[]): [value: string, amount: number][] {
  const amounts = new Map<string, number>();
  for (const value of values) if (value !== undefined) amounts.set(value, (amounts.get(value) ?? 0) + 1);
  return [...amounts].toSorted((a, b) => b[1] - a[1] || a[0].localeCompare(b[0]));
}

export const valuesOf = (facet: keyof Facets): [value: string, amount: number][] =>
  tally(report.files.flatMap(facetsIn).map((facets) => facets[facet]));

export function textsOf(file: File): Promise<Texts> {
  const bytes = Uint8Array.from(atob(file.texts), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'))).json();
}
