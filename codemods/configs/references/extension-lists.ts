import type { Step } from '../setup.ts';
import { textsIn } from '../syntax/tree.ts';

const EXTENSIONS_KEY = /(extensions?|exts|^ext)$/i;

/** A list of the extensions that a tool tries or compiles gains TypeScript's, behind JavaScript's. */
export const extendExtensions: Step = (file, { move }) => {
  for (const node of textsIn(file.scope).filter(({ key }) => EXTENSIONS_KEY.test(key ?? ''))) {
    const [separator = ','] = /, ?| /.exec(node.value) ?? [];
    const values = node.value.split(separator);
    const model = values.find((value) => /^\.?js$/.test(value));
    const missing = move.renames.extensions
      .map((extension) => extension.slice(model === 'js' ? 1 : 0))
      .filter((value) => !values.includes(value));
    // One alone may be that of the output.
    if (model && values.length > 1) file.setText(node, [...values, ...missing].join(separator));
  }
  for (const list of file.all('list')) {
    const values = list.children.map((item) => (item.kind === 'text' ? item.value : ''));
    const last = values.findLastIndex((value) => /^\.?jsx?$/.test(value));
    if (last < 0 || !EXTENSIONS_KEY.test(list.key ?? '')) continue;
    const spelt = (extension: string): string => (values[last].startsWith('.') ? extension : extension.slice(1));
    const missing = (prefix: string): string[] =>
      move.renames.extensions
        .map((extension) => spelt(prefix + extension))
        .filter((extension) => !values.includes(extension));
    // `.web.js` must still win over `.js`.
    for (const [index, value] of values.entries()) {
      const platform = /^\.?(\w+)\.js$/.exec(value)?.[1];
      if (platform) file.addItems(list, missing(`.${platform}`), index + 1);
    }
    file.addItems(list, missing(''), last + 1);
  }
};
