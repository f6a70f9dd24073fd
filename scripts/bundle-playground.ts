import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import type { Example } from '../playground/protocol.ts';
import { importedFiles } from '../project/imports.ts';

const FOLDER = 'dist/playground/bundle';
/** The menu opens with the examples that the others build on. */
const FIRST = ['optional', 'type-wrapper', 'temperature', 'request-data'];
/** The playground shows each verdict itself. */
const FOR_COMPARE = /^ *\/\/ (\$FlowExpectedError|only-flow|only-typescript).*\n/gm;

/** Those that stand alone, since the playground has one file. */
function examples(): Example[] {
  const files = new Set(fs.readdirSync('flow'));
  const names = new Set([...FIRST, ...[...files].map((file) => path.parse(file).name)]);
  return [...names]
    .map((name) => ({ name, flow: fs.readFileSync(`flow/${name}.js`, 'utf8').replaceAll(FOR_COMPARE, '') }))
    .filter(({ name, flow }) => importedFiles(`${name}.js`, flow, files).length === 0);
}

function licencesOf(inputs: readonly string[]): string {
  const packages = new Set(inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const textOf = (folder: string): string => fs.readFileSync(`${folder}/LICENSE`, 'utf8');
  return [...packages].map((folder) => `${folder.replace(/.*node_modules\//, '')}\n\n${textOf(folder)}`).join('\n\n');
}

export async function bundlePlayground(): Promise<void> {
  const { metafile } = await build({
    entryPoints: ['playground/page/main.ts', 'playground/page/style.css'],
    outdir: FOLDER,
    format: 'esm',
    bundle: true,
    minify: true,
    metafile: true,
  });
  fs.writeFileSync(`${FOLDER}/examples.json`, JSON.stringify(examples()));
  fs.writeFileSync(`${FOLDER}/licenses.txt`, licencesOf(Object.keys(metafile.inputs)));
}
