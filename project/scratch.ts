import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onExit } from 'signal-exit';
import type { FileChange } from './changes.ts';
import { folderHolding, isPresent, linkOrCopy } from './files.ts';
import { JOURNAL_FOLDER } from './journal.ts';
import { leadsOutside, relativePath } from './paths.ts';

/** A temporary folder that goes when it is disposed of, or when the process ends. */
export class TemporaryFolder {
  readonly path: string;
  readonly #stopWatching: () => void;

  constructor(purpose: string) {
    this.path = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), `flowshift-${purpose}-`)));
    this.#stopWatching = onExit(() => this.#remove());
  }

  dispose(): void {
    this.#stopWatching();
    this.#remove();
  }

  #remove(): void {
    fs.rmSync(this.path, { recursive: true, force: true, maxRetries: 3 });
  }
}

/**
 * `copy` for a tree in which packages are installed or scripts run; `link`, far quicker, for one that is only read.
 * Flow does not look behind links, so `mirror` gives it the files that it reads, one by one.
 */
export type Packages = 'copy' | 'link' | 'mirror';

const READ_BY_FLOW = /\.([cm]?js|jsx|flow|json|css|d\.ts)$|flow-bin/;

const NEVER_COPIED = new Set(['.git', JOURNAL_FOLDER]);

/** A copy of a project. Links within the project, such as those to workspace packages, lead to the copy's own files. */
export class ScratchCopy extends TemporaryFolder {
  readonly root: string;

  constructor(
    private readonly original: string,
    private readonly packages: Packages,
  ) {
    super('copy');
    this.root = path.join(this.path, 'copy', path.basename(original));
    this.#copyFolder(original, this.root);
    // Node also finds the packages of the folders above.
    const above = folderHolding('node_modules', path.dirname(original));
    if (above) fs.symlinkSync(path.join(above, 'node_modules'), path.join(this.path, 'node_modules'), 'junction');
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

  #copyFolder(from: string, to: string): void {
    fs.mkdirSync(to, { recursive: true });
    for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
      const [source, target] = [path.join(from, entry.name), path.join(to, entry.name)];
      if (NEVER_COPIED.has(entry.name)) continue;
      // Through a linked node_modules, an install would reach the real one.
      const isPackages = entry.name === 'node_modules' && fs.existsSync(source);
      if (isPackages && this.packages === 'link') this.#linkPackages(source, target);
      else if (isPackages || entry.isDirectory()) this.#copyFolder(source, target);
      else if (entry.isSymbolicLink()) this.#copyLink(source, target);
      else if (entry.isFile()) this.#copyFile(source, target);
    }
  }

  #copyFile(source: string, target: string): void {
    const inProject = relativePath(this.original, source);
    const isMirrored = this.packages === 'mirror' && inProject.includes('node_modules/');
    if (!isMirrored) fs.copyFileSync(source, target, fs.constants.COPYFILE_FICLONE);
    else if (READ_BY_FLOW.test(inProject)) linkOrCopy(source, target);
  }

  #copyLink(source: string, target: string): void {
    const destination = path.resolve(path.dirname(source), fs.readlinkSync(source));
    if (leadsOutside(this.original, destination)) return fs.symlinkSync(destination, target);
    const inCopy = path.join(this.root, path.relative(this.original, destination));
    fs.symlinkSync(path.relative(path.dirname(target), inCopy) || '.', target);
  }

  #linkPackages(from: string, to: string): void {
    fs.mkdirSync(to);
    for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
      const [source, target] = [path.join(from, entry.name), path.join(to, entry.name)];
      if (entry.isSymbolicLink()) this.#copyLink(source, target);
      else if (entry.name.startsWith('@')) this.#linkPackages(source, target);
      else if (entry.name !== '.cache' && entry.name !== '.tmp') fs.symlinkSync(source, target, 'junction');
    }
  }
}
