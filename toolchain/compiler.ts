import { compileWithBabel, type Compiled, type CompileJob } from './babel.ts';
import type { Packages } from './packages.ts';

/** What strips the project's types, and what it was seen to do. */
export interface Compiler {
  name: 'Babel' | 'flow-remove-types';
  version: string;
  keepsTypedFields: boolean;
  keepsUntypedFields: boolean;
  /** Whether it surely has a CommonJS transform that lets `export =` through, for tests and for production. */
  emitsCommonJs: boolean;
  /** Whether it makes every file strict outside tests, as that transform does. */
  makesStrict?: boolean;
  /** Set if it compiles TypeScript, as it is configured, to what the Flow became. */
  typeScript?: { takesDeclare: boolean };
  /** Why it could not be tried, in which case the rest is its default behaviour. */
  problem?: string;
}

const REMOVERS = [
  'flow-remove-types',
  'rollup-plugin-flow',
  'rollup-plugin-flow-no-whitespace',
  'gulp-flow-remove-types',
  'remove-flow-types-loader',
  '@bunchtogether/vite-plugin-flow',
  'jest-flow-transform',
];

/** The packages that wrap flow-remove-types. */
export const isTypeRemover = (name: string): boolean => REMOVERS.includes(name);

const SAMPLES = {
  flow: { text: 'export const value: ?number = 1;', environment: 'production' },
  flowInTests: { text: 'export const value: ?number = 1;', environment: 'test' },
  typedField: { text: 'export class Sample { sampled: number; }', environment: 'production' },
  untypedField: { text: 'export class Sample { sampled; }', environment: 'production' },
  typeScript: { text: 'export const value = [1][0]!;', environment: 'production', extension: '.ts' },
  typedFieldInTypeScript: {
    text: 'export class Sample { sampled: number; }',
    environment: 'production',
    extension: '.ts',
    isWithoutFlow: true,
  },
  declare: { text: 'export class Sample { declare sampled: number; }', environment: 'production', extension: '.ts' },
} as const;

type Sampled = Record<keyof typeof SAMPLES, Compiled>;

/** Where Babel has no configuration file, its options stand in build scripts. These dependencies are what they name. */
function guessedOptions(packages: Packages): object {
  const isPreset = (name: string): boolean => /^(@[\w-]+\/)?babel-preset-|^@babel\/preset-|babel-preset$/.test(name);
  const plugins = [/flow-strip-types$/, /class-properties$/].flatMap((pattern) =>
    packages.declared.filter((name) => pattern.test(name)),
  );
  const hidden = packages.declares('react-scripts') ? ['babel-preset-react-app'] : [];
  return { presets: [...packages.declared.filter(isPreset), ...hidden].map((name) => `module:${name}`), plugins };
}

async function sampleBabel(packages: Packages, isConfigured: boolean, file: string): Promise<Sampled | undefined> {
  const folder = packages.installedAt('@babel/core');
  if (!folder) return undefined;
  const jobs = Object.values(SAMPLES).map((sample): CompileJob => ({
    ...sample,
    file: 'extension' in sample ? file.replace(/\.\w+$/, sample.extension) : file,
  }));
  const options = isConfigured ? {} : guessedOptions(packages);
  const compiled = await compileWithBabel(packages.root, { folder, options, jobs });
  return Object.fromEntries(Object.keys(SAMPLES).map((name, index) => [name, compiled[index]])) as Sampled;
}

function asSampled(version: string, sampled: Sampled, isTransformSure: boolean): Compiler {
  const isCommonJs = ({ code }: Compiled): boolean => code === undefined || /\bexports\b/.test(code);
  const keeps = ({ code }: Compiled): boolean => code?.includes('sampled') ?? false;
  const takesDeclare = sampled.declare.problem === undefined;
  // A preset that can erase a field in no way needs TypeScript's own plugin ahead of it.
  const erasesFields = takesDeclare || !keeps(sampled.typedFieldInTypeScript) || keeps(sampled.typedField);
  return {
    name: 'Babel',
    version,
    keepsTypedFields: keeps(sampled.typedField),
    keepsUntypedFields: keeps(sampled.untypedField),
    emitsCommonJs: isTransformSure && isCommonJs(sampled.flow) && isCommonJs(sampled.flowInTests),
    makesStrict: /^['"]use strict/m.test(sampled.flow.code ?? ''),
    typeScript: sampled.typeScript.problem === undefined && erasesFields ? { takesDeclare } : undefined,
  };
}

/** Finds the compiler by trying it on small samples, under the name of `file`, one of the project's sources. */
export async function findCompiler(
  packages: Packages,
  isConfigured: boolean,
  file: string,
): Promise<Compiler | undefined> {
  const usesBabel = isConfigured || packages.declares('@babel/core', 'babel-core', 'react-scripts');
  const version = packages.versionOf('@babel/core') ?? packages.versionOf('babel-core') ?? 'of unknown version';
  const sampled = usesBabel ? await sampleBabel(packages, isConfigured, file) : undefined;
  const stripsTypes =
    sampled && (sampled.flow.code ?? sampled.flowInTests.code ?? sampled.typeScript.code) !== undefined;
  if (stripsTypes) {
    // Options that are guessed may not be those of every script, and an early transform does not announce itself.
    const isSure = isConfigured && !packages.isAt('@babel/plugin-transform-modules-commonjs', '<7.12');
    return asSampled(version, sampled, isSure);
  }

  const fields = (areKept: boolean): Pick<Compiler, 'keepsTypedFields' | 'keepsUntypedFields' | 'emitsCommonJs'> => ({
    keepsTypedFields: areKept,
    keepsUntypedFields: areKept,
    emitsCommonJs: false,
  });
  if (packages.declared.some(isTypeRemover)) {
    return { name: 'flow-remove-types', version: packages.versionOf('flow-remove-types') ?? '', ...fields(true) };
  }
  if (!usesBabel) return undefined;
  const hasClassProperties = packages.declared.some((name) => name.endsWith('class-properties'));
  const problem = sampled?.flow.problem ?? '@babel/core is not installed';
  return { name: 'Babel', version, ...fields(hasClassProperties), problem };
}
