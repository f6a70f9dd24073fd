import path from 'node:path';
import type { FileChange } from '../../../project/changes.ts';
import { findModule, isRelative, specifiersIn } from '../../../project/imports.ts';
import { isJavaScript } from '../../../project/paths.ts';
import type { Prepared } from '../install/index.ts';

/** Some resolver tries each of these after `.js` and before `.ts`. */
const RIVAL_EXTENSIONS = ['.jsx', '.mjs', '.cjs', '.json', '.node'];

/** By file, an import that may no longer reach the module that it reached. Files that stay JavaScript count too. */
export function strayImports(
  { plan: { survey, toolchain, editsConfigs }, setup }: Prepared,
  changes: readonly FileChange[],
): Map<string, string> {
  const { renames, keepsImportExtensions } = setup.move;
  const isJsonBehind =
    editsConfigs && toolchain.compiler !== undefined && !setup.manualSteps.some(({ why }) => /json/i.test(why));
  const mapsExtensions = keepsImportExtensions && (editsConfigs || !toolchain.compiler);
  const texts = new Map(changes.map((change) => [change.path, change.after ?? '']));

  const problemWith = (importer: string, specifier: string): string | undefined => {
    const reached = findModule(path.posix.join(path.posix.dirname(importer), specifier), survey);
    if (!reached || !renames.paths.has(reached)) return undefined;
    const isMapped = mapsExtensions && (renames.paths.has(importer) || toolchain.compiler !== undefined);
    if (specifier.endsWith(path.posix.basename(reached)))
      return isMapped ? undefined : `${specifier} is no longer there`;
    const rivals = RIVAL_EXTENSIONS.filter((extension) => extension !== '.json' || !isJsonBehind).map((extension) =>
      reached.replace(/\.\w+$/, extension),
    );
    const rival = rivals.find((file) => survey.has(file) && !renames.paths.has(file));
    return rival && `${specifier} may now reach ${rival}`;
  };
  const stray = new Map<string, string>();
  for (const file of survey.files.filter(isJavaScript)) {
    const specifiers = specifiersIn(texts.get(file) ?? survey.read(file)?.text ?? '').filter(isRelative);
    const [problem] = specifiers.flatMap((specifier) => problemWith(file, specifier) ?? []);
    if (problem) stray.set(file, problem);
  }
  return stray;
}
