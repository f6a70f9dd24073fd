import path from 'node:path';
import { anyOf } from '../support/any-of.ts';

/** A module's name after `from`, `import` or `require`. A quick reading: it may also find one in a comment. */
const SPECIFIER = /(?<=\b(?:from\s*|import\s*|(?:import|require|require\.resolve)\(\s*)(['"]))[^'"\n]+(?=\1)/g;

const ASSET_EXTENSIONS = anyOf(`
  png jpe?g gif svg webp avif bmp ico css s[ac]ss less styl woff2? ttf otf eot mp[34] webm wav html? txt csv
  md node wasm glsl graphql`);

/** Files that a bundler imports and TypeScript cannot read. */
export const ASSET = new RegExp(`\\.${ASSET_EXTENSIONS}$`, 'i');

const EXTENSIONS = ['', '.js', '.jsx', '.mjs', '.cjs', '.js.flow', '/index.js', '/index.jsx', '/index.js.flow'];

export const specifiersIn = (text: string): string[] => [...new Set(text.match(SPECIFIER))];

export const withSpecifiers = (text: string, change: (specifier: string) => string): string =>
  text.replace(SPECIFIER, change);

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

/** The JavaScript file that a path stands for, with or without its extension. All are relative to the root. */
export function findModule(place: string, files: { has(file: string): boolean }): string | undefined {
  return EXTENSIONS.map((extension) => path.posix.normalize(place + extension)).find((file) => files.has(file));
}

/** The files among `files` that a text imports by a relative path. */
export function importedFiles(file: string, text: string, files: { has(file: string): boolean }): string[] {
  const folder = path.posix.dirname(file);
  return specifiersIn(text)
    .filter(isRelative)
    .flatMap((specifier) => findModule(path.posix.join(folder, specifier), files) ?? []);
}

/** Aliases and Haste make a path uncertain, so an import may mean any module whose name it ends in. */
export const moduleNameOf = (place: string): string =>
  path.posix.basename(place.replace(/(\/index)?(\.[cm]?jsx?)?$/, ''));
