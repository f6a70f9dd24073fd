import { isTypeRemover } from '../../../toolchain/compiler.ts';
import type { Move } from '../move.ts';
import type { Step } from '../setup.ts';
import type { ConfigFile } from '../syntax/config-file.ts';
import type { Settings } from '../syntax/print.ts';
import { entryOf, isUnderKey, textsIn, type ConfigNode } from '../syntax/tree.ts';

const LOADER_KEYS = /^(use|loaders?)$/;

export const replaceFlowLoader: Step = (file, setup) => {
  for (const node of textsIn(file.scope).filter((text) => isTypeRemover(text.value) && isUnderKey(text, LOADER_KEYS))) {
    file.setText(node, 'babel-loader');
    const range = setup.move.toolchain.packages.isAt('webpack', '<5') ? '^8.3.0' : '^9.1.3';
    setup.need({ name: 'babel-loader', range, why: `takes the place of ${node.value}` });
    setup.needsBabel = true;
  }
};

function missingResolution(file: ConfigFile, resolve: ConfigNode | undefined, move: Move): Settings {
  const added = move.renames.extensions;
  const isOld = move.toolchain.packages.isAt('webpack', '<5');
  // Each version's own default, with TypeScript's behind JavaScript's.
  const extensions = isOld ? ['.wasm', '.mjs', '.js', ...added, '.json'] : ['.js', ...added, '.json', '.wasm'];
  const aliases = move.keepsImportExtensions && !file.valueOf(resolve, 'extensionAlias');
  return {
    extensions: file.valuesOf('extensions').length > 0 && entryOf(resolve, 'extensions') ? undefined : extensions,
    extensionAlias: aliases ? { '.js': ['.js', ...added] } : undefined,
  };
}

/** Each configuration that compiles with Babel must also find the TypeScript files. */
export const resolveTypeScript: Step = (file, setup) => {
  if (!/babel/i.test(file.text)) return;
  for (const config of file.all('object')) {
    const module = file.valueOf(config, 'module');
    if (!entryOf(module, 'rules') && !entryOf(module, 'loaders')) continue;
    const resolve = file.valueOf(config, 'resolve');
    const missing = missingResolution(file, resolve, setup.move);
    if (missing.extensionAlias) {
      setup.need({ name: 'webpack', range: '~5.74.0', why: 'earlier ones lack extensionAlias' }, '>=5.74 || <5');
    }
    if (!resolve) file.addEntries(config, { resolve: missing });
    else if (resolve.kind === 'object') file.addEntries(resolve, missing);
    else setup.leaveToUser(file.file, resolve, "webpack's `resolve` is computed", `add ${file.print(missing)}`);
  }
};
