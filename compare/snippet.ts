// A file that belongs to no project is checked in a scratch folder, with what it imports and the bundled types.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { parseSync } from 'oxc-parser';
import { findFlow } from '../checkers/flow-install.ts';
import { folderHolding, isPresent } from '../project/files.ts';
import { hasPragma } from '../project/header.ts';
import { isRelative, specifiersIn } from '../project/imports.ts';
import { leadsOutside } from '../project/paths.ts';
import { REACT_EVENTS } from './react-events.ts';

/** It checks files without a pragma too. One worker starts sooner than many. */
const FLOWCONFIG = '[options]\nall=true\nserver.max_workers=1\n';

/** Where `migrate` does not take it for one of the snippet's own. */
const EVENTS_FILE = 'node_modules/flowshift-react-events.js';

/** Each with the package that it needs in its turn. */
const BUNDLED_TYPES = { '@types/react': 'csstype', '@types/node': 'undici-types' };
const EXTENSIONS = ['.js', '.jsx', '.mjs', '.cjs', '.js.flow', '.ts', '.tsx', '.d.ts'];

function link(root: string, name: string, target: string): void {
  const place = path.join(root, 'node_modules', name);
  if (isPresent(place)) return;
  fs.mkdirSync(path.dirname(place), { recursive: true });
  fs.symlinkSync(target, place, 'junction');
}

/** Gives `root` React's and Node's types, where it has none. */
export function lendBundledTypes(root: string): void {
  for (const [name, needed] of Object.entries(BUNDLED_TYPES)) {
    const home = path.dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));
    link(root, name, home);
    link(root, needed, path.join(folderHolding(`node_modules/${needed}`, home)!, 'node_modules', needed));
  }
}

/** Makes `root` a project for Flow. The bundled Flow is also given React's events. */
export function configureFlow(root: string, isBundled: boolean): void {
  fs.mkdirSync(path.join(root, 'node_modules'), { recursive: true });
  if (isBundled) fs.writeFileSync(path.join(root, EVENTS_FILE), REACT_EVENTS);
  fs.writeFileSync(path.join(root, '.flowconfig'), isBundled ? `[libs]\n${EVENTS_FILE}\n\n${FLOWCONFIG}` : FLOWCONFIG);
}

/** Whether a text that Flow or the converter refuses for its syntax would be TypeScript. */
export const readsAsTypeScript = (text: string): boolean =>
  !hasPragma(text, 'flow') && ['snippet.ts', 'snippet.tsx'].some((file) => parseSync(file, text).errors.length === 0);

function lendPackages(root: string, folder: string): void {
  const owner = folderHolding('node_modules', folder);
  const namesIn = (scope: string): string[] =>
    fs
      .readdirSync(path.join(owner!, 'node_modules', scope))
      .flatMap((name) => (name.startsWith('@') ? namesIn(name) : path.join(scope, name)));
  for (const name of owner ? namesIn('') : []) link(root, name, path.join(owner!, 'node_modules', name));
}

function importsOf(file: string, text: string): string[] {
  const places = specifiersIn(text)
    .filter(isRelative)
    .map((specifier) => path.resolve(path.dirname(file), specifier));
  const candidates = places.flatMap((place) => [
    place,
    ...[place.replace(/\.js$/, ''), path.join(place, 'index')].flatMap((stem) => EXTENSIONS.map((end) => stem + end)),
  ]);
  return candidates.filter((candidate) => fs.statSync(candidate, { throwIfNoEntry: false })?.isFile());
}

/** Makes `root` a project that holds `text` as if it were at `file`, an absolute path. Returns where it is now. */
export function isolate(root: string, file: string, text: string): string {
  const texts = new Map([[file, text]]);
  for (const [importer, own] of texts)
    for (const other of importsOf(importer, own))
      if (!texts.has(other)) texts.set(other, fs.readFileSync(other, 'utf8'));
  let shared = path.dirname(file);
  while ([...texts.keys()].some((each) => leadsOutside(shared, each))) shared = path.dirname(shared);
  const placeOf = (original: string): string => path.join(root, path.relative(shared, original));
  for (const [original, own] of texts) {
    fs.mkdirSync(path.dirname(placeOf(original)), { recursive: true });
    fs.writeFileSync(placeOf(original), own);
  }
  lendPackages(root, path.dirname(file));
  configureFlow(root, findFlow(root).version === findFlow(undefined).version);
  lendBundledTypes(root);
  return placeOf(file);
}
