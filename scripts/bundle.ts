// The second half of `npm run build`: after tsc, this bundles the command line, the converter's worker and the two
// pages.
import fs from 'node:fs';
import path from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { typeScriptGlobals } from '../checkers/typescript-globals.ts';
import { COMMAND_FILE } from '../project/own-package.ts';
import { relativePath } from '../project/paths.ts';
import { bundlePlayground } from './bundle-playground.ts';

const WORKER = 'dist/migrate/stages/convert/convert-worker.js';

/** A bundled module still finds the workers that lie beside its own file. */
const keepModuleUrls: Plugin = {
  name: 'keep-module-urls',
  setup({ onLoad }) {
    onLoad({ filter: /\.js$/ }, ({ path: file }) => {
      const base = "process.getBuiltinModule('node:url').pathToFileURL(__filename)";
      const url = `new URL('./${relativePath(path.dirname(COMMAND_FILE), file)}', ${base}).href`;
      return { contents: fs.readFileSync(file, 'utf8').replaceAll('import.meta.url', url) };
    });
  },
};

/** TypeScript is pinned, so its 3 MB of libraries need not be searched on every run. */
const listGlobals: Plugin = {
  name: 'list-globals',
  setup({ onLoad }) {
    onLoad({ filter: /typescript-globals\.[jt]s$/ }, () => ({
      contents: `export const typeScriptGlobals = () => new Set(${JSON.stringify([...typeScriptGlobals()])});`,
    }));
  },
};

// Loading a hundred ES modules would take a tenth of `convert`'s time.
const FOR_NODE: BuildOptions = { bundle: true, platform: 'node', packages: 'external' };

await Promise.all([
  bundlePlayground(),
  build({
    ...FOR_NODE,
    entryPoints: ['dist/cli/main.js'],
    outfile: COMMAND_FILE,
    format: 'cjs',
    supported: { 'dynamic-import': false },
    plugins: [listGlobals, keepModuleUrls],
  }),
  build({
    ...FOR_NODE,
    entryPoints: ['migrate/stages/convert/convert-worker.ts'],
    outfile: WORKER,
    format: 'esm',
    plugins: [listGlobals],
  }),
  build({
    entryPoints: ['report/html/page/main.ts', 'report/html/page/style.css'],
    outdir: 'dist/report/html/bundle',
    bundle: true,
    minify: true,
  }),
]);
