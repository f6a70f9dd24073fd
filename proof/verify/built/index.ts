// Compares what one command built on the two sides.
import path from 'node:path';
import type { FileChange } from '../../../project/changes.ts';
import { isJavaScript, isTest } from '../../../project/paths.ts';
import { groupBy } from '../../../support/group-by.ts';
import { needsCompiler } from '../../../toolchain/plain-javascript.ts';
import { Counterparts } from '../counterparts.ts';
import type { Difference } from '../difference.ts';
import type { BuiltContent } from '../result.ts';
import type { Writes } from '../writes.ts';
import { renumberedIds, minified } from './code-shape.ts';
import { judgeContent, isSameModule, type ContentContext, type Judgement } from './content.ts';
import { Volatile, evenedName, tokensIn, evenedText, evenedData } from './evening.ts';
import { pairFiles } from './pairs.ts';

/** What one command wrote, and the copy in which it did. */
export type Build = Pick<Writes, 'built' | 'present'> & { folder: string };

export interface BuiltComparison extends BuiltContent {
  differences: Difference[];
  /** Flow's types that are no longer built. */
  lostFlowFiles: string[];
}

const isSourceMap = (file: string): boolean => file.endsWith('.map');
const namesOf = ({ built }: Build): string => [...built.keys()].join('\n');

/** The counterpart of each file that is a plain copy of one that the migration changed, by the copy's path. */
function copiesIn({ built }: Build, { changes }: Counterparts): Map<string, FileChange> {
  const byName = groupBy(changes, (change) => path.posix.basename(change.path));
  return new Map(
    [...built].flatMap(([file, content]) => {
      const copied = byName.get(path.posix.basename(file))?.find(({ before }) => before === String(content));
      return copied ? [[file, copied]] : [];
    }),
  );
}

/**
 * Sets aside the files that are the project's own, or copies of them, and that follow the migration. A copy that ran
 * as it was cannot follow: whatever loads it still wants JavaScript.
 */
function withoutSources(
  before: Build,
  after: Build,
  counterparts: Counterparts,
): [Map<string, Buffer>, Map<string, Buffer>] {
  const [old, fresh] = [new Map(before.built), new Map(after.built)];
  for (const [file, change] of copiesIn(before, counterparts)) {
    const copy = path.posix.join(file, '..', path.posix.basename(change.newPath));
    const ranAsItWas = copy !== file && counterparts.isSource(change.path) && !needsCompiler(change.before!);
    const isShipped = ranAsItWas && file !== change.path && !isTest(file);
    const follows = String(fresh.get(copy)) === change.after || !counterparts.isSource(change.path);
    if (isShipped || !follows) continue;
    old.delete(file);
    fresh.delete(copy);
  }
  return [old, fresh];
}

/** A compiler makes an empty module of a library definition that lies among the sources. */
function isOutputOfDeclarations(file: string, { built }: Build, counterparts: Counterparts): boolean {
  const module = file.replace(/\.map$/, '');
  if (!counterparts.declarationNames.includes(path.posix.parse(module).name)) return false;
  return isSameModule(String(built.get(module) ?? ''), '');
}

/** A path in built code that followed its source, although the file beside it is still JavaScript. */
function danglingPath(file: string, after: Build): string | undefined {
  const paths = isJavaScript(file)
    ? (String(after.built.get(file)).match(/(?<=['"`])\.{0,2}\/[\w./@-]+\.tsx?(?=['"`])/g) ?? [])
    : [];
  return paths.find((written) => {
    const place = path.posix.join(file, '..', written);
    return !after.present.has(place) && after.built.has(place.replace(/\.tsx?$/, '.js'));
  });
}

/** `again` is a second run of the original. What differs between it and `before` is masked. */
function contextOf(before: Build, after: Build, again: Build | undefined, counterparts: Counterparts): ContentContext {
  const changedNames = [...before.built.keys(), ...after.built.keys()]
    .filter((file) => before.built.has(file) !== after.built.has(file))
    .map((file) => path.posix.basename(file));
  const names = new Map(changedNames.map((name) => [name, evenedName(name)]));
  const partners = new Map(
    again && pairFiles(before.built, again.built, new Volatile(namesOf(before), namesOf(again))).pairs,
  );
  const codeOf = ({ built }: Build): string =>
    [...built]
      .flatMap(([file, content]) =>
        isJavaScript(file) ? [`{${path.posix.basename(file).replace(/\D.*/, '')}:`, String(content)] : [],
      )
      .join('\n');
  let ids: Set<number> | undefined;
  return {
    counterparts,
    ids: () => (ids ??= renumberedIds(codeOf(before), codeOf(after))),
    even(file, first, second) {
      const evened = (text: string, { folder }: Build): string =>
        evenedText(evenedData(file, text.replaceAll(folder, '')), names);
      const [expected, actual] = [evened(first, before), evened(second, after)];
      const repeated = partners.has(file) ? evened(String(again!.built.get(partners.get(file)!)), again!) : expected;
      const hasNoise = repeated !== expected && !(isJavaScript(file) && minified(repeated) === minified(expected));
      const volatile = hasNoise ? new Volatile(expected, repeated) : new Volatile();
      return [volatile.mask(expected, () => tokensIn(actual)), volatile.mask(actual, () => tokensIn(expected))];
    },
  };
}

export function compareBuilt(before: Build, after: Build, counterparts: Counterparts, again?: Build): BuiltComparison {
  const [old, fresh] = withoutSources(before, after, counterparts);
  const comparison: BuiltComparison = {
    same: before.built.size - old.size,
    uncompared: [],
    differences: [],
    lostFlowFiles: [],
  };
  // A command may write a source, as a generator does.
  for (const file of [...old.keys()].filter((own) => counterparts.newPathOf(own) !== own)) {
    const isRewritten = fresh.delete(counterparts.newPathOf(file)) && old.delete(file);
    if (isRewritten) comparison.uncompared.push({ file, reason: 'it is a source' });
  }

  const context = contextOf(before, after, again, counterparts);
  const judge = (file: string, partner: string): Judgement =>
    judgeContent({ file, before: old.get(file)!, after: fresh.get(partner)! }, context);
  const volatile = new Volatile(namesOf(before), namesOf(again ?? before));
  const isSame = (file: string, partner: string): boolean =>
    isSourceMap(file) || judge(file, partner).status === 'same';
  const { pairs, lost, added } = pairFiles(old, fresh, volatile, isSame);

  for (const [file, partner] of pairs.filter(([name]) => !isSourceMap(name) && !name.endsWith('.flow'))) {
    const dangling = danglingPath(partner, after);
    const judgement: Judgement = dangling
      ? { status: 'content', detail: `it names ${dangling}, which is not built` }
      : judge(file, partner);
    if (judgement.status === 'same') comparison.same++;
    else if (judgement.status === 'uncompared') comparison.uncompared.push({ file, reason: judgement.reason });
    else comparison.differences.push({ kind: judgement.status, file, detail: judgement.detail });
  }
  const isExpected = (file: string): boolean =>
    /\.d\.[cm]?ts(\.map)?$|\.js\.flow$/.test(file) || (before.present.has(file) && !counterparts.changeOf(file));
  comparison.lostFlowFiles = lost.filter((file) => file.endsWith('.flow'));
  const unbuilt = lost.filter((file) => !file.endsWith('.flow') && !isOutputOfDeclarations(file, before, counterparts));
  comparison.differences.unshift(
    ...unbuilt.map((file): Difference => ({ kind: 'unbuilt', file })),
    ...added.filter((file) => !isExpected(file)).map((file): Difference => ({ kind: 'built', file })),
  );
  return comparison;
}
