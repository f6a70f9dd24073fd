import os from 'node:os';
import path from 'node:path';
import { packageFile } from '../project/own-package.ts';
import { digits } from '../report/count.ts';
import { benchBrand } from './brand.ts';
import { installed, withCorpus, type CorpusName } from './corpora.ts';
import { benchGrowth } from './growth.ts';
import { CLI, describe, measure } from './measure.ts';
import { benchPlayground } from './playground.ts';
import { benchReport } from './report.ts';
import { benchResults } from './results.ts';

const ROUNDS = 9;
/** The status with which Flow and tsc end a check that finds errors. */
const FOUND_ERRORS = 2;
/** Copies of mapbox-gl that make a quarter of a million lines, and a million. */
const SIZES = [5, 19];

async function againstFlowToTs(): Promise<void> {
  const rival = path.join(installed('flow-to-ts', ['@khanacademy/flow-to-ts@0.5.2']), 'node_modules/.bin/flow-to-ts');
  const commands = [
    [CLI, 'convert', 'copy0', '--write'],
    [rival, '--write', '--delete-source', 'copy0/**/*.js'],
  ];
  const times: number[][] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, command] of commands.entries())
      times[index].push((await withCorpus('mapbox-gl', 1, (dir) => measure(command, dir))).seconds);
  }
  const [ours, theirs] = times.map((list) => list.toSorted((a, b) => a - b)[ROUNDS >> 1]);
  console.log(
    `convert mapbox-gl, median of ${ROUNDS}: ` +
      `flowshift ${ours.toFixed(2)} s, flow-to-ts ${theirs.toFixed(2)} s, ${(theirs / ours).toFixed(1)} times as fast`,
  );
}

async function timed(command: string, name: CorpusName, copies: number): Promise<void> {
  await withCorpus(name, copies, async (dir, lines) => {
    const measured = await measure([CLI, command, '.', '--write'], dir);
    console.log(`${command} ${name} ×${copies}, ${digits(lines)} lines: ${describe(measured)}`);
  });
}

/** No migration can take less than one check of the Flow and one of the result. */
async function againstCheckers(name: CorpusName): Promise<void> {
  await withCorpus(name, 1, async (dir, lines) => {
    const flow = await measure(['node_modules/flow-bin/cli.js', 'full-check', '--show-all-errors'], dir, FOUND_ERRORS);
    const migration = await measure([CLI, 'migrate', '.', '--write'], dir);
    const tsc = await measure([packageFile('bin/tsc', 'typescript'), '--noEmit'], dir, FOUND_ERRORS);
    const ratio = migration.seconds / (flow.seconds + tsc.seconds);
    console.log(`migrate ${name}, ${digits(lines)} lines: ${describe(migration)}`);
    console.log(`Flow ${describe(flow)}; tsc ${describe(tsc)}; migrate takes ${ratio.toFixed(1)} times their sum`);
  });
}

const BENCHMARKS: Record<string, () => Promise<void>> = {
  async convert() {
    await againstFlowToTs();
    for (const copies of SIZES) await timed('convert', 'mapbox-gl', copies);
  },
  async migrate() {
    await timed('migrate', 'mapbox-gl', 1);
    await againstCheckers('react-native');
  },
  growth: benchGrowth,
  results: benchResults,
  brand: benchBrand,
  report: benchReport,
  playground: benchPlayground,
  async scale() {
    for (const copies of SIZES) await timed('migrate', 'mapbox-gl', copies);
  },
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
if (chosen.some((name) => !Object.hasOwn(BENCHMARKS, name)))
  throw new Error(`the benchmarks are: ${Object.keys(BENCHMARKS).join(', ')}`);
console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.version}`);
for (const name of chosen) await BENCHMARKS[name]();
