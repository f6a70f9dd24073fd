import { isDeclarationPath } from '../../project/paths.ts';
import { Counterparts } from './counterparts.ts';
import type { Difference } from './difference.ts';
import type { Sides, Side } from './observe.ts';
import { REACHES, type Packed } from './packed.ts';
import type { VerifiedPackage } from './result.ts';

const builtBy = ({ runs }: Side): Set<string> => new Set(runs.flatMap(({ built }) => [...built.keys()]));

function lostEntries(before: Packed, after: Packed): Difference[] {
  const entries = [...before.entryPoints].map(([name, reach]) => ({
    name,
    reach,
    now: after.entryPoints.get(name) ?? 'nothing',
  }));
  // Only an import that both sides have can be compared.
  const imports = [...after.imports].map(([name, now]) => ({ name, reach: before.imports.get(name) ?? now, now }));
  return [...entries, ...imports]
    .filter(({ reach, now }) => REACHES.indexOf(now) < REACHES.indexOf(reach))
    .map(({ name, now }) => ({
      kind: 'entry',
      file: name,
      detail: now === 'source' ? 'it now needs a compiler' : undefined,
    }));
}

function fileDifferences(sides: Sides, before: Packed, after: Packed, counterparts: Counterparts): Difference[] {
  const [builtBefore, builtAfter] = [builtBy(sides.before), builtBy(sides.after)];
  const [packedBefore, packedAfter] = [new Set(before.files), new Set(after.files)];
  // What only one side builds is for the comparison of the builds to judge.
  const isBuiltByOne = (file: string): boolean => builtBefore.has(file) !== builtAfter.has(file);
  const isLost = (file: string): boolean =>
    !packedAfter.has(counterparts.newPathOf(file)) &&
    !packedAfter.has(file) &&
    counterparts.changeOf(file)?.after !== null;
  const isNew = (file: string): boolean =>
    !packedBefore.has(counterparts.oldPathOf(file)) && !counterparts.isCreated(file) && !isDeclarationPath(file);
  return [
    ...before.files
      .filter((file) => isLost(file) && !isBuiltByOne(file))
      .map((file): Difference => ({ kind: 'unpacked', file })),
    ...after.files
      .filter((file) => isNew(file) && !isBuiltByOne(file))
      .map((file): Difference => ({ kind: 'packed', file })),
  ];
}

const NOTHING_PACKED: Omit<Packed, 'name' | 'folder'> = {
  files: [],
  entryPoints: new Map(),
  imports: new Map(),
  withFlow: [],
};

/** `dropsFlow`: the user has asked that no Flow types be shipped. */
export function comparePacked(
  sides: Sides,
  before: Packed,
  counterparts: Counterparts,
  dropsFlow = false,
): PackageComparison {
  const after = sides.after.packages.find(({ folder }) => folder === before.folder) ?? { ...before, ...NOTHING_PACKED };
  const untyped = dropsFlow ? [] : before.withFlow.filter((label) => !after.withFlow.includes(label));
  const differences = [
    ...fileDifferences(sides, before, after, counterparts),
    ...lostEntries(before, after),
    ...untyped.map((label): Difference => ({ kind: 'entry', file: `the Flow types of ${label}` })),
  ];
  const unresolved = [...before.entryPoints].flatMap(([name, reach]) => (reach === 'nothing' ? name : []));
  const entryPoints = [...after.entryPoints.values()].filter((reach) => reach !== 'nothing').length;
  return { name: before.name, files: after.files.length, entryPoints, unresolved, differences };
}

export type PackageComparison = Omit<VerifiedPackage, 'differences'> & { differences: Difference[] };
