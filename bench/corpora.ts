import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { findFiles, JAVASCRIPT_FILES } from '../project/find-files.ts';

interface Corpus {
  version: string;
  sources: string[];
  libs: string;
  /** Installed beside the package's own dependencies. */
  tools: string[];
}

const CORPORA = {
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

/** Lays out a published package's Flow sources as a project, `copies` times over, and passes it to `use`. */
export async function withCorpus<Result>(
  name: CorpusName,
  copies: number,
  use: (dir: string, lines: number) => Promise<Result>,
): Promise<Result> {
  const { version, sources, libs, tools } = CORPORA[name];
  const dir = installed(name, [`${name}@${version}`, ...tools]);
  const published = path.join(dir, 'published');
  // Left in node_modules, the sources would be checked twice.
  if (!fs.existsSync(published)) fs.renameSync(path.join(dir, 'node_modules', name), published);
  const project = fs.mkdtempSync(path.join(CACHE, 'project-'));
  try {
    const filter = (file: string): boolean => !/\/dist$|\.d\.ts$|\/package\.json$/.test(file);
    fs.cpSync(path.join(published, libs), path.join(project, libs), { recursive: true });
    for (let copy = 0; copy < copies; copy++)
      for (const folder of sources)
        fs.cpSync(path.join(published, folder), path.join(project, `copy${copy}`, folder), { recursive: true, filter });
    fs.symlinkSync(path.join(dir, 'node_modules'), path.join(project, 'node_modules'));
    fs.writeFileSync(
      path.join(project, '.flowconfig'),
      `[ignore]\n.*/node_modules/.*/\\(tests?\\|fixtures\\)/.*\n[declarations]\n.*/node_modules/.*\n[libs]\n${libs}/\n`,
    );
    const texts = findFiles(project, JAVASCRIPT_FILES).map((file) => fs.readFileSync(path.join(project, file), 'utf8'));
    return await use(
      project,
      texts.reduce((sum, text) => sum + (text.includes('@flow') ? text.split('\n').length : 0), 0),
    );
  } finally {
    fs.rmSync(project, { recursive: true, force: true });
  }
}
