// The dependencies in package.json.
import { isTypeRemover } from '../../../toolchain/compiler.ts';
import type { PackageNeed } from '../move.ts';
import type { Step } from '../setup.ts';
import type { ConfigFile } from '../syntax/config-file.ts';
import { entriesOf, entryOf, type EntryNode } from '../syntax/tree.ts';
import { isFromCatalog } from './versions.ts';

/**
 * Flow's own packages and those that often serve it alone, each with how a configuration or a script that still uses it
 * would say so.
 */
const FLOW_PACKAGES: Record<string, RegExp> = {
  'flow-bin': /(^|["'&;|] *)flow( |["'](?! *:))|flow-bin/m,
  'flow-typed': /flow-typed [a-z]/,
  'flow-copy-source': /flow-copy-source/,
  'flow-coverage-report': /flow-coverage-report/,
  'flow-watch': /flow-watch/,
  'gen-flow-files': /gen-flow-files/,
  '@babel/preset-flow': /@babel\/(preset-)?flow\b/,
  '@babel/plugin-transform-flow-strip-types': /transform-flow-strip-types/,
  '@babel/plugin-transform-flow-comments': /transform-flow-comments/,
  '@babel/plugin-syntax-flow': /syntax-flow/,
  'babel-plugin-transform-flow-enums': /transform-flow-enums/,
  'babel-plugin-syntax-hermes-parser': /syntax-hermes-parser/,
  'vite-plugin-babel': /vite-plugin-babel/,
  'eslint-plugin-flowtype': /flowtype['"/]|- flowtype$/m,
  'eslint-plugin-flowtype-errors': /flowtype-errors/,
  'eslint-plugin-ft-flow': /ft-flow/,
  'eslint-plugin-fb-flow': /fb-flow/,
};

export const isFlowPackage = (name: string): boolean => Object.hasOwn(FLOW_PACKAGES, name) || isTypeRemover(name);

export const mentionsPackage = (text: string, name: string): boolean =>
  FLOW_PACKAGES[name]?.test(text) ?? text.includes(name);

const dependenciesIn = (file: ConfigFile): EntryNode[] =>
  ['dependencies', 'devDependencies'].flatMap((name) => entriesOf(entryOf(file.scope, name)?.value));

export const removeDependencies =
  (names: readonly string[]): Step =>
  (file) =>
    file.remove(dependenciesIn(file).filter(({ name }) => names.includes(name.value)));

/** Sets the range wherever the package is named. The root's package.json gains it, in order, if no manifest has it. */
export const addDependency =
  ({ name, range, beside = '' }: PackageNeed): Step =>
  (file, { move: { toolchain } }) => {
    const { packages } = toolchain;
    for (const entry of dependenciesIn(file))
      if (entry.name.value === name && !isFromCatalog(entry)) file.setValue(entry.value, range);
    if (file.file !== 'package.json' || packages.declares(name)) return;
    const section = packages.manifests.get('')?.dependencies?.[beside] ? 'dependencies' : 'devDependencies';
    const object = entryOf(file.scope, section)?.value;
    if (object?.kind !== 'object') return void file.addSettings({ [section]: { [name]: range } });
    const next = entriesOf(object).findIndex((entry) => entry.name.value.localeCompare(name, 'en') > 0);
    file.addEntries(object, { [name]: range }, next < 0 ? undefined : next);
  };

/** Yarn gives a package that asks for any `@types/react` the newest, whose components do not fit the project's own. */
export const shareReactTypes =
  (range: string): Step =>
  (file) => {
    const resolutions = entryOf(file.scope, 'resolutions')?.value;
    if (!resolutions) file.addSettings({ resolutions: { '@types/react': range } });
    else if (resolutions.kind === 'object' && !file.slice(resolutions).includes('@types/react"'))
      file.addEntries(resolutions, { '@types/react': range });
  };
