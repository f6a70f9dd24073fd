import { runOwnTsc } from '../../../checkers/own-typescript.ts';
import type { TypeScriptError } from '../../../checkers/typescript-error.ts';
import type { FileChange } from '../../../project/changes.ts';
import { isCheckedJavaScript } from '../../../project/header.ts';
import { Lines } from '../../../project/lines.ts';
import { isDeclarationPath, isJavaScript } from '../../../project/paths.ts';
import { ScratchCopy } from '../../../project/scratch.ts';
import type { Packages } from '../../../toolchain/packages.ts';
import type { OwnTypeScript } from '../../result.ts';
import { USABLE_TYPESCRIPT } from '../plan/dialect.ts';

/**
 * The project's own tsc. Versions differ in what they reject, and an unused `@ts-expect-error` is an error too, so this
 * one decides where suppressions stand.
 */
export class OwnChecker {
  readonly report: OwnTypeScript;
  #copy: ScratchCopy | undefined;

  private constructor(
    private readonly packages: Packages,
    private readonly tsconfig: { file: string; isReferenced: boolean },
    /** Changes to the configuration, which it must see too. */
    private readonly settings: readonly FileChange[],
  ) {
    this.report = { version: packages.versionOf('typescript')!, unchecked: [] };
  }

  /** Unset if the project has none installed that could check its migrated files. */
  static of(
    packages: Packages,
    tsconfig: OwnChecker['tsconfig'],
    settings: readonly FileChange[],
  ): OwnChecker | undefined {
    const isInstalled = packages.declares('typescript') && packages.installedAt('typescript');
    return isInstalled && packages.isAt('typescript', USABLE_TYPESCRIPT)
      ? new OwnChecker(packages, tsconfig, settings)
      : undefined;
  }

  /** The errors once `changes` are made. Unset if it cannot say, which `report` explains. */
  async errors(changes: readonly FileChange[]): Promise<TypeScriptError[] | undefined> {
    if (this.report.problem) return undefined;
    this.#copy ??= new ScratchCopy(this.packages.root, 'link');
    this.#copy.apply([...this.settings, ...changes]);
    const { root } = this.#copy;
    const checked = await runOwnTsc(root, this.packages.installedAt('typescript')!, this.tsconfig);
    this.report.problem = checked.problem?.replaceAll(`${root}/`, '');
    if (checked.problem !== undefined) return undefined;
    const texts = new Map(changes.map(({ newPath, after }) => [newPath, new Lines(after ?? '')]));
    const isToCheck = ({ newPath, after }: FileChange): boolean =>
      isJavaScript(newPath) ? isCheckedJavaScript(after ?? '') : !isDeclarationPath(newPath);
    this.report.unchecked = changes
      .filter(isToCheck)
      .map(({ newPath }) => newPath)
      .filter((file) => !checked.files.has(file));
    return checked.errors.map((error) => {
      const start = (texts.get(error.file)?.startOf(error.line) ?? 0) + error.column - 1;
      const message = error.message.replaceAll(`${root}/`, '').replaceAll(`${this.packages.root}/`, '');
      return { ...error, message, start, end: start, details: [], isSyntactic: false };
    });
  }

  dispose(): void {
    this.#copy?.dispose();
  }
}
