import fs from 'node:fs';
import path from 'node:path';
import type { FileChange } from './changes.ts';
import { CannotRun } from './errors.ts';
import { folderHolding, isPresent, linkOrCopy } from './files.ts';
import { visiblePaths } from './git.ts';
import { JOURNAL_FOLDER } from './journal.ts';
import { readManifest, dependenciesOf } from './packages.ts';
import { leadsOutside, relativePath } from './paths.ts';
import { TemporaryFolder } from './temporary-folder.ts';
import { workspacePackages } from './workspaces.ts';

/**
 * `copy` for a tree in which packages are installed or scripts run; `link`, far quicker, for one that is only read.
 * Flow does not look behind links, so `mirror` gives it the files that it reads, one by one.
 */
export type Packages = 'copy' | 'link' | 'mirror';

const READ_BY_FLOW = /\.([cm]?js|jsx|flow|json|css|d\.ts)$|flow-bin/;

const NEVER_COPIED = new Set(['.git', JOURNAL_FOLDER]);

/** The most that is copied for one link that leads out of the project. */
const MOST_LINKED_BYTES = 2 * 2 ** 30;

/** The trees of the copies that exist. A copy of one of them has the same layout. */
const trees = new Set<string>();

const isInPackages = (file: string): boolean => file.split(path.sep).includes('node_modules');

/**
 * Makes a link that stands for `source`. Windows lets anyone make a junction, which is for folders, and few a link to a
 * file: there the file is copied.
 */
function linkAs(source: string, destination: string, link: string): void {
  const isCopied = process.platform === 'win32' && fs.statSync(source, { throwIfNoEntry: false })?.isFile();
  if (isCopied) fs.copyFileSync(source, link);
  else fs.symlinkSync(destination, link, 'junction');
}

/** The folders and tarballs that the project's manifests name with `file:`, `link:` or a path. */
function localDependencies(root: string): string[] {
  const manifests = [{ ...readManifest(root), folder: '' }, ...workspacePackages(root)];
  return manifests.flatMap((manifest) =>
    Object.values(dependenciesOf(manifest)).flatMap((range) => {
      const place = /^(?:file:|link:|portal:|(?=\.\.\/))(.+)/.exec(range)?.[1];
      return place ? path.resolve(root, manifest.folder, place) : [];
    }),
  );
}

/** What git sees beside a project that is one folder of a repository. Its tools may read any of that. */
function neighboursOf(root: string): string[] {
  const top = folderHolding('.git', root);
  if (!top || top === root) return [];
  return (visiblePaths(top) ?? []).map((file) => path.join(top, file));
}

/**
 * A copy of a project. It lies at its whole path under `tree`, so that `..` stays within the scratch folder. What a
 * link or a local dependency leads to is copied too, so that nothing which runs in the copy reaches the original.
 */
export class ScratchCopy extends TemporaryFolder {
  readonly tree = path.join(this.path, 'copy');
  readonly root: string;
  /** The folder that `tree` stands for. */
  readonly #base: string;
  readonly #copied = new Set<string>();
  /** The link whose target is being copied, and how much that has been so far. */
  #followed: { link: string; bytes: number } | undefined;

  constructor(
    private readonly original: string,
    private readonly packages: Packages,
  ) {
    super('copy');
    const source = [...trees].find((tree) => !leadsOutside(tree, original));
    this.#base = source ?? path.parse(original).root;
    this.root = this.#counterpart(original);
    trees.add(this.tree);
    try {
      this.#copy(original);
      const beside = source ? [source] : [...localDependencies(original), ...neighboursOf(original)];
      for (const place of packages === 'copy' ? beside : []) if (leadsOutside(original, place)) this.#copy(place);
      this.#linkPackagesAbove(original);
    } catch (error) {
      this.dispose();
      throw error;
    }
  }

  apply(changes: readonly FileChange[]): void {
    for (const change of changes) {
      const [from, to] = [change.path, change.newPath].map((file) => path.join(this.root, file));
      if (from !== to && isPresent(from)) fs.renameSync(from, to);
      if (change.after === null) fs.rmSync(to, { force: true });
      else {
        fs.mkdirSync(path.dirname(to), { recursive: true });
        fs.writeFileSync(to, change.bom ? `\uFEFF${change.after}` : change.after);
      }
    }
  }

  /** Makes a package that is installed elsewhere the copy's own. Only for a copy whose packages are links. */
  lend(name: string, folder: string): void {
    const link = path.join(this.root, 'node_modules', name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    if (isPresent(link)) fs.unlinkSync(link);
    fs.symlinkSync(folder, link, 'junction');
  }

  override dispose(): void {
    trees.delete(this.tree);
    super.dispose();
  }

  #counterpart(file: string): string {
    return path.join(this.tree, path.relative(this.#base, file));
  }

  #copy(source: string): void {
    const stats = fs.lstatSync(source, { throwIfNoEntry: false });
    if (!stats || leadsOutside(this.#base, source)) return;
    fs.mkdirSync(path.dirname(this.#counterpart(source)), { recursive: true });
    this.#copyEntry(source, stats);
  }

  #copyEntry(source: string, kind: fs.Dirent | fs.Stats): void {
    const name = path.basename(source);
    if (NEVER_COPIED.has(name) || this.#copied.has(source)) return;
    this.#copied.add(source);
    const target = this.#counterpart(source);
    // Through a linked node_modules, an install would reach the real one.
    const isPackages = name === 'node_modules' && fs.existsSync(source);
    const isFolder = isPackages || kind.isDirectory();
    if (isPackages && this.packages === 'link') this.#linkPackages(source, (link) => this.#copyLink(link));
    else if (isFolder) this.#copyFolder(source, target);
    else if (kind.isSymbolicLink()) this.#copyLink(source);
    else if (kind.isFile()) this.#copyFile(source, target);
  }

  #copyFolder(from: string, to: string): void {
    fs.mkdirSync(to, { recursive: true });
    for (const entry of fs.readdirSync(from, { withFileTypes: true }))
      this.#copyEntry(path.join(from, entry.name), entry);
  }

  #copyFile(source: string, target: string): void {
    if (this.#followed && (this.#followed.bytes += fs.statSync(source).size) > MOST_LINKED_BYTES)
      throw this.#refusal(this.#followed.link);
    const inProject = relativePath(this.original, source);
    const isMirrored = this.packages === 'mirror' && inProject.includes('node_modules/');
    if (!isMirrored) fs.copyFileSync(source, target, fs.constants.COPYFILE_FICLONE);
    else if (READ_BY_FLOW.test(inProject)) linkOrCopy(source, target);
  }

  #copyLink(link: string): void {
    const target = this.#counterpart(link);
    const destination = path.resolve(path.dirname(link), fs.readlinkSync(link));
    const isOutward = leadsOutside(this.original, destination);
    // A package that is installed elsewhere needs those beside it, and a copy that is only read needs no other.
    const isOnlyRead = isInPackages(link) && (isInPackages(destination) || this.packages !== 'copy');
    const isDevice = fs.existsSync(destination) && fs.statSync(destination).isCharacterDevice();
    if (isOutward && (isOnlyRead || isDevice || leadsOutside(this.#base, destination)))
      return linkAs(link, destination, target);
    linkAs(link, path.relative(path.dirname(target), this.#counterpart(destination)) || '.', target);
    if (isOutward) this.#follow(link, destination);
  }

  #follow(link: string, destination: string): void {
    if (!leadsOutside(destination, this.path)) throw this.#refusal(link);
    const outer = this.#followed;
    this.#followed ??= { link, bytes: 0 };
    this.#copy(destination);
    this.#followed = outer;
  }

  #refusal(link: string): CannotRun {
    return new CannotRun(
      `${relativePath(this.original, link)} is a link to ${fs.readlinkSync(link)}, which is too much to copy. ` +
        'Through it a command could change real files. Move the link aside; nothing was changed.',
    );
  }

  /** A link for each package, so that what a tool caches beside them stays in the copy. */
  #linkPackages(folder: string, copyLink?: (link: string) => void): void {
    fs.mkdirSync(this.#counterpart(folder), { recursive: true });
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      const source = path.join(folder, entry.name);
      if (entry.isSymbolicLink() && copyLink) copyLink(source);
      else if (entry.name.startsWith('@')) this.#linkPackages(source, copyLink);
      else if (entry.name !== '.cache' && entry.name !== '.tmp') linkAs(source, source, this.#counterpart(source));
    }
  }

  /** Node also finds the packages of the folders above. */
  #linkPackagesAbove(folder: string): void {
    const above = folderHolding('node_modules', path.dirname(folder));
    if (!above || above === folder || leadsOutside(this.#base, above)) return;
    const packages = path.join(above, 'node_modules');
    if (!isPresent(this.#counterpart(packages))) this.#linkPackages(packages);
    this.#linkPackagesAbove(above);
  }
}
