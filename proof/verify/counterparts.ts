import path from 'node:path';
import type { FileChange } from '../../project/changes.ts';
import { isTypeScript, isDeclarationPath, isJavaScript } from '../../project/paths.ts';

const wordsIn = (text: string): string[] => text.match(/[A-Za-z_$][\w$]{2,}|\d{2,}/g) ?? [];

/** What a migration did to the project's files, so that the two sides can be held against each other. */
export class Counterparts {
  /** The changes by their old paths, and by their new ones. */
  readonly #byPath: Map<string, FileChange>;
  readonly #byNewPath: Map<string, FileChange>;
  #words: Set<string> | undefined;

  constructor(
    /** The project's own files before the migration. */
    readonly files: { paths: readonly string[]; textOf: (file: string) => string },
    readonly changes: readonly FileChange[] = [],
    /** Why the built code may differ although the sources do the same, if there is a reason. */
    readonly whyCodeDiffers?: string,
  ) {
    this.#byPath = new Map(changes.map((change) => [change.path, change]));
    this.#byNewPath = new Map(changes.map((change) => [change.newPath, change]));
  }

  changeOf(file: string): FileChange | undefined {
    return this.#byPath.get(file);
  }

  newPathOf(file: string): string {
    return this.#byPath.get(file)?.newPath ?? file;
  }

  oldPathOf(file: string): string {
    return this.#byNewPath.get(file)?.path ?? file;
  }

  isCreated(file: string): boolean {
    return this.#byNewPath.get(file)?.before === null;
  }

  /** Whether a file is code that runs, and still is afterwards. Flow's and TypeScript's declarations are not. */
  isSource(file: string): boolean {
    const isCode = isJavaScript(file) || isTypeScript(file);
    const isGone = this.#byPath.get(file)?.after === null;
    return isCode && !isGone && !isDeclarationPath(this.newPathOf(file)) && !this.#isCopiedDefinition(file);
  }

  /** The names, without folder and extension, of the `.js` files that held only declarations. */
  get declarationNames(): string[] {
    const gone = this.changes.filter((change) => isJavaScript(change.path) && !this.isSource(change.path));
    return gone.map((change) => path.posix.parse(change.path).name);
  }

  /** The words of a text that the project's sources use too, once they are migrated. */
  ownWordsIn(text: string): Set<string> {
    const textAfter = (file: string): string => this.#byPath.get(file)?.after ?? this.files.textOf(file);
    this.#words ??= new Set(
      this.files.paths.filter((file) => this.isSource(file)).flatMap((file) => wordsIn(textAfter(file))),
    );
    return new Set(wordsIn(text).filter((word) => this.#words!.has(word)));
  }

  /** While Flow stays, a library definition stays too, beside its new twin. */
  #isCopiedDefinition(file: string): boolean {
    return !this.#byPath.has(file) && this.isCreated(file.replace(/\.jsx?$/, '.d.ts'));
  }
}
