// The dependencies in package.json.
import type { PackageNeed } from '../move.ts';
import type { Step } from '../setup.ts';
import type { ConfigFile } from '../syntax/config-file.ts';
import { entriesOf, entryOf, type EntryNode } from '../syntax/tree.ts';
import { isFromCatalog } from './versions.ts';

const dependenciesIn = (file: ConfigFile): EntryNode[] =>
  ['dependencies', 'devDependencies'].flatMap((name) => entriesOf(entryOf(file.scope, name)?.value));

export const removeDependencies =
  (names: readonly string[]): Step =>
  (file) =>
    // A tool may keep its settings in a section of its name.
    file.remove([...dependenciesIn(file), ...entriesOf(file.scope)].filter(({ name }) => names.includes(name.value)));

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

/** An entry that the project has for the package stays. */
export const addResolution =
  (name: string, range: string): Step =>
  (file) => {
    const resolutions = entryOf(file.scope, 'resolutions')?.value;
    if (!resolutions) file.addSettings({ resolutions: { [name]: range } });
    else if (resolutions.kind === 'object' && !file.slice(resolutions).includes(`${name}"`))
      file.addEntries(resolutions, { [name]: range });
  };
