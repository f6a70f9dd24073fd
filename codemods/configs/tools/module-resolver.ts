// babel-plugin-module-resolver looks for an import under its `root` by extensions of its own.
import type { Step } from '../setup.ts';
import { entryOf } from '../syntax/tree.ts';

const PLUGIN = /^(module:)?(babel-plugin-)?module-resolver$/;
const DEFAULT_EXTENSIONS = ['.js', '.jsx', '.es', '.es6', '.mjs'];

export const giveResolverExtensions: Step = (file, setup) => {
  const entries = file.all('list').filter(({ children }) => PLUGIN.test(file.moduleOf(children[0]) ?? ''));
  const added = { extensions: [...DEFAULT_EXTENSIONS, ...setup.move.renames.extensions] };
  for (const { children } of entries) {
    const options = children[1] && file.resolve(children[1]);
    // A list that is there already is extended as any other is.
    if (options?.kind === 'object' && entryOf(options, 'root') && !entryOf(options, 'extensions'))
      file.addEntries(options, added);
  }
};
