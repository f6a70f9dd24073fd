import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { findFiles, JAVASCRIPT_FILES } from '../project/find-files.ts';

interface Corpus {
  version: string;
  sources: string[];
  libs?: string;
  /** The package holds built files, with their sources beside them as `.js.flow`. */
  isBuilt?: boolean;
  /** Lines of its .flowconfig's `[options]`. */
  options?: string[];
  /** Installed beside the package's own dependencies. */
  tools: string[];
}

const REACT_16 = ['react@16.14.0', 'react-dom@16.14.0', '@types/react@16', '@types/react-dom@16', '@types/node@20'];

const CORPORA = {
  graphql: {
    version: '15.8.0',
    sources: ['.'],
    isBuilt: true,
    options: ['types_first=false', 'well_formed_exports=false'],
    tools: ['flow-bin@0.137.0', '@types/node@20'],
  },
  'react-beautiful-dnd': {
    version: '13.1.1',
    sources: ['src'],
    options: [String.raw`suppress_comment=\\(.\\|\n\\)*\\$\\(ExpectError\\|FlowFixMe\\)`],
    tools: ['flow-bin@0.110.1', ...REACT_16, '@types/raf-schd@4'],
  },
  'draft-js': {
    version: '0.11.7',
    sources: ['lib'],
    isBuilt: true,
    options: ['esproposal.optional_chaining=enable', 'suppress_type=$FlowFixMe'],
    tools: ['flow-bin@0.130.0', ...REACT_16],
  },
  'mapbox-gl': {
    version: '1.13.3',
    sources: ['src'],
    libs: 'flow-typed',
    tools: [
      'flow-bin@0.100.0',
      '@types/node@20',
      '@types/mapbox__point-geometry@0.1.4',
      '@types/mapbox__vector-tile@1.3.4',
      '@types/pbf@3',
    ],
  },
  'react-native': {
    version: '0.89.0',
    sources: ['Libraries', 'src'],
    libs: 'flow',
    tools: ['flow-bin@0.336.0', '@types/node@20', '@types/react@19', '@types/invariant', 'react@19'],
  },
} satisfies Record<string, Corpus>;

export type CorpusName = keyof typeof CORPORA;

const CACHE = path.join(os.tmpdir(), 'flowshift-bench-cache');

/** A folder, kept between runs, in which the packages are installed. */
export function installed(name: string, packages: readonly string[]): string {
  const dir = path.join(CACHE, name);
  if (fs.existsSync(path.join(dir, 'package-lock.json'))) return dir;
  fs.mkdirSync(dir, { recursive: true });
  fs.writeFileSync(path.join(dir, 'package.json'), '{ "private": true }\n');
  execFileSync('npm', ['install', '--silent', '--ignore-scripts', '--legacy-peer-deps', ...packages], {
    cwd: dir,
    stdio: 'inherit',
  });
  return dir;
}

function copySources({ sources, isBuilt }: Corpus, published: string, target: string): void {
  const isSource = (file: string): boolean =>
    isBuilt ? file.endsWith('.js.flow') : !/\/dist\/|\.d\.ts$|\/package\.json$/.test(file);
  const files = globSync(
    sources.map((folder) => `${folder}/**`),
    { cwd: published },
  ).filter(isSource);
  for (const file of files) {
    fs.cpSync(path.join(published, file), path.join(target, isBuilt ? file.replace(/\.flow$/, '') : file));
  }
}

function flowConfigOf({ libs, options = [] }: Corpus): string {
  const ignored = ['[ignore]', String.raw`.*/node_modules/.*/\(tests?\|fixtures\)/.*`];
  const declared = ['[declarations]', '.*/node_modules/.*', '[libs]', libs ? `${libs}/` : ''];
  return [...ignored, ...declared, '[options]', ...options, ''].join('\n');
}

/** Lays out a published package's Flow sources as a project, `copies` times over, and passes it to `use`. */
export async function withCorpus<Result>(
  name: CorpusName,
  copies: number,
  use: (dir: string, lines: number) => Promise<Result>,
): Promise<Result> {
  const corpus: Corpus = CORPORA[name];
  const { version, libs, tools } = corpus;
  const dir = installed(name, [`${name}@${version}`, ...tools]);
  const published = path.join(dir, 'published');
  // Left in node_modules, the sources would be checked twice.
  if (!fs.existsSync(published)) fs.renameSync(path.join(dir, 'node_modules', name), published);
  const project = fs.mkdtempSync(path.join(CACHE, 'project-'));
  try {
    if (libs) fs.cpSync(path.join(published, libs), path.join(project, libs), { recursive: true });
    for (let copy = 0; copy < copies; copy++) copySources(corpus, published, path.join(project, `copy${copy}`));
    fs.symlinkSync(path.join(dir, 'node_modules'), path.join(project, 'node_modules'));
    fs.writeFileSync(path.join(project, '.flowconfig'), flowConfigOf(corpus));
    const texts = findFiles(project, JAVASCRIPT_FILES).map((file) => fs.readFileSync(path.join(project, file), 'utf8'));
    return await use(
      project,
      texts.reduce((sum, text) => sum + (text.includes('@flow') ? text.split('\n').length : 0), 0),
    );
  } finally {
    fs.rmSync(project, { recursive: true, force: true });
  }
}
