// Compares what one command built on the two sides.
import path from 'node:path';
import type { FileChange } from '../../../project/changes.ts';
import { isJavaScript, isTest, isTypeScript } from '../../../project/paths.ts';
import { groupBy } from '../../../support/group-by.ts';
import { needsCompiler } from '../../../toolchain/plain-javascript.ts';
import { Counterparts } from '../counterparts.ts';
import type { Difference } from '../difference.ts';
import type { BuiltContent } from '../result.ts';
import { judgeContent, isSameModule, type Judgement } from './content.ts';
import { contextOf, volatileNames, type Build } from './context.ts';
import { pairFiles } from './pairs.ts';

export interface BuiltComparison extends BuiltContent {
  differences: Difference[];
  /** Flow's types that are no longer built. */
  lostFlowFiles: string[];
}

const isSourceMap = (file: string): boolean => file.endsWith('.map');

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

/** The converted source of which a text is a copy. One that only lost its pragma is still Flow too. */
function typeScriptIn(text: string, { changes }: Counterparts): string | undefined {
  // Simple types read the same in both languages.
  if (changes.some(({ newPath, after }) => newPath.endsWith('.flow') && after === text)) return undefined;
  const isCopied = ({ newPath, before, after }: FileChange): boolean =>
    isTypeScript(newPath) && Boolean(after) && text.includes(after!) && !before?.includes(after!);
  return changes.find(isCopied)?.newPath;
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
  const volatile = volatileNames(before, again);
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
  for (const [file, content] of fresh) {
    const source = file.endsWith('.flow') ? typeScriptIn(String(content), counterparts) : undefined;
    if (source) comparison.differences.push({ kind: 'content', file, detail: `it holds the TypeScript of ${source}` });
  }
  // An empty manifest only says that the declarations beside it are CommonJS.
  const isEmptyManifest = (file: string): boolean =>
    file.endsWith('/package.json') && String(after.built.get(file)).trim() === '{}';
  const isExpected = (file: string): boolean =>
    isEmptyManifest(file) ||
    /\.d\.[cm]?ts(\.map)?$|\.js\.flow$/.test(file) ||
    (before.present.has(file) && !counterparts.changeOf(file));
  comparison.lostFlowFiles = lost.filter((file) => file.endsWith('.flow'));
  const unbuilt = lost.filter((file) => !file.endsWith('.flow') && !isOutputOfDeclarations(file, before, counterparts));
  comparison.differences.unshift(
    ...unbuilt.map((file): Difference => ({ kind: 'unbuilt', file })),
    ...added.filter((file) => !isExpected(file)).map((file): Difference => ({ kind: 'built', file })),
  );
  return comparison;
}
