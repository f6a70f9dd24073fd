// The compiler options that the migrated files need.
import path from 'node:path';
import { parseSync, Visitor } from 'oxc-parser';
import semver from 'semver';
import { importedFiles } from '../../../project/imports.ts';
import { specifierBetween, isJavaScript } from '../../../project/paths.ts';
import type { CompilerOptions, Tsconfig } from '../../../project/tsconfig.ts';
import type { GlobalTypes } from '../../../toolchain/global-types.ts';
import type { Packages } from '../../../toolchain/packages.ts';
import { needsCompiler } from '../../../toolchain/plain-javascript.ts';
import type { Draft } from '../../draft.ts';
import type { FlowLeft } from '../convert/flow-left.ts';
import type { Plan } from '../plan/index.ts';
import { buildsWithTsc, checkedJavaScript } from './checked-javascript.ts';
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

const STRICT_FAMILY = [
  'noImplicitAny',
  'noImplicitThis',
  'strictNullChecks',
  'strictFunctionTypes',
  'strictBindCallApply',
  'strictPropertyInitialization',
];

export const defined = (options: CompilerOptions): CompilerOptions =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));

export function typesOption({ installed, awaited, takesAll }: GlobalTypes, { typeScript }: Plan): string[] | undefined {
  if (!takesAll) return [...installed, ...awaited].toSorted();
  // TypeScript 5 takes in all by default, and refuses `"*"`.
  return semver.minVersion(typeScript)!.major >= 6 ? ['*'] : undefined;
}

/** Without the option TypeScript 5 takes in all `@types`, as it did for the project. Only a stub is in its way. */
function typesIfNeeded(types: GlobalTypes, plan: Plan): string[] | undefined {
  return semver.minVersion(plan.typeScript)!.major >= 6 || types.hasStub ? typesOption(types, plan) : undefined;
}

/** Under Babel this only says whether a field may repeat one of its base class. Vite also compiles by it. */
export function fieldOptions({ plan: { dialect, toolchain } }: Program): CompilerOptions {
  const writesBareFields = dialect.keepsTypedFields || dialect.typeOnlyField === 'plain';
  return writesBareFields && !toolchain.bundlers.includes('vite') ? { useDefineForClassFields: false } : {};
}

/** `verbatimModuleSyntax` asks for `import type`. */
export const importOptions = ({ plan: { dialect } }: Program): CompilerOptions =>
  dialect.refusesTypeImports ? { verbatimModuleSyntax: undefined, isolatedModules: true } : {};

/** Decorators take a descriptor, unless Babel is told to use one of the later proposals. */
export function usesLegacyDecorators({ plan: { survey, toolchain }, drafts }: Program): true | undefined {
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

/** `paths` start from `baseUrl`, or else from the tsconfig's folder. */
export function missingPaths(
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

export function lackingOptions(program: Program, tsconfig: Tsconfig, types: GlobalTypes): CompilerOptions {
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
    ...importOptions(program),
    jsx: drafts.some(({ newPath }) => newPath.endsWith('.tsx')) ? (options.jsx ?? 'preserve') : undefined,
    allowJs: (mayReadJavaScript && imported.some(isJavaScript)) || checksJavaScript || undefined,
    resolveJsonModule: imported.some((file) => file.endsWith('.json')) || undefined,
    skipLibCheck: options.skipLibCheck ?? true,
    types: ownTypes
      ? [...new Set([...ownTypes, ...(ownTypes.includes('*') ? [] : [...types.installed, ...types.awaited])])]
      : typesIfNeeded(types, plan),
    ...(options.noEmit ? fieldOptions(program) : {}),
    experimentalDecorators: options.experimentalDecorators ?? usesLegacyDecorators(program),
    moduleSuffixes: options.moduleSuffixes ?? resolution.moduleSuffixes,
    paths: missingPaths(resolution, tsconfig),
  };
  const isSet = ([name, value]: [string, unknown]): boolean =>
    JSON.stringify(options[name])?.toLowerCase() === JSON.stringify(value).toLowerCase();
  return Object.fromEntries(Object.entries(defined(wanted)).filter((entry) => !isSet(entry)));
}

const REASONS: Record<string, string> = {
  verbatimModuleSyntax: 'the compiler keeps each import that does not say `type`',
  isolatedModules: 'the compiler reads one file at a time',
  module: 'imports and exports stay as they are written',
  moduleResolution: 'that is what the `module` option takes',
  target: 'the sources use newer syntax',
  lib: 'the sources use these built-in types',
  jsx: 'the sources hold JSX',
  allowJs: 'TypeScript must read some JavaScript',
  resolveJsonModule: 'the sources import JSON',
  skipLibCheck: 'some declaration files have errors',
  types: 'the sources use these globals',
  useDefineForClassFields: 'a field may repeat one of its base class',
  experimentalDecorators: 'the sources use decorators',
  moduleSuffixes: 'imports find the files that they found before',
  paths: "these were Flow's aliases",
};

/** Why an option is set. Those that have no reason here make the check strict. */
export const reasonForOption = (name: string): string => REASONS[name] ?? 'Flow checked as strictly';
