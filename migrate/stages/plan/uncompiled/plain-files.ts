import path from 'node:path';
import { parseSync } from 'oxc-parser';
import { PROGRAMS } from '../../../../codemods/configs/tools/programs.ts';
import { hasPragma } from '../../../../project/header.ts';
import { importedFiles } from '../../../../project/imports.ts';
import { isJavaScript, isUnder } from '../../../../project/paths.ts';
import { groupBy } from '../../../../support/group-by.ts';
import { parsesAsItIs, hasCommentTypes } from '../../../../toolchain/plain-javascript.ts';
import type { Toolchain, ScriptCommand } from '../../../../toolchain/toolchain.ts';
import { otherPackageOf, type Survey } from '../survey.ts';

/** The Flow files that could run with no compiler: neither they nor what they import has syntax that needs one. */
export class PlainFiles {
  /** The project's own files, of every kind. */
  readonly all: string[];
  readonly paths: Set<string>;
  readonly #parses = new Map<string, boolean>();

  constructor(
    readonly survey: Survey,
    readonly toolchain: Toolchain,
  ) {
    this.all = survey.files.filter((file) => !otherPackageOf(survey, file));
    const isFlow = (file: string): boolean =>
      hasPragma(this.textOf(file), 'flow') || survey.flowConfig.checksAll(file) || hasCommentTypes(this.textOf(file));
    const candidates = this.all.filter((file) => isJavaScript(file) && isFlow(file) && this.parses(file));
    const needy = this.#needingCompiler(candidates);
    this.paths = new Set(candidates.filter((file) => !needy.has(file)));
  }

  textOf(file: string): string {
    return this.survey.read(file)?.text ?? '';
  }

  parses(file: string): boolean {
    if (!this.#parses.has(file)) this.#parses.set(file, parsesAsItIs(this.textOf(file)));
    return this.#parses.get(file)!;
  }

  /** Node refuses `import` in a `.js` file, unless its package is one of ES modules. */
  runsInNode(file: string): boolean {
    const isInModulePackage = this.toolchain.packages.manifests.get(this.packageOf(file))?.type === 'module';
    return (
      file.endsWith('.mjs') ||
      isInModulePackage ||
      !parseSync('plain.js', this.textOf(file), { sourceType: 'unambiguous' }).module.hasModuleSyntax
    );
  }

  packageOf(file: string): string {
    return [...this.toolchain.packages.manifests.keys()].findLast((folder) => isUnder(file, folder)) ?? '';
  }

  /** The top folder, within its package, that holds a file; or the file itself. */
  areaOf(file: string): string {
    const folder = this.packageOf(file);
    return path.posix.join(folder, path.posix.relative(`/${folder}`, `/${file}`).split('/')[0]);
  }

  /** The areas that some command hands to a compiler. */
  compiledAreas(): Set<string> {
    const compiling = this.toolchain.commands.filter(
      ({ program }) => Object.hasOwn(PROGRAMS, program) && program !== 'eslint',
    );
    return new Set(compiling.flatMap(placesIn).map((place) => this.areaOf(place)));
  }

  /** Of `files` and what they import, those that do not parse or that import such a file. */
  #needingCompiler(files: readonly string[]): Set<string> {
    const reached = new Set(files);
    const imports: { importer: string; file: string }[] = [];
    for (const importer of reached) {
      const own = this.parses(importer) ? importedFiles(importer, this.textOf(importer), this.survey) : [];
      for (const file of own.filter(isJavaScript)) {
        imports.push({ importer, file });
        reached.add(file);
      }
    }
    const importsOf = groupBy(imports, ({ file }) => file);
    const needy = new Set([...reached].filter((file) => !this.parses(file)));
    for (const file of needy) for (const { importer } of importsOf.get(file) ?? []) needy.add(importer);
    return needy;
  }
}

/** A command's arguments, taken as paths from the root. */
export const placesIn = ({ args, folder }: ScriptCommand): string[] =>
  args.filter(({ text }) => !text.startsWith('-')).map(({ text }) => path.posix.join(folder, text));
