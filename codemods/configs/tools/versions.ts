// The places other than its own entry that have a say in a dependency's version.
import semver from 'semver';
import { dependenciesOf, readManifest } from '../../../project/packages.ts';
import type { PackageNeed } from '../move.ts';
import type { Step } from '../setup.ts';
import { entriesOf, entryOf, type EntryNode } from '../syntax/tree.ts';

/** Where pnpm, Yarn and Bun keep the ranges that workspaces share. */
export const CATALOG_FILES = ['pnpm-workspace.yaml', '.yarnrc.yml', 'package.json'];

const CATALOG = /^catalog:(.*)$/;

export const isFromCatalog = ({ value }: EntryNode): boolean => value.kind === 'text' && CATALOG.test(value.value);

/** Sets the range in each catalog from which a workspace takes the package. */
export const raiseInCatalogs =
  ({ name, range }: PackageNeed): Step =>
  (file, { move }) => {
    const ranges = [...move.toolchain.packages.manifests.values()].map((manifest) => dependenciesOf(manifest)[name]);
    const used = new Set(
      ranges.flatMap((written) => CATALOG.exec(written ?? '')?.[1] ?? []).map((key) => key || 'default'),
    );
    const named = file.valuesOf('catalogs').flatMap(entriesOf);
    const catalogs = [
      ...(used.has('default') ? file.valuesOf('catalog') : []),
      ...named.filter((entry) => used.has(entry.name.value)).map(({ value }) => value),
    ];
    for (const entry of catalogs.flatMap((catalog) => entryOf(catalog, name) ?? [])) file.setValue(entry.value, range);
  };

/** npm refuses to install a version that a peer range leaves out, as that of react-scripts does TypeScript 5. */
export const acceptAsPeer =
  ({ name, range }: PackageNeed): Step =>
  (file, { move, needs, changedSettings }) => {
    const { packages, packageManager } = move.toolchain;
    if (packageManager.name !== 'npm' || packageManager.flags.includes('--legacy-peer-deps')) return;
    const objects = (other: string): boolean => {
      const folder = needs.has(other) ? undefined : packages.installedAt(other);
      const wanted = folder && semver.validRange(readManifest(folder).peerDependencies?.[name] ?? '*');
      return Boolean(wanted) && !semver.intersects(wanted!, range);
    };
    const overrides = entryOf(file.scope, 'overrides')?.value;
    const objecting = packages.declared.filter((other) => objects(other) && !entryOf(overrides, other));
    const added = Object.fromEntries(objecting.map((other) => [other, { [name]: range }]));
    for (const other of objecting) {
      const why = `${other} asks for an earlier one as its peer, and npm would refuse the install`;
      changedSettings.push({ file: file.file, name: `overrides.${other}.${name}`, to: range, why });
    }
    if (overrides?.kind === 'object') file.addEntries(overrides, added);
    else if (objecting.length > 0) file.addSettings({ overrides: added });
  };
