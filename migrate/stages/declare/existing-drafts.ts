import { checkTypeScript } from '../../../checkers/typescript.ts';
import { isCheckedJavaScript } from '../../../project/header.ts';
import { importedFiles } from '../../../project/imports.ts';
import { isDeclarationPath, isJavaScript } from '../../../project/paths.ts';
import { draftOf, type Draft } from '../../draft.ts';
import type { Plan } from '../plan/index.ts';
import type { PlannedTsconfig } from './tsconfig.ts';

/** The files with a `@ts-check` of their own that the drafts lead to. A new tsconfig is the first to check them. */
function checkedByImport({ survey }: Plan, drafts: readonly Draft[]): Draft[] {
  const own = new Set(drafts.map(({ path }) => path));
  const reached = new Set(own);
  for (const file of reached)
    for (const imported of importedFiles(file, survey.read(file)?.text ?? '', survey).filter(isJavaScript))
      reached.add(imported);
  return [...reached].flatMap((file) => {
    const source = own.has(file) ? undefined : survey.read(file);
    return source && isCheckedJavaScript(source.text) ? draftOf(file, source.text, source) : [];
  });
}

/**
 * The project's TypeScript files that may change too. An earlier run's suppressions may have gone stale. And a file
 * that had no error gets a suppression for one that stricter options or newly typed imports bring.
 */
export function existingDrafts(
  plan: Plan,
  tsconfig: PlannedTsconfig,
  converted: readonly Draft[],
): { earlier: Draft[]; clean: Draft[] } {
  const { survey, editsConfigs } = plan;
  const drafts = tsconfig.existing.flatMap((file) => {
    const source = survey.read(file);
    return source && !file.startsWith('flowshift-') ? draftOf(file, source.text, source) : [];
  });
  const isEarlier = ({ after }: Draft): boolean => /@ts-expect-error TS\d+/.test(after);
  const sources = editsConfigs ? drafts.filter((draft) => !isEarlier(draft) && !isDeclarationPath(draft.path)) : [];
  const errors =
    sources.length > 0 ? checkTypeScript({ root: survey.root, files: tsconfig.existing, tsconfig: tsconfig.file }) : [];
  const withErrors = new Set(errors.map(({ file }) => file));
  const javaScript = tsconfig.isNew ? checkedByImport(plan, converted) : [];
  return {
    earlier: drafts.filter(isEarlier),
    clean: [...sources.filter(({ path }) => !withErrors.has(path)), ...javaScript],
  };
}
