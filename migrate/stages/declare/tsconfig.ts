import { missedFiles } from '../../../codemods/configs/references/doubts.ts';
import type { Setup } from '../../../codemods/configs/setup.ts';
import { jsonText, type Settings } from '../../../codemods/configs/syntax/print.ts';
import { includeFiles, setCompilerOptions, listFiles } from '../../../codemods/configs/tools/tsconfig.ts';
import { HELPERS_FILE } from '../../../codemods/convert/helper-types.ts';
import { isDeclarationPath, isUnder, isTypeScript, isJavaScript } from '../../../project/paths.ts';
import { DEFAULT_COMPILER_OPTIONS, type CompilerOptions, type Tsconfig } from '../../../project/tsconfig.ts';
import { globalTypes } from '../../../toolchain/global-types.ts';
import type { Draft } from '../../draft.ts';
import type { Survey } from '../plan/survey.ts';
import { javaScriptToCheck, buildsWithTsc, checkedJavaScript } from './checked-javascript.ts';
import {
  lackingOptions,
  defined,
  missingPaths,
  reasonForOption,
  typesOption,
  fieldOptions,
  importOptions,
  usesLegacyDecorators,
  type Program,
} from './compiler-options.ts';
import { placesToExclude } from './excluded.ts';
import { frameworkOptions, supersededJsconfig } from './frameworks.ts';
import { withoutNeedless } from './needless-options.ts';

export interface PlannedTsconfig {
  file: string;
  isNew: boolean;
  /** Whether it takes in a declaration file at the root. */
  takesInRoot: boolean;
  isReferenced: boolean;
  /** What the project's own tsconfig lacked. Unless configuration is left alone, it has been added. */
  added: CompilerOptions;
  /** The options that this run checks with, on top of the file on disk. */
  forChecking: CompilerOptions;
  /** The TypeScript files that the project had. */
  existing: string[];
}

const NEW_FILE = 'tsconfig.json';
function newTsconfig(program: Program, setup: Setup): PlannedTsconfig {
  const { plan, resolution, packages, awaitedTypes } = program;
  const types = globalTypes(packages, awaitedTypes);
  const jsconfig = supersededJsconfig(plan);
  const options = defined({
    ...DEFAULT_COMPILER_OPTIONS,
    types: typesOption(types, plan),
    moduleDetection: 'force',
    ...importOptions(program),
    ...fieldOptions(program),
    experimentalDecorators: usesLegacyDecorators(program),
    ...resolution,
    ...(jsconfig && { ...jsconfig.options, paths: missingPaths(resolution, jsconfig) ?? jsconfig.options.paths }),
    ...frameworkOptions(plan),
  });
  const foreign = [...placesToExclude(plan.survey, program.drafts), ...program.emitted];
  const settings = {
    compilerOptions: options as Settings,
    include: ['**/*.ts', '**/*.tsx', '**/*.mts', '**/*.cts', ...javaScriptToCheck(program.drafts)],
    exclude: foreign.length > 0 || packages.declares('next') ? ['**/node_modules', ...foreign] : undefined,
  };
  setup.create(NEW_FILE, jsonText(settings));
  const isTakenIn = (file: string): boolean => isTypeScript(file) && !foreign.some((place) => isUnder(file, place));
  const forChecking = { ...options, types: types.installed };
  return {
    file: NEW_FILE,
    isNew: true,
    takesInRoot: true,
    isReferenced: false,
    added: {},
    forChecking,
    existing: plan.survey.files.filter(isTakenIn),
  };
}

/** The hand-written declarations of the sources that move. */
export const handWrittenBeside = (drafts: readonly Draft[], survey: Survey): string[] =>
  drafts
    .filter(({ path, newPath }) => path !== newPath && !isDeclarationPath(newPath))
    .map(({ newPath }) => newPath.replace(/\.([cm]?)tsx?$/, '.d.$1ts'))
    .filter(survey.has);

function ownTsconfig(program: Program, tsconfig: Tsconfig, setup: Setup): PlannedTsconfig {
  const { plan, drafts, packages, awaitedTypes } = program;
  const { file, isReferenced } = tsconfig;
  const types = globalTypes(packages, awaitedTypes);
  const existing = plan.survey.files.filter((other) => isTypeScript(other) && tsconfig.includes(other));
  // `include` passes over a declaration file beside a source of its name.
  const hidden = handWrittenBeside(drafts, plan.survey).filter((other) => existing.includes(other));
  const added = withoutNeedless(lackingOptions(program, tsconfig, types), program, tsconfig, existing);
  if (added.skipLibCheck && hidden.length > 0) {
    const why = `some declarations have errors, so skipLibCheck is on, and tsc no longer checks ${hidden[0]}`;
    setup.leaveToUser(
      file,
      undefined,
      why,
      'run `tsc --skipLibCheck false`, upgrade the types that it names, and drop the option',
    );
  }
  const [javaScript, isBuild] = [checkedJavaScript(drafts), buildsWithTsc(tsconfig, plan.toolchain)];
  if (isBuild && javaScript.length > 0) {
    const why = `tsc builds by this file, so it cannot also check ${missedFiles(javaScript)}`;
    setup.leaveToUser(file, undefined, why, 'check them with a second tsconfig that has allowJs and noEmit');
  }
  const toCheck = [
    ...drafts.map(({ newPath }) => newPath).filter((other) => !isJavaScript(other)),
    ...(isBuild ? [] : javaScript),
  ];
  const missing = toCheck.filter((other) => !tsconfig.includes(other));
  if (plan.editsConfigs) {
    for (const [name, to] of Object.entries(added))
      setup.changedSettings.push({ file, name, from: tsconfig.options[name], to, why: reasonForOption(name) });
    setup.run('tsconfig', { tool: 'script', file }, [
      ...setCompilerOptions(added as Settings),
      ...includeFiles(tsconfig, missing),
      listFiles(tsconfig, hidden),
    ]);
  }
  const ownTypes = (tsconfig.options.types ?? []) as string[];
  const forChecking = plan.editsConfigs ? { ...added, types: [...ownTypes, ...types.installed] } : {};
  return {
    file,
    isNew: false,
    takesInRoot: tsconfig.includes('any.d.ts'),
    isReferenced,
    added,
    forChecking,
    existing: plan.editsConfigs ? existing : existing.filter((other) => !hidden.includes(other)),
  };
}

/** Has the project's tsconfig, or a new one, check the drafts strictly and resolve their imports as Flow did. */
export function planTsconfig(program: Program, setup: Setup): PlannedTsconfig {
  const { tsconfig } = program.plan;
  const planned = tsconfig ? ownTsconfig(program, tsconfig, setup) : newTsconfig(program, setup);
  return { ...planned, existing: planned.existing.filter((file) => file !== HELPERS_FILE) };
}
