// Where a package's declarations are written, and which of them types each entry point.
import path from 'node:path';
import { isRelative, specifiersIn } from '../../../project/imports.ts';
import { isUnder } from '../../../project/paths.ts';
import type { Setup } from '../setup.ts';
import { asAssignedDefault, asEsModule, exportsOf } from './entry-types.ts';
import type { Shipment, ShippedEntry } from './shipment.ts';

export class Layout {
  /** The folder that gets the declarations, relative to the root. */
  readonly folder: string;
  /** Whether that needs a package.json of its own, which makes them CommonJS in a package of ES modules. */
  readonly isSetApart: boolean;
  /** Declarations for the entry points whose format is not that of tsc's, by their paths among the sources. */
  readonly adapters = new Map<string, string>();
  /** The folder that is packed: the package's, or that of a build which holds a copy of its manifest. */
  readonly #packed: string;
  readonly #isModulePackage: boolean;

  /** `texts` are the converted sources, by their old paths. */
  constructor(
    private readonly shipment: Shipment,
    private readonly texts: ReadonlyMap<string, { newPath: string; after: string }>,
    private readonly setup: Setup,
  ) {
    const { folder, sources, entries, outputs, mirrors } = shipment;
    const main = path.posix.join(folder, entries[0].target);
    const builds = [...outputs, ...mirrors];
    const isAtTop = !entries[0].target.includes('/');
    const beside = builds.find((build) => isUnder(main, build)) ?? (isAtTop ? builds[0] : path.posix.dirname(main));
    this.#packed = isAtTop && beside && beside !== (folder || '.') ? beside : folder;
    this.#isModulePackage = setup.move.toolchain.packages.manifests.get(folder)?.type === 'module';
    const imports = [...texts].flatMap(([file, { after }]) => (isUnder(file, sources) ? specifiersIn(after) : []));
    // As ES modules, declarations must name extensions, and `require` cannot load them.
    this.isSetApart =
      this.#isModulePackage &&
      (imports.some((specifier) => isRelative(specifier) && !/\.\w+$/.test(specifier)) ||
        entries.some(({ target }) => target.endsWith('.cjs')));
    this.folder = beside && !this.isSetApart ? beside : path.posix.join(beside ?? folder, 'types');
  }

  /** The place of the declarations in the tarball. */
  get packedFolder(): string {
    return path.posix.relative(this.#packed, this.folder) || '.';
  }

  /** The declarations of an entry point, as the manifest is to name them. `isImported`: only `import` leads to it. */
  typesOf(entry: ShippedEntry, isImported = false): string {
    const source = this.texts.get(entry.source)?.newPath ?? entry.source;
    const stem = source.replace(/\.\w+$/, '');
    const own = /\.([cm])\w+$/.exec(source)?.[1];
    const adapter = own || entry.target.includes('*') ? undefined : this.#adapterOf(entry, source, isImported);
    const file = `${stem}.d.${own ?? adapter?.format ?? ''}ts`;
    if (adapter) this.adapters.set(file, adapter.text);
    return path.posix.join(this.packedFolder, path.posix.relative(this.shipment.sources, file));
  }

  #adapterOf(entry: ShippedEntry, source: string, isImported: boolean): { format: string; text: string } | undefined {
    const { target } = entry;
    const exported = exportsOf(source, this.texts.get(entry.source)?.after ?? this.setup.textOf(source) ?? '');
    const isEsModule = target.endsWith('.mjs') || (!target.endsWith('.cjs') && (this.#isModulePackage || isImported));
    if (isEsModule)
      return this.#isModulePackage && !this.isSetApart
        ? undefined
        : { format: 'm', text: asEsModule(source, exported) };
    const isAssigned = exported.isOnlyDefault && exported.types && this.#assignsDefault(target);
    return isAssigned ? { format: 'c', text: asAssignedDefault(source, exported) } : undefined;
  }

  /** Whether the build makes a lone default export all of `module.exports`. Rollup does, unless it is told not to. */
  #assignsDefault(target: string): boolean {
    const { packages, bundlers, configs } = this.setup.move.toolchain;
    if (packages.declares('babel-plugin-add-module-exports')) return true;
    const { folder, outputs } = this.shipment;
    const settings = configs.map(({ file }) => this.setup.textOf(file)).join('\n');
    const isBundled = !outputs.some((output) => isUnder(path.posix.join(folder, target), output));
    const byRollup = bundlers.includes('rollup') && !/\bexports: *['"]named/.test(settings);
    return isBundled && (byRollup || /\b(libraryExport|export): *['"]default/.test(settings));
  }
}
