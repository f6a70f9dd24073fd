import path from 'node:path';
import picomatch from 'picomatch';
import type { Tsconfig } from '../../../project/tsconfig.ts';
import type { Step } from '../setup.ts';
import { definedEntries, type Settings } from '../syntax/print.ts';
import { entryOf, textsIn } from '../syntax/tree.ts';

/** Sets each option in place. A list or a map that is there keeps its text, and gains what it lacks. */
export function setCompilerOptions(options: Settings): Step[] {
  const wanted = definedEntries(options);
  const change: Step = (file) => {
    const own = file.valueOf(file.settings, 'compilerOptions');
    for (const [name, value] of wanted) {
      const node = file.valueOf(own, name);
      if (node?.kind === 'list' && Array.isArray(value)) file.addItems(node, value.slice(node.children.length));
      else if (node?.kind === 'object') {
        file.addEntries(
          node,
          Object.fromEntries(definedEntries(value as Settings).filter(([key]) => !entryOf(node, key))),
        );
      } else if (node) file.setValue(node, value);
    }
  };
  const add: Step = (file) => {
    const own = file.valueOf(file.settings, 'compilerOptions');
    const missing = Object.fromEntries(wanted.filter(([name]) => !entryOf(own, name)));
    if (own?.kind === 'object') file.addEntries(own, missing);
    else if (wanted.length > 0) file.addSettings({ compilerOptions: missing });
  };
  return [change, add];
}

/** Has the tsconfig take in `missing`, by their top folders. */
export function includeFiles(tsconfig: Tsconfig, missing: readonly string[]): Step[] {
  const files = missing.map((file) => path.posix.relative(`/${path.posix.dirname(tsconfig.file)}`, `/${file}`));
  const covers = (glob: string, file: string): boolean => {
    const pattern = path.posix.normalize(glob).replace(/\/$/, '');
    return picomatch.isMatch(file, [pattern, `${pattern}/**`]);
  };
  const include: Step = (file) => {
    const { include: patterns } = tsconfig;
    const outside = files.filter((other) => !(patterns ?? ['**']).some((glob) => covers(glob, other)));
    const tops = [...new Set(outside.map((other) => /^(\.\.\/)*[^/]+/.exec(other)![0]))];
    const [own] = file.listsOf(file.settings, 'include');
    if (own) file.addItems(own, tops);
    else if (tops.length > 0) file.addSettings({ include: [...(patterns ?? ['**/*']), ...tops] });
  };
  const stopExcluding: Step = (file, setup) => {
    const excluding = textsIn(file.listsOf(file.settings, 'exclude')[0]).filter(({ value }) =>
      files.some((other) => covers(value, other)),
    );
    // Where tsc also builds, the exclusion keeps those files out of the output.
    if (tsconfig.options.noEmit) return file.remove(excluding);
    for (const node of excluding) {
      setup.leaveToUser(
        file.file,
        node,
        'this keeps migrated files from being checked',
        `check ${node.value} with a tsconfig of its own`,
      );
    }
  };
  return [include, stopExcluding];
}

/** Names these in `files`, which takes in what `include` would not. */
export const listFiles =
  (tsconfig: Tsconfig, wanted: readonly string[]): Step =>
  (file) => {
    const [own] = file.listsOf(file.settings, 'files');
    const listed = textsIn(own).map(({ value }) => path.posix.normalize(value));
    const places = wanted.map((other) => path.posix.relative(`/${path.posix.dirname(tsconfig.file)}`, `/${other}`));
    const missing = places.filter((place) => !listed.includes(place));
    // Beside `files`, `include` has no default.
    const include = tsconfig.include || entryOf(file.settings, 'include') ? undefined : ['**/*'];
    if (own) file.addItems(own, missing);
    else if (missing.length > 0) file.addSettings({ include, files: missing });
  };
