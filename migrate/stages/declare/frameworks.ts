// Next.js and react-scripts read the tsconfig.json too, and some rewrite one that they do not like.
import path from 'node:path';
import { compilerOptionsOf, type CompilerOptions } from '../../../project/tsconfig.ts';
import type { Plan } from '../plan/index.ts';

const JSCONFIG = 'jsconfig.json';

const SHARED = {
  lib: ['dom', 'dom.iterable', 'esnext'],
  module: 'esnext',
  esModuleInterop: true,
  isolatedModules: true,
  forceConsistentCasingInFileNames: true,
};

/** The options that the project's framework would write into a tsconfig.json that lacks them. */
export function frameworkOptions({ toolchain: { packages } }: Plan): CompilerOptions {
  if (packages.declares('next')) return { ...SHARED, incremental: false };
  if (!packages.declares('react-scripts') || !packages.isAt('react-scripts', '4')) return {};
  return {
    ...SHARED,
    moduleResolution: 'node',
    jsx: packages.isAt('react', '>=16.14') ? 'react-jsx' : 'react',
    allowSyntheticDefaultImports: true,
    noFallthroughCasesInSwitch: false,
    paths: undefined,
  };
}

/** The jsconfig.json by which the framework resolves imports. A tsconfig.json takes its place, and cannot stand beside it. */
export function supersededJsconfig({
  survey,
  toolchain,
  tsconfig,
}: Plan): { file: string; options: CompilerOptions } | undefined {
  if (tsconfig || !survey.has(JSCONFIG) || !toolchain.packages.declares('next', 'react-scripts')) return undefined;
  const { baseUrl, paths } = compilerOptionsOf(path.join(survey.root, JSCONFIG));
  return { file: JSCONFIG, options: { baseUrl, paths } };
}
