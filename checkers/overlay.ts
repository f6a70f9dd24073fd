import fs from 'node:fs';
import path from 'node:path';
import type { FileSystem } from 'typescript/unstable/fs';
import { leadsOutside } from '../project/paths.ts';

/** Texts that stand in for the disk, by absolute path, in folders that exist. `null` hides a file. */
export class Overlay {
  readonly #texts = new Map<string, string | null>();
  readonly #realFolders = new Map<string, string>();

  /** With `reach`, nothing on disk exists outside those folders. */
  constructor(private readonly reach?: readonly string[]) {}

  set(file: string, text: string | null): void {
    this.#texts.set(path.resolve(file), text);
  }

  textOf(file: string): string | null | undefined {
    return this.#texts.get(path.resolve(file));
  }

  exists(file: string): boolean {
    const text = this.#texts.get(this.#real(file));
    return text === undefined ? fs.existsSync(file) : text !== null;
  }

  /** Each callback answers `undefined` to send TypeScript on to the disk. */
  readonly fileSystem: FileSystem = {
    readFile: (file) => (this.#isInReach(file) ? this.#texts.get(this.#real(file)) : null),
    fileExists: (file) => this.#isInReach(file) && (this.#texts.has(this.#real(file)) ? this.exists(file) : undefined),
    realpath: (file) => (this.#texts.get(this.#real(file)) ? this.#real(file) : undefined),
  };

  #isInReach(file: string): boolean {
    return this.reach?.some((folder) => !leadsOutside(folder, path.resolve(file))) ?? true;
  }

  /** A workspace package is reached through a link in node_modules. */
  #real(file: string): string {
    const absolute = path.resolve(file);
    if (!absolute.includes('node_modules') || this.#texts.has(absolute)) return absolute;
    const folder = path.dirname(absolute);
    if (!this.#realFolders.has(folder))
      this.#realFolders.set(folder, fs.existsSync(folder) ? fs.realpathSync(folder) : folder);
    return path.join(this.#realFolders.get(folder)!, path.basename(absolute));
  }
}
