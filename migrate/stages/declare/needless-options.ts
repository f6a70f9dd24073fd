// The project's tsconfig changes only where it must: TypeScript is asked whether it can do without an option.
import { TypeScriptProject, TypeScriptStopped } from '../../../checkers/typescript.ts';
import { HELPER_NAMES } from '../../../codemods/convert/helper-types.ts';
import type { CompilerOptions, Tsconfig } from '../../../project/tsconfig.ts';
import { helpersDraftWith } from '../convert/helpers-file.ts';
import { defined, type Program } from './compiler-options.ts';

/** TypeScript 7 cannot be tried with the earlier targets. */
const TRIABLE_TARGET = /^es(6|20\d\d)$/i;
/** A file that stalls TypeScript is dealt with later. */
const TRIAL_LIMIT_MS = 60_000;

/** Each way to change less: the options to leave as they are, or to change by less. */
function savings(added: CompilerOptions, { options }: Tsconfig): ((current: CompilerOptions) => CompilerOptions)[] {
  const own = (options.lib as string[] | undefined) ?? [];
  const withoutLibs =
    (names: RegExp) =>
    (current: CompilerOptions): CompilerOptions => {
      const libs = (current.lib as string[] | undefined)?.filter(
        (lib, index) => index < own.length || !names.test(lib),
      );
      return { lib: libs && libs.length > own.length ? libs : undefined };
    };
  return [
    ...(added.lib ? [withoutLibs(/^dom/), withoutLibs(/^esnext$/)] : []),
    ...(added.target && TRIABLE_TARGET.test(String(options.target)) ? [() => ({ target: undefined })] : []),
    ...(added.skipLibCheck ? [() => ({ skipLibCheck: undefined })] : []),
  ];
}

/** `added`, without what brings no error when it is left out. `files` are the project's own TypeScript. */
export function withoutNeedless(
  added: CompilerOptions,
  { drafts, packages, awaitedTypes }: Program,
  tsconfig: Tsconfig,
  files: readonly string[],
): CompilerOptions {
  const candidates = savings(added, tsconfig);
  // Types that are still to come may need any of them.
  if (candidates.length === 0 || awaitedTypes.length > 0) return added;
  const texts = [...drafts, helpersDraftWith(packages.root, HELPER_NAMES)];
  const overlay = new Map<string, string | null>([
    ...drafts.map(({ path }) => [path, null] as const),
    ...texts.map(({ newPath, after }) => [newPath, after] as const),
  ]);
  const errorsWith = (options: CompilerOptions): number => {
    const project = new TypeScriptProject({
      root: packages.root,
      tsconfig: tsconfig.file,
      files: [...new Set([...files, ...drafts.map(({ newPath }) => newPath)])],
      overlay,
      compilerOptions: { types: tsconfig.options.types ?? ['*'], ...options },
    });
    try {
      return project.withTimeLimit(TRIAL_LIMIT_MS, () => project.countAllErrors());
    } catch (error) {
      if (error instanceof TypeScriptStopped) return Number.NaN;
      throw error;
    } finally {
      project.close();
    }
  };
  const unavoidable = errorsWith(added);
  if (Number.isNaN(unavoidable)) return added;
  return candidates.reduce((current, saving) => {
    const fewer = defined({ ...current, ...saving(current) });
    return errorsWith(fewer) <= unavoidable ? fewer : current;
  }, added);
}
