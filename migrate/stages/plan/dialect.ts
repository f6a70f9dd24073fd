import semver from 'semver';
import { forTypeScript7 } from '../../../checkers/typescript-legacy.ts';
import type { Tsconfig } from '../../../project/tsconfig.ts';
import type { TypeScriptSyntax } from '../../../toolchain/compiler.ts';
import { DEFAULT_DIALECT, type Dialect } from '../../../toolchain/dialect.ts';
import type { Toolchain } from '../../../toolchain/toolchain.ts';

/** The first TypeScript with `"module": "preserve"`. */
export const USABLE_TYPESCRIPT = '>=5.4';

/** These call TypeScript's JavaScript API, which version 7 lacks. */
const NEED_TYPESCRIPT_API = [
  'eslint',
  'tslint',
  'react-scripts',
  '@preconstruct/cli',
  'ts-node',
  'ts-jest',
  'next',
  '@storybook/react',
];

/** The TypeScript that the project will check with: its own if that will do, else the nearest that does. */
export function typeScriptRange({ packages, packageManager }: Toolchain, tsconfig: Tsconfig | undefined): string {
  const isOwn = packages.declares('typescript');
  if (isOwn && packages.isAt('typescript', USABLE_TYPESCRIPT)) return packages.versionOf('typescript')!;
  const hasOldOptions = Object.keys(forTypeScript7(tsconfig?.options ?? {}, '.')).length > 0;
  // Yarn patches the JavaScript of earlier versions to read its archives.
  const needsJavaScript = packageManager.isPlugAndPlay || packages.declares(...NEED_TYPESCRIPT_API);
  return isOwn || hasOldOptions || needsJavaScript ? '~5.9.3' : '~7.0.2';
}

/** Whether the sources are also compiled as ES modules, where Babel has no CommonJS transform. */
export const keepsEsModules = ({ compiler, bundlers }: Toolchain): boolean =>
  !compiler?.emitsCommonJs || bundlers.some((name) => name !== 'metro');

/** A preset brings its own TypeScript plugin, which no upgrade of Babel renews. */
const limitsOfPreset = (takes: TypeScriptSyntax, { packages }: Toolchain): Partial<Dialect> => ({
  mergesDeclaredFields: !takes.declare && !takes.plainField,
  dropsUnusedImports: !takes.unusedImport,
  // That is up to the parser, which a project's own Babel can be upgraded for.
  refusesTypeImports: !takes.importType && !packages.declares('@babel/core'),
  refusesTypedCatch: !takes.typedCatch,
  refusesInlineTypeImports: !takes.inlineTypeImport,
  satisfies: takes.satisfies ? undefined : 'never',
});

/** For a Babel that is tried as it is. */
export const limitsOfOldBabel = ({ packages }: Pick<Toolchain, 'packages'>): Partial<Dialect> => ({
  refusesTypedCatch: packages.isAt('@babel/core', '<7.11'),
  refusesInlineTypeImports: packages.isAt('@babel/core', '<7.16'),
  satisfies: 'avoid',
});

/** `editsConfigs`: whether Babel can be given the CommonJS transform for the files that need it. */
export function dialectOf(toolchain: Toolchain, typeScript: string, editsConfigs: boolean): Dialect {
  const { compiler, bundlers } = toolchain;
  const { major } = semver.minVersion(typeScript)!;
  const ofChecker = { exportsTypesBesideExportEquals: major >= 7, takesBareCallbacks: major >= 6 };
  if (!compiler) return { ...DEFAULT_DIALECT, ...ofChecker };
  const syntax = compiler.ofFramework?.syntax ?? compiler.typeScript;
  const isOursToSet = editsConfigs && !syntax && !bundlers.includes('vite');
  const takesCommonJs = isOursToSet || !keepsEsModules(toolchain);
  return {
    keepsTypedFields: compiler.keepsTypedFields,
    keepsUntypedFields: compiler.keepsUntypedFields,
    typeOnlyField: syntax && !syntax.declare && syntax.plainField ? 'plain' : 'declare',
    // A preset that reads TypeScript already drops an `import x = require()` whose name is unused.
    takesImportEquals: takesCommonJs && !syntax,
    exportEquals: takesCommonJs ? 'anywhere' : 'never',
    ...(syntax && limitsOfPreset(syntax, toolchain)),
    ...ofChecker,
  };
}

/** An upgrade changes what Babel prints. One that reads `import type` may do without, where the proof can try it. */
export function mayKeepBabel({ compiler, packages, configs, bundlers }: Toolchain): boolean {
  const canBeTried = compiler?.name === 'Babel' && !compiler.problem && configs.some(({ tool }) => tool === 'babel');
  return (
    canBeTried &&
    !compiler.typeScript &&
    !compiler.ofFramework &&
    !bundlers.includes('vite') &&
    packages.isAt('@babel/core', '>=7.9 <7.20')
  );
}
