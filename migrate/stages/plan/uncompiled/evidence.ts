// Whether a file that could run as it is does so: something loads, copies or publishes it with no compiler between.
import path from 'node:path';
import picomatch from 'picomatch';
import { isImport } from '../../../../codemods/configs/references/imports.ts';
import { kindOf, namesIn } from '../../../../codemods/configs/references/kinds.ts';
import { prefixOf } from '../../../../codemods/configs/references/spelled-path.ts';
import { ConfigFile } from '../../../../codemods/configs/syntax/config-file.ts';
import { textsIn, isUnderKey } from '../../../../codemods/configs/syntax/tree.ts';
import { targetsOf } from '../../../../project/entry-points.ts';
import { findModule, moduleNameOf, specifiersIn, isRelative } from '../../../../project/imports.ts';
import { isJavaScript, isTest } from '../../../../project/paths.ts';
import { placesIn, PlainFiles } from './plain-files.ts';

export interface Evidence {
  file: string;
  reason: string;
}

const RUN_BY_NODE =
  /(?<![\w-])(?:node|nodemon|(?:pm2|forever) start)(?:["',\s]+--?[\w-]+(?:=\S+)?)*["',\s]+([\w./$@{}-]+)/g;
const COPYING_PROGRAMS = /^(cp|cpx|cpy|ncp|copyfiles|rsync|shx|cat)$/;
const COPYING_KEYS = /^(patterns|from|static|staticDirs|contentBase|publicDir|targets|assets)$/;
/** The files that these settings name are compiled, or only picked out. */
const COMPILED_KEYS =
  /^(entry|entries|entryPoints|input|alias|source|stories|components|test|files|paths.*|include|exclude|ignore.*)$/;
/** Such a tool compiles or only checks the files that its configuration names. */
const NEVER_LOADS = /^(babel|jest|mocha|ava|nyc|eslint|prettier|metro)$/;

const because =
  (reason: string) =>
  (file: string): Evidence => ({ file, reason });

/**
 * The plain files at a path, under it or matching it. A folder that also holds sources is compiled too, so it has
 * none.
 */
function filesAt(place: string, plain: PlainFiles): string[] {
  const bare = place.replace(/\/\.?$/, '');
  if (bare === '' || bare === '.') return [];
  if (isJavaScript(bare) && !bare.includes('*')) return plain.paths.has(bare) ? [bare] : [];
  const matches = picomatch([bare, `${bare}/**`]);
  const inside = plain.all.filter(isJavaScript).filter((file) => matches(file));
  return inside.every((file) => plain.parses(file)) ? inside.filter((file) => plain.paths.has(file)) : [];
}

function published(plain: PlainFiles): string[] {
  const { survey, toolchain } = plain;
  const compiled = plain.compiledAreas();
  // Sources are often published beside their build.
  const isBuiltFrom = (file: string): boolean =>
    toolchain.compiler !== undefined && (/(^|\/)src\//.test(file) || compiled.has(plain.areaOf(file)));
  const manifests = [...toolchain.packages.manifests].filter(([, manifest]) => manifest.name && !manifest.private);
  const files = manifests.flatMap(([folder, manifest]) => {
    const targets = targetsOf(manifest).map(({ file }) => path.posix.join(folder, file));
    const entries = targets.map((target) => findModule(target, survey) ?? target.replace('/*', '/**/*'));
    const listed = Array.isArray(manifest.files)
      ? manifest.files.filter((entry) => !String(entry).startsWith('!'))
      : [];
    const places = listed.map((entry) => path.posix.join(folder, String(entry)).replace(/\/$/, ''));
    const packed = [...plain.paths].filter((file) =>
      picomatch.isMatch(
        file,
        places.flatMap((place) => [place, `${place}/**`]),
      ),
    );
    return [
      ...entries.flatMap((place) => filesAt(place, plain)),
      ...packed.filter((file) => !isBuiltFrom(file) && !isTest(file)),
    ];
  });
  return files.filter((file) => plain.runsInNode(file));
}

function copiedByCommands(plain: PlainFiles): string[] {
  const copies = plain.toolchain.commands.filter(
    ({ program, args }) => COPYING_PROGRAMS.test(program) && !args.some(({ text }) => /\.flow\b/.test(text)),
  );
  return copies.flatMap(placesIn).flatMap((place) => filesAt(place, plain));
}

/** The paths in a file's strings, but for imports and what a compiler is given. */
function pathsIn(holder: string, plain: PlainFiles): string[] {
  const { configs, bundlers } = plain.toolchain;
  const text = plain.textOf(holder);
  const tool = configs.find(({ file }) => file === holder)?.tool;
  const mayName = tool !== undefined || /\.[cm]?js(['"`]|$)/m.test(text);
  const isSkipped = NEVER_LOADS.test(tool ?? '') || holder.endsWith('package.json') || !mayName;
  // By itself webpack only bundles. A configuration that it builds on may bring a compiler.
  const onlyBundles =
    tool === 'webpack' && !/babel|swc|esbuild|sucrase|-flow|flow-/i.test(text) && !specifiersIn(text).some(isRelative);
  const file = isSkipped ? undefined : ConfigFile.parse(holder, text);
  return textsIn(file?.scope).flatMap((node) => {
    const call = node.parent?.kind === 'call' ? node.parent.name : '';
    const isCopied = isUnderKey(node, COPYING_KEYS) && !isUnderKey(node, /^(to|dest)$/) && tool !== undefined;
    const isCompiled =
      (call === 'URL' && bundlers.length > 0) || (isUnderKey(node, COMPILED_KEYS) && !isCopied && !onlyBundles);
    if (isImport(node, file!) || isCompiled || /^(write|output)/.test(call)) return [];
    const { prefix = '', isWhole = true } = prefixOf(node, file!) ?? {};
    // In code, a bare name may be anything.
    const isPlaced = node.value.includes('/') || prefix !== '' || !isJavaScript(holder);
    const isPath = isJavaScript(node.value) && !node.value.includes('*') && isPlaced;
    return isWhole && (isPath || isCopied) ? prefix + node.value : [];
  });
}

/** The plain files that a text has Node run, or names for some other use than compiling. */
function namedIn(holder: string, plain: PlainFiles, isImported: (file: string) => boolean): Evidence[] {
  const text = plain.textOf(holder);
  const kind = kindOf(holder, text);
  if (kind === 'history' || kind === 'list') return [];
  const folders = [path.posix.dirname(holder), plain.packageOf(holder), ''];
  const placesOf = (written: string): string[] =>
    folders.map((folder) => path.posix.join(folder, written.replace(/^\$\{?\w+\}?/, '.')));
  const run = [...text.matchAll(RUN_BY_NODE)]
    .flatMap(([, written]) => placesOf(written))
    .flatMap((place) => findModule(place, plain.paths) ?? []);

  const wordsOfText =
    kind === 'text'
      ? namesIn(text)
          .map((word) => word.text)
          .filter((word) => /^[\w./-]+$/.test(word))
      : [];
  const paths = kind === 'code' || kind === 'data' ? pathsIn(holder, plain) : wordsOfText;
  const named = paths.flatMap(
    (written) =>
      placesOf(written)
        .map((place) => filesAt(place, plain))
        .find(({ length }) => length > 0) ?? [],
  );
  return [
    ...run.filter((file) => plain.runsInNode(file)).map(because(`${holder} has Node run it`)),
    // An ES module that the sources import is one of them, whatever else names it.
    ...named
      .filter((file) => plain.runsInNode(file) || !isImported(file))
      .map(because(`${holder} names it, and no compiler is known to read it there`)),
  ];
}

/** babel-plugin-macros has Node load a module whose name ends in `macro`. */
const isMacro = (file: string, plain: PlainFiles): boolean =>
  /[./]macro(\/index)?\.c?js$/.test(file) && plain.textOf(file).includes('createMacro');

/** What shows that a file is used as it is. */
export function evidenceOfUse(plain: PlainFiles): Evidence[] {
  const macros = plain.all.filter((file) => isMacro(file, plain)).map(because('a Babel macro, which Node loads'));
  if (plain.paths.size === 0) return macros;
  const hasShebang = (file: string): boolean => /^#!.*[ /]node\b/.test(plain.textOf(file)) && plain.runsInNode(file);
  let imported: Set<string> | undefined;
  const isImported = (file: string): boolean => {
    imported ??= new Set(
      plain.all
        .filter(isJavaScript)
        .flatMap((other) => specifiersIn(plain.textOf(other)))
        .map(moduleNameOf),
    );
    return imported.has(moduleNameOf(file));
  };
  return [
    ...[...plain.paths].filter(hasShebang).map(because('its shebang has Node run it')),
    ...published(plain).map(because('it is published as it is')),
    ...copiedByCommands(plain).map(because('a script copies it as it is')),
    ...[...plain.all, ...plain.survey.hidden].flatMap((holder) => namedIn(holder, plain, isImported)),
    ...macros,
  ];
}
