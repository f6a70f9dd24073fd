import path from 'node:path';
import { parseSync, Visitor } from 'oxc-parser';
import semver from 'semver';
import { missedFiles } from '../../../codemods/configs/references/doubts.ts';
import type { Setup } from '../../../codemods/configs/setup.ts';
import { jsonText, type Settings } from '../../../codemods/configs/syntax/print.ts';
import { includeFiles, setCompilerOptions } from '../../../codemods/configs/tools/tsconfig.ts';
import { HELPERS_FILE } from '../../../codemods/convert/helper-types.ts';
import { importedFiles } from '../../../project/imports.ts';
import { isDeclarationPath, isUnder, specifierBetween, isTypeScript, isJavaScript } from '../../../project/paths.ts';
import { DEFAULT_COMPILER_OPTIONS, type CompilerOptions, type Tsconfig } from '../../../project/tsconfig.ts';
import { globalTypes, type GlobalTypes } from '../../../toolchain/global-types.ts';
import type { Packages } from '../../../toolchain/packages.ts';
import { needsCompiler } from '../../../toolchain/plain-javascript.ts';
import type { Draft } from '../../draft.ts';
import type { FlowLeft } from '../convert/flow-left.ts';
import type { Plan } from '../plan/index.ts';
import { javaScriptToCheck, buildsWithTsc, checkedJavaScript } from './checked-javascript.ts';
import { placesToExclude } from './excluded.ts';
import { frameworkOptions, supersededJsconfig } from './frameworks.ts';
import type { Resolution } from './resolution.ts';

/** What a tsconfig has to suit. */
export interface Program {
  plan: Plan;
  drafts: readonly Draft[];
  flowLeft: FlowLeft;
  resolution: Resolution;
  /** With the packages that `--install` adds. */
  packages: Packages;
  /** `@types` packages that the user is told to install. */
  awaitedTypes: readonly string[];
  /** The folders into which a build writes declarations. */
  emitted: readonly string[];
}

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
const STRICT_FAMILY = [
  'noImplicitAny',
  'noImplicitThis',
  'strictNullChecks',
  'strictFunctionTypes',
  'strictBindCallApply',
  'strictPropertyInitialization',
];

const defined = (options: CompilerOptions): CompilerOptions =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));

function typesOption({ installed, awaited, takesAll }: GlobalTypes, { typeScript }: Plan): string[] | undefined {
  if (!takesAll) return [...installed, ...awaited].toSorted();
  // TypeScript 5 takes in all by default, and refuses `"*"`.
  return semver.minVersion(typeScript)!.major >= 6 ? ['*'] : undefined;
}

/** Under Babel this only says whether a field may repeat one of its base class. Vite also compiles by it. */
function fieldOptions({ plan: { dialect, toolchain } }: Program): CompilerOptions {
  const writesBareFields = dialect.keepsTypedFields || dialect.typeOnlyField === 'plain';
  return writesBareFields && !toolchain.bundlers.includes('vite') ? { useDefineForClassFields: false } : {};
}

/** Decorators take a descriptor, unless Babel is told to use one of the later proposals. */
function usesLegacyDecorators({ plan: { survey, toolchain }, drafts }: Program): true | undefined {
  const isDecorated = ({ newPath, after }: Draft): boolean => holdsDecorator(newPath, after);
  const asksForLater = ({ file }: { file: string }): boolean =>
    /\bversion['"]?: *['"]20\d\d-/.test(survey.read(file)?.text ?? '');
  return (drafts.some(isDecorated) && !toolchain.configs.some(asksForLater)) || undefined;
}

function holdsDecorator(file: string, text: string): boolean {
  let isFound = false;
  if (/^[ \t]*(export (default )?)?@[\w$]/m.test(text))
    new Visitor({ Decorator: () => void (isFound = true) }).visit(parseSync(file, text).program);
  return isFound;
}

function newTsconfig(program: Program, setup: Setup): PlannedTsconfig {
  const { plan, resolution, packages, awaitedTypes } = program;
  const types = globalTypes(packages, awaitedTypes);
  const jsconfig = supersededJsconfig(plan);
  const options = defined({
    ...DEFAULT_COMPILER_OPTIONS,
    types: typesOption(types, plan),
    moduleDetection: 'force',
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

/** `paths` start from `baseUrl`, or else from the tsconfig's folder. */
function missingPaths(
  { paths = {} }: Resolution,
  { file, options }: Pick<Tsconfig, 'file' | 'options'>,
): CompilerOptions[string] {
  const base = path.posix.join(path.posix.dirname(file), String(options.baseUrl ?? '.'), 'file');
  const own = (options.paths ?? {}) as Record<string, string[]>;
  const missing = Object.entries(paths).filter(([name]) => !own[name]);
  const anchored = missing.map(([name, places]) => [name, places.map((place) => specifierBetween(base, place))]);
  return missing.length > 0 ? { ...own, ...Object.fromEntries(anchored) } : undefined;
}

/** Where tsc only checks, its options need suit nothing but the code. */
function languageOptions({ options }: Tsconfig, packages: Packages): CompilerOptions {
  const isOneOf = (name: string, values: RegExp): boolean => values.test(String(options[name]));
  const emits = Boolean(options.outDir ?? options.outFile) && !options.noEmit && !options.emitDeclarationOnly;
  const isCheckOnly = !emits && !packages.declares('ts-jest', 'ts-node', 'ts-loader');
  const hasModernModules = isOneOf('module', /^(es|preserve)/i) && isOneOf('moduleResolution', /^bundler$/i);
  if (!isCheckOnly) return { verbatimModuleSyntax: hasModernModules || undefined };
  const libs = (options.lib as string[] | undefined)?.map((lib) => lib.toLowerCase());
  return {
    verbatimModuleSyntax: true,
    ...(isOneOf('module', /^(node|preserve)/i) ? {} : { module: 'preserve' }),
    ...(hasModernModules || isOneOf('module', /^(node|preserve)/i) ? {} : { moduleResolution: 'bundler' }),
    target: isOneOf('target', /^es(20[2-9]\d|next)$/i) ? undefined : 'esnext',
    // Flow knew all of the language and of the DOM.
    lib: libs && [...new Set([...libs, 'esnext', 'dom', 'dom.iterable'])],
  };
}

function lackingOptions(program: Program, tsconfig: Tsconfig, types: GlobalTypes): CompilerOptions {
  const { plan, drafts, flowLeft, resolution } = program;
  const { options } = tsconfig;
  const importsOf = ({ path: file, before }: Draft): string[] => importedFiles(file, before ?? '', plan.survey);
  const converted = new Set(drafts.map((draft) => draft.path));
  const imported = drafts.flatMap(importsOf).filter((file) => !converted.has(file));
  const leftWithTypes = plan.selection.left.some(
    ({ file }) =>
      isJavaScript(file) &&
      tsconfig.includes(file.replace(/\.\w+$/, '.ts')) &&
      needsCompiler(plan.survey.read(file)?.text ?? ''),
  );
  const mayReadJavaScript = options.noEmit === true && flowLeft.compiled.length === 0 && !leftWithTypes;
  const checksJavaScript = checkedJavaScript(drafts).length > 0 && !buildsWithTsc(tsconfig, plan.toolchain);
  const ownTypes = options.types as string[] | undefined;
  const wanted = {
    strict: true,
    ...Object.fromEntries(STRICT_FAMILY.filter((name) => options[name] === false).map((name) => [name, true])),
    ...languageOptions(tsconfig, program.packages),
    jsx: drafts.some(({ newPath }) => newPath.endsWith('.tsx')) ? (options.jsx ?? 'preserve') : undefined,
    allowJs: (mayReadJavaScript && imported.some(isJavaScript)) || checksJavaScript || undefined,
    resolveJsonModule: imported.some((file) => file.endsWith('.json')) || undefined,
    skipLibCheck: options.skipLibCheck ?? true,
    types: ownTypes
      ? [...new Set([...ownTypes, ...(ownTypes.includes('*') ? [] : [...types.installed, ...types.awaited])])]
      : typesOption(types, plan),
    ...(options.noEmit ? fieldOptions(program) : {}),
    experimentalDecorators: options.experimentalDecorators ?? usesLegacyDecorators(program),
    moduleSuffixes: options.moduleSuffixes ?? resolution.moduleSuffixes,
    paths: missingPaths(resolution, tsconfig),
  };
  const isSet = ([name, value]: [string, unknown]): boolean =>
    JSON.stringify(options[name])?.toLowerCase() === JSON.stringify(value).toLowerCase();
  return Object.fromEntries(Object.entries(defined(wanted)).filter((entry) => !isSet(entry)));
}

function ownTsconfig(program: Program, tsconfig: Tsconfig, setup: Setup): PlannedTsconfig {
  const { plan, drafts, packages, awaitedTypes } = program;
  const { file, isReferenced } = tsconfig;
  const types = globalTypes(packages, awaitedTypes);
  const added = lackingOptions(program, tsconfig, types);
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
    setup.run('tsconfig', { tool: 'script', file }, [
      ...setCompilerOptions(added as Settings),
      ...includeFiles(tsconfig, missing),
    ]);
  }
  const ownTypes = (tsconfig.options.types ?? []) as string[];
  const forChecking = plan.editsConfigs ? { ...added, types: [...ownTypes, ...types.installed] } : {};
  // A declaration file beside a source of its name is no part of the program until it is imported.
  const stems = new Set(drafts.map(({ newPath }) => newPath.replace(/\.\w+$/, '')));
  const isHidden = (other: string): boolean => isDeclarationPath(other) && stems.has(other.replace(/\.d\.\w+$/, ''));
  const existing = plan.survey.files.filter(
    (other) => isTypeScript(other) && tsconfig.includes(other) && !isHidden(other),
  );
  return { file, isNew: false, takesInRoot: tsconfig.includes('any.d.ts'), isReferenced, added, forChecking, existing };
}

/** Has the project's tsconfig, or a new one, check the drafts strictly and resolve their imports as Flow did. */
export function planTsconfig(program: Program, setup: Setup): PlannedTsconfig {
  const { tsconfig } = program.plan;
  const planned = tsconfig ? ownTsconfig(program, tsconfig, setup) : newTsconfig(program, setup);
  return { ...planned, existing: planned.existing.filter((file) => file !== HELPERS_FILE) };
}
