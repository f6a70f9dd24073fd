import fs from 'node:fs';
import { packageFolder, readManifest } from '../project/packages.ts';
import { compileWithBabel, type BabelRequest, type Compiled, type CompileJob } from './babel.ts';
import type { Packages } from './packages.ts';

/** The parts of TypeScript that an older compiler may refuse, or leave in the code. */
export interface TypeScriptSyntax {
  declare: boolean;
  /** Whether a field with no value is dropped, where the Flow's was. */
  plainField: boolean;
  importType: boolean;
  inlineTypeImport: boolean;
  /** Whether an import stays although its names serve only as types. */
  unusedImport: boolean;
  typedCatch: boolean;
  satisfies: boolean;
}

type Babel = Omit<BabelRequest, 'jobs'>;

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
  typeScript?: TypeScriptSyntax;
  /** Set if a framework compiles with a Babel and options of its own, which the project cannot change. */
  ofFramework?: Babel & { syntax?: TypeScriptSyntax };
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

const DECLARED_FIELD = {
  text: 'export class Sample { declare sampled: number; }',
  environment: 'production',
  extension: '.ts',
} as const;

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
  declare: DECLARED_FIELD,
  declareWithoutFlow: { ...DECLARED_FIELD, isWithoutFlow: true },
  importType: { text: "import type { Sample } from './sample';", environment: 'production', extension: '.ts' },
  inlineTypeImport: { text: "import { type Sample } from './sample';", environment: 'production', extension: '.ts' },
  unusedImport: { text: "import { Sample } from './sampled';", environment: 'production', extension: '.ts' },
  typedCatch: { text: 'try {} catch (error: any) {}', environment: 'production', extension: '.ts' },
  satisfies: { text: 'export const value = 1 satisfies number;', environment: 'production', extension: '.ts' },
} as const;

type Sampled = Record<keyof typeof SAMPLES, Compiled>;

/** Where Babel has no configuration file, its options stand in build scripts. These dependencies are what they name. */
function guessedOptions(packages: Packages): object {
  const isPreset = (name: string): boolean => /^(@[\w-]+\/)?babel-preset-|^@babel\/preset-|babel-preset$/.test(name);
  const plugins = [/flow-strip-types$/, /class-properties$/].flatMap((pattern) =>
    packages.declared.filter((name) => pattern.test(name)),
  );
  return { presets: packages.declared.filter(isPreset).map((name) => `module:${name}`), plugins };
}

export const buildsWithReactScripts = (packages: Packages): boolean =>
  packages.declares('react-scripts') &&
  Object.values(packages.manifests.get('')?.scripts ?? {}).some((line) =>
    /\b(react-scripts|craco|rescripts|react-app-rewired) .*\bbuild\b/.test(line),
  );

function babelOfReactScripts(packages: Packages): Babel | undefined {
  const home = packages.declares('react-scripts') ? packages.installedAt('react-scripts') : undefined;
  const [folder, preset] = ['@babel/core', 'babel-preset-react-app'].map(
    (name) => home && packageFolder(fs.realpathSync(home), name),
  );
  return folder && preset ? { folder, options: { babelrc: false, configFile: false, presets: [preset] } } : undefined;
}

/** Next.js runs a project's Babel configuration even where the project has no Babel. */
export const babelFolderOf = (packages: Packages): string | undefined =>
  packages.installedAt('@babel/core') ?? packages.installedAt('next/dist/compiled/babel')?.concat('/core');

function babelOfProject(packages: Packages, isConfigured: boolean): Babel | undefined {
  const folder = babelFolderOf(packages);
  return folder ? { folder, options: isConfigured ? {} : guessedOptions(packages) } : undefined;
}

async function sampleBabel(root: string, babel: Babel, file: string): Promise<Sampled> {
  const jobs = Object.values(SAMPLES).map((sample): CompileJob => ({
    ...sample,
    // Some parsers read Flow only under its pragma.
    text: 'extension' in sample ? sample.text : `// @flow\n${sample.text}`,
    file: 'extension' in sample ? file.replace(/\.\w+$/, sample.extension) : file,
  }));
  const compiled = await compileWithBabel(root, { ...babel, jobs });
  return Object.fromEntries(Object.keys(SAMPLES).map((name, index) => [name, compiled[index]])) as Sampled;
}

const keeps = ({ code }: Compiled): boolean => code?.includes('sampled') ?? false;

function syntaxOf(sampled: Sampled): TypeScriptSyntax {
  const erases = ({ code }: Compiled): boolean => code !== undefined && !/\b(satisfies|type|any)\b/.test(code);
  return {
    // An early plugin of Flow's removes such a field, but only while it is there.
    declare: (sampled.declare.problem ?? sampled.declareWithoutFlow.problem) === undefined,
    plainField: !keeps(sampled.typedFieldInTypeScript) || keeps(sampled.typedField),
    importType: erases(sampled.importType),
    inlineTypeImport: erases(sampled.inlineTypeImport),
    unusedImport: keeps(sampled.unusedImport),
    typedCatch: erases(sampled.typedCatch),
    satisfies: erases(sampled.satisfies),
  };
}

interface Setting {
  isTransformSure: boolean;
  /** Whether the project names Babel itself, and so can upgrade it. */
  isOwn: boolean;
  ofFramework?: Babel;
}

function asSampled(version: string, sampled: Sampled, { isTransformSure, isOwn, ofFramework }: Setting): Compiler {
  const isCommonJs = ({ code }: Compiled): boolean => code === undefined || /\bexports\b/.test(code);
  const syntax = syntaxOf(sampled);
  // A preset that can erase a field in no way gets TypeScript's own plugin ahead of it, if the project has a say.
  const hasSay = ofFramework === undefined && (isOwn || syntax.importType);
  const isEnough = syntax.declare || syntax.plainField || !hasSay;
  return {
    name: 'Babel',
    version,
    keepsTypedFields: keeps(sampled.typedField),
    keepsUntypedFields: keeps(sampled.untypedField),
    emitsCommonJs: isTransformSure && isCommonJs(sampled.flow) && isCommonJs(sampled.flowInTests),
    makesStrict: /^['"]use strict/m.test(sampled.flow.code ?? ''),
    typeScript: sampled.typeScript.problem === undefined && isEnough ? syntax : undefined,
    ofFramework: ofFramework && { ...ofFramework, syntax },
  };
}

async function tryCompiler(packages: Packages, isConfigured: boolean, file: string): Promise<Compiler | undefined> {
  const usesBabel = isConfigured || packages.declares('@babel/core', 'babel-core', 'react-scripts');
  const ofFramework = isConfigured ? undefined : babelOfReactScripts(packages);
  const own = packages.versionOf('@babel/core') ?? packages.versionOf('babel-core');
  const version = (ofFramework ? readManifest(ofFramework.folder).version : own) ?? 'of unknown version';
  const babel = ofFramework ?? (usesBabel ? babelOfProject(packages, isConfigured) : undefined);
  const sampled = babel && (await sampleBabel(packages.root, babel, file));
  const stripsTypes =
    sampled && (sampled.flow.code ?? sampled.flowInTests.code ?? sampled.typeScript.code) !== undefined;
  if (stripsTypes) {
    // Options that are guessed may not be those of every script, and an early transform does not announce itself.
    const isTransformSure = isConfigured && !packages.isAt('@babel/plugin-transform-modules-commonjs', '<7.12');
    return asSampled(version, sampled, { isTransformSure, isOwn: packages.declares('@babel/core'), ofFramework });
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

/** Finds the compiler by trying it on small samples, under the name of `file`, one of the project's sources. */
export async function findCompiler(
  packages: Packages,
  isConfigured: boolean,
  file: string,
): Promise<Compiler | undefined> {
  const own = await tryCompiler(packages, isConfigured, file);
  if (!own || !isConfigured || !buildsWithReactScripts(packages)) return own;
  // The project's configuration serves its other tools, and must learn TypeScript. The build reads none of it.
  const ofBuild = await tryCompiler(packages, false, file);
  return ofBuild?.ofFramework ? { ...ofBuild, typeScript: own.typeScript } : own;
}
