// What the comparison of one built file must know of both builds.
import path from 'node:path';
import { isJavaScript } from '../../../project/paths.ts';
import { Counterparts } from '../counterparts.ts';
import type { Writes } from '../writes.ts';
import { changedIds, minified, type Bundles } from './code-shape.ts';
import type { ContentContext } from './content.ts';
import { evenedName, evenedText, evenedData, tokensIn, withoutIds, Volatile } from './evening.ts';
import { pairFiles } from './pairs.ts';

/** What one command wrote, and the copy in which it did. */
export type Build = Pick<Writes, 'built' | 'present'> & { folder: string };

const namesOf = ({ built }: Build): string => [...built.keys()].join('\n');
const foldersOf = ({ built }: Build): string => [...built.keys()].map((file) => path.posix.dirname(file)).join('\n');

/** The ids in the names of built files, as a second run shows them. */
export const volatileNames = (first: Build, second = first): Volatile => new Volatile(namesOf(first), namesOf(second));

function bundlesOf({ built }: Build): Bundles {
  const scripts = [...built].filter(([file]) => isJavaScript(file));
  return {
    names: scripts.map(([file]) => path.posix.basename(file)),
    code: scripts.map(([, content]) => content).join('\n'),
  };
}

/** `again` is a second run of the original. What differs between it and `before` is masked. */
export function contextOf(
  before: Build,
  after: Build,
  again: Build | undefined,
  counterparts: Counterparts,
): ContentContext {
  const changedNames = [...before.built.keys(), ...after.built.keys()]
    .filter((file) => before.built.has(file) !== after.built.has(file))
    .map((file) => path.posix.basename(file));
  const names = new Map(changedNames.map((name) => [name, evenedName(name)]));
  const volatile = volatileNames(before, again);
  const idsOf = (build: Build, other: Build): [Build, string[]] => [
    build,
    volatile.idsAmong(tokensIn(foldersOf(build)), tokensIn(foldersOf(other))),
  ];
  const buildIds = new Map([idsOf(after, before), idsOf(again ?? after, before), idsOf(before, again ?? before)]);
  // A build's id goes first, since a part of it may look like a hash or an extension.
  const evened = (file: string, text: string, build: Build): string =>
    evenedText(evenedData(file, withoutIds(text.replaceAll(build.folder, ''), buildIds.get(build)!)), names);

  const partners = new Map(again && pairFiles(before.built, again.built, volatile).pairs);
  const noiseIn = (file: string, expected: string): Volatile => {
    const repeated = again?.built.get(partners.get(file) ?? '');
    const text = repeated ? evened(file, String(repeated), again!) : expected;
    // A time in a comment is no reason to mask the numbers in the code.
    const isSteady = text === expected || (isJavaScript(file) && minified(text) === (minified(expected) ?? ''));
    return isSteady ? new Volatile() : new Volatile(expected, text);
  };
  let ids: Set<string> | undefined;
  return {
    counterparts,
    ids: () => (ids ??= changedIds(bundlesOf(before), bundlesOf(after))),
    even(file, first, second) {
      const [expected, actual] = [evened(file, first, before), evened(file, second, after)];
      const noise = noiseIn(file, expected);
      return [noise.mask(expected, () => tokensIn(actual)), noise.mask(actual, () => tokensIn(expected))];
    },
  };
}
