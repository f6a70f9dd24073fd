// What a package's users get: the files of its tarball, and what its entry points resolve to among them.
import fs from 'node:fs';
import path from 'node:path';
import { isRelative, specifiersIn } from '../../project/imports.ts';
import { readManifest, type Manifest } from '../../project/packages.ts';
import { publishedFolders, packedFiles } from '../../project/packed-files.ts';
import { isDeclarationPath, isTypeScript, isJavaScript } from '../../project/paths.ts';
import { needsCompiler } from '../../toolchain/plain-javascript.ts';

/** What a name leads to, worst first: nothing, a file that needs a compiler, or one that loads as it is. */
export const REACHES = ['nothing', 'source', 'loadable'] as const;
type Reach = (typeof REACHES)[number];

export interface Packed {
  name: string;
  /** Relative to the root, as the files are. */
  folder: string;
  files: string[];
  /** By field or subpath. */
  entryPoints: Map<string, Reach>;
  /** The relative imports of the files that load, from the entry points on. */
  imports: Map<string, Reach>;
  /** The entry points that have Flow types beside them. */
  withFlow: string[];
}

const FIELDS = ['main', 'module', 'jsnext:main', 'browser', 'react-native', 'unpkg', 'types', 'typings', 'bin'];
const EXTENSIONS = ['', '.js', '.json', '.node', '.jsx', '.d.ts', '.ts', '.tsx'];

const withoutExtension = (file: string): string => file.replace(/\.[cm]?[jt]sx?$/, '');

/** Each target in a field of the manifest, by the keys that lead to it. */
function targetsIn(value: unknown, label: string): [string, string][] {
  if (typeof value === 'string') return [[label, value]];
  const entries = typeof value === 'object' && value ? Object.entries(value) : [];
  // `default` leads where the bare target did.
  const labelOf = (key: string): string => (key === 'default' ? label : `${label} ${withoutExtension(key)}`);
  return entries.flatMap(([key, inner]) => targetsIn(inner, labelOf(key)));
}

/** `exports` knows one `*`, which stands for any text, and no other pattern. */
function expanded([label, target]: [string, string], files: readonly string[]): [string, string][] {
  if (!target.includes('*')) return [[label, target]];
  const [start, end] = path.posix.normalize(target).split('*');
  const matches = files.filter((file) => file.startsWith(start) && file.endsWith(end));
  const starOf = (file: string): string => withoutExtension(file.slice(start.length, file.length - end.length));
  const offered = matches.filter((file) => !file.endsWith('.flow'));
  return offered.map((file) => [label.replace('*', () => starOf(file)), file]);
}

class Tarball {
  readonly #files: Set<string>;

  constructor(
    private readonly folder: string,
    files: readonly string[],
  ) {
    this.#files = new Set(files);
  }

  textOf(file: string): string {
    return fs.readFileSync(path.join(this.folder, file), 'utf8');
  }

  /** `exports` names files exactly. The other fields and `require` may leave out an extension or `/index`. */
  find(place: string, isExact: boolean): string | undefined {
    const stems = isExact ? [] : [place, `${place}/index`];
    const candidates = [place, ...stems.flatMap((stem) => EXTENSIONS.map((extension) => stem + extension))];
    return candidates.map((file) => path.posix.normalize(file)).find((file) => this.#files.has(file));
  }

  reachOf(file: string | undefined): Reach {
    if (!file) return 'nothing';
    const isSource = isJavaScript(file)
      ? needsCompiler(this.textOf(file))
      : isTypeScript(file) && !isDeclarationPath(file);
    return isSource ? 'source' : 'loadable';
  }
}

async function pack(root: string, folder: string): Promise<Packed> {
  const absolute = path.join(root, folder);
  const manifest = readManifest(absolute);
  const files = await packedFiles(absolute);
  const tarball = new Tarball(absolute, files);
  const hasDefaultMain = !manifest.exports && tarball.find('index', false);
  const fields: Manifest = { main: hasDefaultMain ? 'index' : undefined, ...manifest };
  const named = FIELDS.flatMap((field) => targetsIn(fields[field], field))
    // In a `browser` map, a value may be another package.
    .filter(([label, target]) => !label.startsWith('browser ') || isRelative(target))
    .map(([label, target]) => [label, tarball.find(target, false)] as const);
  const exported = targetsIn(manifest.exports, 'exports')
    .flatMap((target) => expanded(target, files))
    .map(([label, target]) => [label, tarball.find(target, true)] as const);

  const entries = [...named, ...exported];
  const withFlow = entries.filter(([, file]) => tarball.find(`${file}.flow`, true)).map(([label]) => label);
  const imports = new Map<string, Reach>();
  const loaded = new Set(entries.flatMap(([, file]) => file ?? []));
  for (const file of loaded) {
    const isCode = isJavaScript(file) || isDeclarationPath(file);
    const specifiers = isCode && tarball.reachOf(file) === 'loadable' ? specifiersIn(tarball.textOf(file)) : [];
    for (const specifier of specifiers.filter(isRelative)) {
      const imported = tarball.find(path.posix.join(file, '..', specifier), false);
      imports.set(`${withoutExtension(specifier)} in ${file}`, tarball.reachOf(imported));
      if (imported) loaded.add(imported);
    }
  }
  return {
    name: manifest.name!,
    folder,
    files: files.map((file) => path.posix.join(folder, file)),
    entryPoints: new Map(entries.map(([label, file]) => [label, tarball.reachOf(file)])),
    imports,
    withFlow,
  };
}

export const packAll = (root: string): Promise<Packed[]> =>
  Promise.all(publishedFolders(root).map((folder) => pack(root, folder)));
