import path from 'node:path';
import { readTsconfig } from '../../checkers/typescript.ts';
import type { FlowConfig } from '../../project/flowconfig.ts';
import { packageFolder } from '../../project/packages.ts';
import { isDeclarationPath } from '../../project/paths.ts';
import { DEFAULT_COMPILER_OPTIONS } from '../../project/tsconfig.ts';
import { workspacePackages } from '../../project/workspaces.ts';
import { failedFiles, type ConvertedProject } from '../converting/convert-project.ts';

const PLATFORMS = ['.ios', '.android', '.native', '.web'];

/** The options with which TypeScript finds the modules that Flow found. */
export function resolutionOptions(
  root: string,
  { config, drafts }: ConvertedProject,
): { moduleSuffixes?: string[]; paths?: Record<string, string[]> } {
  const stems = new Set(
    drafts.filter(({ newPath }) => !isDeclarationPath(newPath)).map(({ newPath }) => newPath.replace(/\.\w+$/, '')),
  );
  // Flow reads `a.js.flow` in the place of `a.js`. With this suffix TypeScript tries `a.d.ts` before `a.ts`.
  const hasCompanions = drafts.some(
    ({ newPath }) => isDeclarationPath(newPath) && stems.has(newPath.replace(/\.d\.\w+$/, '')),
  );
  const configured = config.fileExtensions.flatMap((extension) => /^(\.\w+)\.jsx?$/.exec(extension)?.[1] ?? []);
  const present = PLATFORMS.filter((suffix) => [...stems].some((stem) => stem.endsWith(suffix)));
  const suffixes = [...new Set([...(hasCompanions ? ['.d'] : []), ...configured, '', ...present])];
  const paths = pathsOf(root, config);
  return {
    moduleSuffixes: suffixes.length > 1 ? suffixes : undefined,
    paths: Object.keys(paths).length > 0 ? paths : undefined,
  };
}

/** A name mapper that is a fixed text around at most one wildcard, as a `paths` entry. */
function pathEntry({ pattern, target }: FlowConfig['nameMappers'][number]): [string, string][] {
  const [, prefix, wildcard, suffix = ''] =
    /^\^?((?:[\w@~#/:-]|\\\W)*)(\(\.[*+]\)|\.[*+]|\(\/\.\*\)\?)?((?:[\w/-]|\\\W)*)\$?$/.exec(pattern) ?? [];
  if (prefix === undefined || /\\[2-9]/.test(target)) return [];
  const literal = (text: string): string => text.replace(/\\(\W)/g, '$1');
  const place = (
    target.startsWith('<PROJECT_ROOT>') ? target.replace('<PROJECT_ROOT>', '.') : `./node_modules/${target}`
  ).replace(/\.jsx?(\.flow)?$/, '');
  const [name, file] = [literal(prefix), place.replace('\\1', '')];
  if (wildcard === '(/.*)?' || (!wildcard && !pattern.endsWith('$')))
    return name.endsWith('/')
      ? [[`${name}*`, `${file}*`]]
      : [
          [name, file],
          [`${name}/*`, `${file}/*`],
        ];
  return [[name + (wildcard ? '*' : '') + literal(suffix), place.replace('\\1', '*')]];
}

function pathsOf(root: string, config: FlowConfig): Record<string, string[]> {
  const paths: Record<string, string[]> = {};
  const folders = config.resolveFolders.map((folder): [string, string] => [
    '*',
    `./${folder.replace(/^(<PROJECT_ROOT>|\.)(\/|$)/, '')}/*`.replace('//', '/'),
  ]);
  // A workspace package that is not linked into node_modules yet is still the project's own code.
  const unlinked = workspacePackages(root).filter(({ name }) => !packageFolder(root, name));
  const packages = unlinked.flatMap(({ name, folder, main = 'index' }): [string, string][] => [
    [name, `./${path.posix.join(folder, main).replace(/\.jsx?$/, '')}`],
    [`${name}/*`, `./${folder}/*`],
  ]);
  for (const [name, file] of [...config.nameMappers.flatMap(pathEntry), ...packages, ...folders])
    (paths[name] ??= []).push(file);
  return paths;
}

export function tsconfigText(root: string, project: ConvertedProject): string {
  // TypeScript would read the Flow files that are left as JavaScript, and report their every annotation.
  const allowJs = !project.leavesFlowFiles && failedFiles(project.diagnostics).length === 0;
  const compilerOptions = {
    ...DEFAULT_COMPILER_OPTIONS,
    allowJs,
    moduleDetection: 'force',
    ...resolutionOptions(root, project),
  };
  const text = JSON.stringify({ compilerOptions, include: ['**/*.ts', '**/*.tsx', '**/*.mts', '**/*.cts'] }, null, 2);
  return `${text.replace(/\[\n\s+([^\]]*?)\n\s*\]/g, (_, items: string) => `[${items.replace(/\n\s+/g, ' ')}]`)}\n`;
}

/** What a project's own tsconfig.json lacks for the converted code to resolve and run as it did. */
export function missingOptions(root: string, project: ConvertedProject): Record<string, unknown> {
  const { options } = readTsconfig(root);
  const wanted = {
    verbatimModuleSyntax: true,
    types: ['*'],
    jsx: project.drafts.some(({ newPath }) => newPath.endsWith('.tsx')) ? 'preserve' : undefined,
    ...resolutionOptions(root, project),
  };
  return Object.fromEntries(
    Object.entries(wanted).filter(([name, value]) => value !== undefined && options[name] === undefined),
  );
}
