// The options with which TypeScript finds the modules that Flow found.
import fs from 'node:fs';
import path from 'node:path';
import { PROJECT_ROOT, mappedName, type FlowConfig, type NameMapper } from '../../../project/flowconfig.ts';
import { ASSET, importedFiles, isRelative, specifiersIn } from '../../../project/imports.ts';
import { packageFolder } from '../../../project/packages.ts';
import { isDeclarationPath, isUnder, isJavaScript } from '../../../project/paths.ts';
import type { Draft } from '../../draft.ts';
import type { Plan } from '../plan/index.ts';
import { PLATFORMS } from '../plan/siblings.ts';
import type { Survey } from '../plan/survey.ts';
import { hiddenTypes } from './hidden-types.ts';

export interface Resolution {
  moduleSuffixes?: string[];
  /** Relative to the root. */
  paths?: Record<string, string[]>;
}

type PathEntry = [name: string, place: string];

const withoutExtension = (file: string): string => file.replace(/(\.d)?\.[cm]?[jt]sx?(\.flow)?$/, '');

const placeOf = (target: string): string =>
  withoutExtension(target.startsWith(PROJECT_ROOT) ? target.replace(PROJECT_ROOT, '.') : `./node_modules/${target}`);

/** A name mapper that is a fixed text around at most one wildcard. */
function simpleEntries({ pattern, target }: NameMapper): PathEntry[] {
  const [, prefix, wildcard, suffix = ''] =
    /^\^?((?:[\w@~#/:-]|\\\W)*)(\(\.[*+]\)|\.[*+]|\(\/\.\*\)\?)?((?:[\w/-]|\\\W)*)\$?$/.exec(pattern) ?? [];
  const literal = (text: string): string => text.replace(/\\(\W)/g, '$1');
  if (prefix === undefined || /\\[2-9]/.test(target) || ASSET.test(literal(suffix))) return [];
  const place = placeOf(target);
  const [name, file] = [literal(prefix), place.replace('\\1', '')];
  const takesSubpaths = wildcard === '(/.*)?' || (!wildcard && !pattern.endsWith('$'));
  if (!takesSubpaths) return [[name + (wildcard ? '*' : '') + literal(suffix), place.replace('\\1', '*')]];
  if (name.endsWith('/')) return [[`${name}*`, `${file}*`]];
  return [
    [name, file],
    [`${name}/*`, `${file}/*`],
  ];
}

/** Any other mapper is read from what it makes of the project's imports. */
function observedEntries(specifiers: readonly string[], config: FlowConfig): PathEntry[] {
  const nameMappers = config.nameMappers.filter((mapper) => simpleEntries(mapper).length === 0);
  return specifiers.flatMap((specifier): PathEntry[] => {
    const target = ASSET.test(specifier) ? undefined : mappedName(specifier, { ...config, nameMappers });
    if (target === undefined) return [];
    const [place, rest] = [placeOf(target), /^(?:@[^/]+\/)?[^/]+\/(.+)$/.exec(specifier)?.[1]];
    const isPrefixMapping = rest !== undefined && place.endsWith(`/${rest}`);
    return [
      isPrefixMapping
        ? [`${specifier.slice(0, -rest.length)}*`, `${place.slice(0, -rest.length)}*`]
        : [specifier, place],
    ];
  });
}

/** The project's folders that hold a module which is imported by its bare file name. */
function hasteFolders(survey: Survey, specifiers: readonly string[]): string[] {
  const names = new Set(specifiers);
  const isNamed = (file: string): boolean =>
    (isJavaScript(file) || file.endsWith('.js.flow')) &&
    !/__(tests|mocks)__/.test(file) &&
    names.has(path.posix.basename(withoutExtension(file)));
  const files = survey.files.filter(
    (file) => survey.flowConfig.hasteRoots.some((root) => isUnder(file, root)) && isNamed(file),
  );
  return files.map((file) => path.posix.dirname(file));
}

/** The modules that Haste finds in packages which the .flowconfig includes, as their usual specifiers, by name. */
export function hastePackageModules({ root, flowConfig }: Survey): Map<string, string> {
  const folders =
    flowConfig.hasteRoots.length > 0
      ? flowConfig.includes.filter((folder) => /node_modules\/(@[^/]+\/)?[^/]+\/./.test(folder))
      : [];
  return new Map(
    folders.flatMap((folder) => {
      const names = fs.existsSync(path.join(root, folder))
        ? fs.readdirSync(path.join(root, folder)).filter(isJavaScript)
        : [];
      return names
        .map(withoutExtension)
        .map((name): [string, string] => [name, `${folder.replace(/.*node_modules\//, '')}/${name}`]);
    }),
  );
}

function pathsOf(plan: Plan, drafts: readonly Draft[]): Record<string, string[]> {
  const { survey } = plan;
  const { root, flowConfig, workspaces } = survey;
  const specifiers = [...new Set(drafts.flatMap(({ after }) => specifiersIn(after)))].filter(
    (specifier) => !isRelative(specifier),
  );
  const searched = flowConfig.moduleFolderNames.flatMap((name) =>
    survey.files.flatMap((file) =>
      `/${file}`.includes(`/${name}/`) ? file.slice(0, `/${file}`.indexOf(`/${name}/`) + name.length) : [],
    ),
  );
  const folders = [...searched, ...flowConfig.moduleRoots, ...hasteFolders(survey, specifiers)];
  // A workspace package that is not linked into node_modules yet is still the project's own code.
  const unlinked = workspaces.filter(({ name }) => !packageFolder(root, name));
  const entries: PathEntry[] = [
    ...flowConfig.nameMappers.flatMap(simpleEntries),
    ...observedEntries(specifiers, flowConfig),
    ...workspaces.flatMap((member) => sourceEntry(member, survey, specifiers)),
    ...unlinked.flatMap(({ name, folder, main = 'index' }): PathEntry[] => [
      [name, `./${withoutExtension(path.posix.join(folder, main))}`],
      [`${name}/*`, `./${folder}/*`],
    ]),
    ...specifiers.flatMap((specifier): PathEntry[] => {
      const declarations = hiddenTypes(plan, specifier);
      return declarations ? [[specifier, declarations]] : [];
    }),
    ...folders.map((folder): PathEntry => ['*', `./${path.posix.join(folder, '*')}`]),
  ];
  const paths: Record<string, string[]> = {};
  // `paths` has no say in a relative import.
  for (const [name, place] of entries.filter(([name]) => !isRelative(name)))
    paths[name] = [...new Set([...(paths[name] ?? []), place])];
  return paths;
}

/** A workspace package whose entry is built gave Flow its sources through a `.js.flow` beside the build. */
function sourceEntry(
  { name, folder, main = 'index.js', types, typings }: Survey['workspaces'][number],
  survey: Survey,
  specifiers: readonly string[],
): PathEntry[] {
  const source = `${folder}/src/index`;
  const isBuilt = !survey.files.some(
    (file) => withoutExtension(file) === withoutExtension(path.posix.join(folder, main)),
  );
  const isWanted = specifiers.includes(name) && (isBuilt || types !== undefined || typings !== undefined);
  return isWanted && survey.files.some((file) => withoutExtension(file) === source) ? [[name, `./${source}`]] : [];
}

/** Whether importers saw declarations in the place of a converted module, and must go on seeing them. */
function prefersDeclarations({ survey }: Plan, drafts: readonly Draft[], stems: ReadonlySet<string>): boolean {
  // Flow reads `a.js.flow` in the place of `a.js`.
  if (drafts.some(({ newPath }) => isDeclarationPath(newPath) && stems.has(withoutExtension(newPath)))) return true;
  // TypeScript read a hand-written `a.d.ts`, which `a.ts` would hide from the project's own TypeScript files.
  const isHidden = (file: string): boolean =>
    stems.has(withoutExtension(file)) && survey.has(`${withoutExtension(file)}.d.ts`);
  const sources = survey.files.filter((file) => /\.tsx?$/.test(file) && !isDeclarationPath(file));
  return sources.some((file) => importedFiles(file, survey.read(file)?.text ?? '', survey).some(isHidden));
}

export function resolutionOf(plan: Plan, drafts: readonly Draft[]): Resolution {
  const stems = new Set(
    drafts.filter(({ newPath }) => !isDeclarationPath(newPath)).map(({ newPath }) => withoutExtension(newPath)),
  );
  const configured = plan.survey.flowConfig.fileExtensions.flatMap(
    (extension) => /^(\.\w+)\.jsx?$/.exec(extension)?.[1] ?? [],
  );
  const present = PLATFORMS.filter((suffix) => [...stems].some((stem) => stem.endsWith(suffix)));
  // With the suffix `.d`, TypeScript tries `a.d.ts` before `a.ts`.
  const suffixes = [
    ...new Set([...(prefersDeclarations(plan, drafts, stems) ? ['.d'] : []), ...configured, '', ...present]),
  ];
  const paths = pathsOf(plan, drafts);
  return {
    moduleSuffixes: suffixes.length > 1 ? suffixes : undefined,
    paths: Object.keys(paths).length > 0 ? paths : undefined,
  };
}
