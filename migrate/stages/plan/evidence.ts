// Whether a file that could run as it is does so: something loads, copies or publishes it with no compiler between.
import path from 'node:path';
import { parseSync } from 'oxc-parser';
import { isImport } from '../../../codemods/configs/references/imports.ts';
import { kindOf, namesIn } from '../../../codemods/configs/references/kinds.ts';
import { prefixOf } from '../../../codemods/configs/references/spelled-path.ts';
import { ConfigFile } from '../../../codemods/configs/syntax/config-file.ts';
import { textsIn, isUnderKey } from '../../../codemods/configs/syntax/tree.ts';
import { PROGRAMS } from '../../../codemods/configs/tools/programs.ts';
import { targetsOf } from '../../../project/entry-points.ts';
import { pathMatcher } from '../../../project/find-files.ts';
import { hasPragma } from '../../../project/header.ts';
import { importedFiles, findModule } from '../../../project/imports.ts';
import { isUnder, isJavaScript, isFixture, isTest } from '../../../project/paths.ts';
import type { ScriptCommand, Toolchain } from '../../../toolchain/toolchain.ts';
import type { Survey } from './survey.ts';

export interface Evidence {
  file: string;
  reason: string;
}

const RUN_BY_NODE =
  /(?<![\w-])(?:node|nodemon|(?:pm2|forever) start)(?:["',\s]+--?[\w-]+(?:=\S+)?)*["',\s]+([\w./$@{}-]+)/g;
const COPYING_PROGRAMS = /^(cp|cpx|cpy|ncp|copyfiles|rsync|shx|cat)$/;
const COPYING_KEYS = /^(patterns|from|static|staticDirs|contentBase|publicDir|targets|assets)$/;
/** A bundler compiles the files that these settings name. */
const COMPILED_KEYS = /^(entry|entries|entryPoints|input|alias|include|exclude|test|source|stories|components|files)$/;
/** Such a tool compiles or only checks the files that its configuration names. */
const NEVER_LOADS = /^(babel|jest|mocha|ava|nyc|eslint|prettier|metro)$/;

/** Whether an engine could read a text: it has no types outside comments, and no JSX. */
export const parsesAsItIs = (text: string): boolean =>
  parseSync('plain.js', text, { lang: 'js', sourceType: 'unambiguous' }).errors.length === 0;

const isEsModule = (text: string): boolean =>
  parseSync('plain.js', text, { sourceType: 'unambiguous' }).module.hasModuleSyntax;

/** The Flow files that need no compiler, and what the project shows of how each is used. */
export class Uncompiled {
  /** Neither they nor any file that they import needs a compiler to be parsed. */
  readonly #plain: Set<string>;
  readonly #parses = new Map<string, boolean>();

  constructor(
    private readonly survey: Survey,
    private readonly toolchain: Toolchain,
    private readonly files: readonly string[],
  ) {
    const isFlow = (file: string): boolean =>
      hasPragma(this.#textOf(file), 'flow') ||
      survey.flowConfig.checksAll(file) ||
      /\/\*[ \t]*(::|flow-include)/.test(this.#textOf(file));
    const isSelfSufficient = (file: string): boolean => {
      const reached = new Set([file]);
      for (const other of reached) {
        if (!this.#parsesAsItIs(other)) return false;
        for (const imported of importedFiles(other, this.#textOf(other), survey).filter(isJavaScript))
          reached.add(imported);
      }
      return true;
    };
    this.#plain = new Set(files.filter((file) => isJavaScript(file) && isFlow(file) && isSelfSufficient(file)));
  }

  /** What shows that a file is used as it is. */
  get evidence(): Evidence[] {
    if (this.#plain.size === 0) return this.#macros();
    const shebangs = [...this.#plain].filter(
      (file) => /^#!.*[ /]node\b/.test(this.#textOf(file)) && this.#runsInNode(file),
    );
    return [
      ...shebangs.map((file) => ({ file, reason: 'its shebang has Node run it' })),
      ...this.#published(),
      ...this.#copiedByCommands(),
      ...[...this.files, ...this.survey.hidden].flatMap((file) => this.#namedIn(file)),
      ...this.#macros(),
    ];
  }

  /** The files that Node can run, and that no compiler is seen to read. Without a package.json nothing is known. */
  unreached(importsOf: (file: string) => string[]): string[] {
    const { compiler, bundlers, commands } = this.toolchain;
    const runnable = new Set([...this.#plain].filter((file) => this.#runsInNode(file)));
    if (runnable.size === 0 || !this.survey.has('package.json')) return [];
    const sources = this.files.filter(
      (file) =>
        isJavaScript(file) && !isFixture(file) && !this.survey.flowConfig.libs.some((lib) => isUnder(file, lib)),
    );
    const needing = sources.filter(
      (file) => !this.#parsesAsItIs(file) || (this.#plain.has(file) && !runnable.has(file)),
    );
    // Something compiles those, and nothing says what else it reads.
    if (!compiler && !bundlers.includes('vite')) return needing.length > 0 ? [] : [...runnable];

    const inputs = commands
      .filter(({ program }) => Object.hasOwn(PROGRAMS, program) && program !== 'eslint')
      .flatMap((command) => this.#placesIn(command));
    const areas = new Set([...needing, ...inputs].map((file) => this.#areaOf(file)));
    const isCompiled = (file: string): boolean =>
      areas.has(this.#areaOf(file)) ||
      isTest(file) ||
      /(^|\/)(src|__mocks__)\//.test(file) ||
      this.#isNamedByTool(file);
    const compiled = new Set(sources.filter(isCompiled));
    for (const file of compiled) for (const imported of importsOf(file)) compiled.add(imported);
    return [...runnable].filter((file) => !compiled.has(file));
  }

  #textOf(file: string): string {
    return this.survey.read(file)?.text ?? '';
  }

  #parsesAsItIs(file: string): boolean {
    if (!this.#parses.has(file)) this.#parses.set(file, parsesAsItIs(this.#textOf(file)));
    return this.#parses.get(file)!;
  }

  #packageOf(file: string): string {
    return [...this.toolchain.packages.manifests.keys()].findLast((folder) => isUnder(file, folder)) ?? '';
  }

  /** The top folder, within its package, that holds a file; or the file itself. */
  #areaOf(file: string): string {
    const folder = this.#packageOf(file);
    return path.posix.join(folder, path.posix.relative(`/${folder}`, `/${file}`).split('/')[0]);
  }

  #runsInNode(file: string): boolean {
    const isInModulePackage = this.toolchain.packages.manifests.get(this.#packageOf(file))?.type === 'module';
    return file.endsWith('.mjs') || isInModulePackage || !isEsModule(this.#textOf(file));
  }

  #isNamedByTool(file: string): boolean {
    const stem = file.replace(/\.\w+$/, '');
    return this.toolchain.configs.some(
      ({ file: config, tool }) =>
        !/^(eslint|prettier|other)$/.test(tool) &&
        config !== file &&
        new RegExp(`['"/>]${stem.replace(/\W/g, '\\$&')}(\\.\\w+)?['"]`).test(this.#textOf(config)),
    );
  }

  #placesIn({ args, folder }: ScriptCommand): string[] {
    return args.filter(({ text }) => !text.startsWith('-')).map(({ text }) => path.posix.join(folder, text));
  }

  /** The plain files at a path, under it, or matching it. A folder that also holds sources is compiled, and copied only besides. */
  #at(place: string): string[] {
    const bare = place.replace(/\/\.?$/, '');
    if (bare === '' || bare === '.') return [];
    if (this.survey.has(bare)) return this.#plain.has(bare) ? [bare] : [];
    const inside = this.files.filter(pathMatcher([bare.includes('/') ? bare : `${bare}/**`])).filter(isJavaScript);
    return inside.every((file) => this.#parsesAsItIs(file)) ? inside.filter((file) => this.#plain.has(file)) : [];
  }

  #published(): Evidence[] {
    return [...this.toolchain.packages.manifests].flatMap(([folder, manifest]) => {
      if (!manifest.name || manifest.private) return [];
      const entries = targetsOf(manifest).map(
        ({ file }) =>
          findModule(path.posix.join(folder, file), this.survey) ??
          path.posix.join(folder, file.replace('/*', '/**/*')),
      );
      const listed = Array.isArray(manifest.files)
        ? manifest.files.map((entry) => path.posix.join(folder, String(entry)))
        : [];
      // Sources are often published beside their build.
      const isBuiltFrom = (place: string): boolean =>
        this.toolchain.compiler !== undefined && /(^|\/)src(\/|$)/.test(place);
      const files = [...entries, ...listed.filter((place) => !isBuiltFrom(place))].flatMap((place) => this.#at(place));
      return files
        .filter((file) => this.#runsInNode(file))
        .map((file) => ({ file, reason: 'it is published as it is' }));
    });
  }

  #copiedByCommands(): Evidence[] {
    const copies = this.toolchain.commands.filter(
      ({ program, args }) => COPYING_PROGRAMS.test(program) && !args.some(({ text }) => /\.flow\b/.test(text)),
    );
    return copies
      .flatMap((command) => this.#placesIn(command).flatMap((place) => this.#at(place)))
      .map((file) => ({ file, reason: 'a script copies it as it is' }));
  }

  /** The plain files that a text has Node run, or names by a path for some other use than compiling. */
  #namedIn(holder: string): Evidence[] {
    const text = this.#textOf(holder);
    const kind = kindOf(holder, text);
    if (kind === 'history' || kind === 'list') return [];
    const folders = [path.posix.dirname(holder), this.#packageOf(holder), ''];
    const placesOf = (written: string): string[] =>
      folders.map((folder) => path.posix.join(folder, written.replace(/^\$\{?\w+\}?/, '.')));
    const run = [...text.matchAll(RUN_BY_NODE)]
      .flatMap(([, written]) => placesOf(written).flatMap((place) => findModule(place, this.#plain) ?? []))
      .filter((file) => this.#runsInNode(file))
      .map((file) => ({ file, reason: `${holder} has Node run it` }));
    const named = kind === 'code' || kind === 'data' ? this.#stringsIn(holder, text) : [];
    const reason = `${holder} names it, and no compiler is known to read it there`;
    return [
      ...run,
      ...named
        .flatMap(
          (written) =>
            placesOf(written)
              .map((place) => this.#at(place))
              .find((found) => found.length > 0) ?? [],
        )
        .map((file) => ({ file, reason })),
    ];
  }

  /** The paths in a file's strings, but for imports and what a compiler is given. */
  #stringsIn(holder: string, text: string): string[] {
    const tool = this.toolchain.configs.find(({ file }) => file === holder)?.tool;
    const mayName = tool !== undefined || namesIn(text.replace(/\/\/.*/g, '')).length > 0;
    const isSkipped = NEVER_LOADS.test(tool ?? '') || holder.endsWith('package.json') || !mayName;
    const file = isSkipped ? undefined : ConfigFile.parse(holder, text);
    return textsIn(file?.scope).flatMap((node) => {
      const call = node.parent?.kind === 'call' ? node.parent : undefined;
      const isBundled = call?.name === 'URL' && this.toolchain.bundlers.length > 0;
      const isWritten = call !== undefined && /^(write|output)/.test(call.name);
      const isCopied = isUnderKey(node, COPYING_KEYS) && !isUnderKey(node, /^to$/) && tool !== undefined;
      if (isImport(node, file!) || isBundled || isWritten || (isUnderKey(node, COMPILED_KEYS) && !isCopied)) return [];
      const { prefix = '', isWhole = true } = prefixOf(node, file!) ?? {};
      const isPath =
        isJavaScript(node.value) &&
        !node.value.includes('*') &&
        (node.value.includes('/') || prefix !== '' || !isJavaScript(holder));
      return isWhole && (isPath || isCopied) ? prefix + node.value : [];
    });
  }

  /** babel-plugin-macros has Node load a module whose name ends in `macro`. */
  #macros(): Evidence[] {
    const isMacro = (file: string): boolean =>
      /[./]macro(\/index)?\.c?js$/.test(file) && this.#textOf(file).includes('createMacro');
    return this.files.filter(isMacro).map((file) => ({ file, reason: 'a Babel macro, which Node loads' }));
  }
}
