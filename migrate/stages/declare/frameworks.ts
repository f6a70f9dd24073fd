// Next.js and react-scripts read the tsconfig.json too, and some rewrite one that they do not like.
import fs from 'node:fs';
import path from 'node:path';
import { compilerOptionsOf, type CompilerOptions } from '../../../project/tsconfig.ts';
import { draftOf, type Draft } from '../../draft.ts';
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
export function frameworkOptions({ toolchain: { packages, compiler } }: Plan): CompilerOptions {
  if (packages.declares('next'))
    return { ...SHARED, incremental: false, moduleResolution: packages.isAt('next', '<13.3') ? 'node' : 'bundler' };
  if (!compiler?.ofFramework || !packages.isAt('react-scripts', '<5')) return {};
  return {
    ...SHARED,
    moduleResolution: 'node',
    jsx: packages.isAt('react-scripts', '4') && packages.isAt('react', '>=16.14') ? 'react-jsx' : 'react',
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

/** The file by which each framework brings in its types, and where in its package each of those is declared. */
const ENVIRONMENTS: { name: string; file: string; references: Record<string, string> }[] = [
  { name: 'react-scripts', file: 'src/react-app-env.d.ts', references: { 'react-scripts': 'lib/react-app.d.ts' } },
  {
    name: 'next',
    file: 'next-env.d.ts',
    references: {
      next: 'package.json',
      'next/types/global': 'types/global.d.ts',
      'next/image-types/global': 'image-types/global.d.ts',
    },
  },
];

export interface FrameworkTypes {
  drafts: Draft[];
  /** The texts that they refer to. */
  declarations: string[];
}

/** A framework's first build writes this file. Suppressions that were placed without it would be errors then. */
export function frameworkTypes({ survey, toolchain: { packages, compiler } }: Plan): FrameworkTypes {
  const isUsed = (name: string): boolean =>
    packages.declares(name) && (name === 'next' || compiler?.ofFramework !== undefined);
  const environment = ENVIRONMENTS.find(({ name }) => isUsed(name));
  const home = environment && packages.installedAt(environment.name);
  if (!home) return { drafts: [], declarations: [] };
  const present = Object.entries(environment.references).filter(([, file]) => fs.existsSync(path.join(home, file)));
  const text = present.map(([name]) => `/// <reference types="${name}" />\n`).join('');
  const isWritten = fs.existsSync(path.join(survey.project, environment.file));
  return {
    drafts: isWritten ? [] : [draftOf(environment.file, text, { isNew: true })],
    declarations: present.map(([, file]) => fs.readFileSync(path.join(home, file), 'utf8')),
  };
}
