// The project's own TypeScript that a new tsconfig leaves alone.
import path from 'node:path';
import { isRelative, specifiersIn } from '../../../project/imports.ts';
import { isDeclarationPath, isUnder, isTypeScript, isFixture } from '../../../project/paths.ts';
import type { Draft } from '../../draft.ts';
import { otherPackageOf, type Survey } from '../plan/survey.ts';

const typeScriptIn = (survey: Survey): string[] => survey.files.filter(isTypeScript);

/** The TypeScript that has a tsconfig of its own, or is only test data. */
function foreignFolders(survey: Survey, drafts: readonly Draft[]): string[] {
  const withOwn = survey.files
    .filter((file) => file.endsWith('/tsconfig.json'))
    .map((file) => path.posix.dirname(file));
  const folders = typeScriptIn(survey).flatMap((file) => {
    const fixtures = isFixture(file) ? /^.*?fixtures?(__)?(?=\/)/.exec(file)?.[0] : undefined;
    return otherPackageOf(survey, file) ?? withOwn.find((folder) => isUnder(file, folder)) ?? fixtures ?? [];
  });
  return [...new Set(folders)].filter((folder) => !drafts.some(({ newPath }) => isUnder(newPath, folder)));
}

/** A test of the published types imports what only the build makes, and nothing imports it in turn. */
function testsOfBuild(survey: Survey, drafts: readonly Draft[]): string[] {
  const importsOf = (file: string): string[] => specifiersIn(survey.read(file)?.text ?? '');
  const isBuilt = (place: string): boolean => {
    const folder = path.posix.dirname(place);
    const isOwn = folder !== '.' && !folder.startsWith('..') && !folder.includes('node_modules');
    return isOwn && !survey.files.some((file) => isUnder(file, folder));
  };
  const importsBuild = (file: string): boolean =>
    importsOf(file).some((specifier) => isRelative(specifier) && isBuilt(path.posix.join(file, '..', specifier)));
  const candidates = typeScriptIn(survey).filter((file) => !isDeclarationPath(file) && importsBuild(file));
  if (candidates.length === 0) return [];

  const nameOf = (place: string): string => path.posix.parse(place.replace(/\/index(\.\w+)?$/, '')).name;
  const specifiers = [
    ...drafts.flatMap(({ after }) => specifiersIn(after)),
    ...typeScriptIn(survey).flatMap(importsOf),
  ];
  const importedNames = new Set(specifiers.map(nameOf));
  return candidates.filter((file) => !importedNames.has(nameOf(file)));
}

export function placesToExclude(survey: Survey, drafts: readonly Draft[]): string[] {
  const folders = foreignFolders(survey, drafts);
  const files = testsOfBuild(survey, drafts).filter((file) => !folders.some((folder) => isUnder(file, folder)));
  return [...folders, ...files];
}
