import { checkTypeScript } from '../../../checkers/typescript.ts';
import { isDeclarationPath } from '../../../project/paths.ts';
import { draftOf, type Draft } from '../../draft.ts';
import type { Plan } from '../plan/index.ts';
import type { PlannedTsconfig } from './tsconfig.ts';

/**
 * The project's TypeScript files that may change too. An earlier run's suppressions may have gone stale. And a file
 * that had no error gets a suppression for one that stricter options or newly typed imports bring.
 */
export function existingDrafts(
  { survey, editsConfigs }: Plan,
  tsconfig: PlannedTsconfig,
): { earlier: Draft[]; clean: Draft[] } {
  const drafts = tsconfig.existing.flatMap((file) => {
    const source = survey.read(file);
    return source && !file.startsWith('flowshift-') ? draftOf(file, source.text, source) : [];
  });
  const isEarlier = ({ after }: Draft): boolean => /@ts-expect-error TS\d+/.test(after);
  const sources = editsConfigs ? drafts.filter((draft) => !isEarlier(draft) && !isDeclarationPath(draft.path)) : [];
  const errors =
    sources.length > 0 ? checkTypeScript({ root: survey.root, files: tsconfig.existing, tsconfig: tsconfig.file }) : [];
  const withErrors = new Set(errors.map(({ file }) => file));
  return { earlier: drafts.filter(isEarlier), clean: sources.filter(({ path }) => !withErrors.has(path)) };
}
