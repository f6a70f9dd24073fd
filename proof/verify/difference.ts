import { someOf } from '../../support/some-of.ts';
import { groupBy } from '../../support/group-by.ts';

/** Each kind of difference that is about a file, with the words that lead a list of them. */
const LABELS = {
  unread: 'no longer read',
  unmeasured: 'no longer measured for coverage',
  finding: 'new findings',
  unbuilt: 'no longer built',
  built: 'newly built',
  emptied: 'built nearly empty',
  content: 'built differently',
  unpacked: 'no longer packed',
  packed: 'newly packed',
  entry: 'no longer resolves from the tarball',
};

export type Difference =
  | { kind: keyof typeof LABELS; file: string; detail?: string }
  | { kind: 'exit' | 'tests'; file?: undefined; detail: string };

/** One sentence for each kind. */
export function sentencesOf(differences: readonly Difference[]): string[] {
  return [...groupBy(differences, ({ kind }) => kind)].map(([kind, group]) => {
    if (kind === 'exit' || kind === 'tests') return group[0].detail!;
    return `${LABELS[kind]}: ${someOf(group.map(({ file, detail }) => (detail ? `${file} (${detail})` : file!)))}`;
  });
}

/** Noise is named once for each file, whatever its kind. */
export function noiseSentencesOf(noise: readonly Difference[]): string[] {
  const outcomes = noise.flatMap(({ file, detail }) =>
    file === undefined ? detail.replace(' before, ', ', then ').replace(/ after$/, '') : [],
  );
  const files = [...new Set(noise.flatMap(({ file }) => file ?? []))];
  return [...outcomes, ...(files.length > 0 ? [someOf(files)] : [])];
}
