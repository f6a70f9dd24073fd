// Which built file of one side stands for which of the other.
import { groupBy } from '../../../support/group-by.ts';
import { Volatile, evenedName, tokensIn } from './evening.ts';

type Built = ReadonlyMap<string, Buffer>;

export interface Pairing {
  pairs: [before: string, after: string][];
  lost: string[];
  added: string[];
}

/** Several chunks can have one evened name. Of those nearest in size, this many are tried for the same content. */
const MOST_TRIED = 4;

/** Pairs by name, then by the name without hashes and noise. `isSame` chooses among several. */
export function pairFiles(
  before: Built,
  after: Built,
  volatile: Volatile,
  isSame: (before: string, after: string) => boolean = () => true,
): Pairing {
  const keyAgainst = (others: Built): ((file: string) => string) => {
    const tokens = tokensIn([...others.keys()].join('\n'));
    return (file) => evenedName(volatile.mask(file, () => tokens));
  };
  const spare = groupBy(
    [...after.keys()].filter((file) => !before.has(file)),
    keyAgainst(before),
  );
  const keyOf = keyAgainst(after);
  const pairing: Pairing = { pairs: [], lost: [], added: [] };
  for (const [file, content] of before) {
    const distance = (other: string): number => Math.abs(after.get(other)!.length - content.length);
    const candidates = after.has(file) ? [file] : (spare.get(keyOf(file)) ?? []);
    const nearest = candidates.toSorted((a, b) => distance(a) - distance(b)).slice(0, MOST_TRIED);
    const partner = (nearest.length > 1 && nearest.find((other) => isSame(file, other))) || nearest[0];
    if (partner === undefined) pairing.lost.push(file);
    else {
      pairing.pairs.push([file, partner]);
      candidates.splice(candidates.indexOf(partner), 1);
    }
  }
  return { ...pairing, added: [...spare.values()].flat() };
}
