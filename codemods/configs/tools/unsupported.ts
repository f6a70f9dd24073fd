// What the migration cannot put right by itself, said with its place.
import path from 'node:path';
import type { Setup, Step } from '../setup.ts';
import { entryOf, textsIn, type TextNode } from '../syntax/tree.ts';

/** Tools that bring a compiler of their own, which no configuration reaches. */
const CLOSED_TOOLS = [
  {
    name: 'react-scripts',
    below: '5',
    why: 'its own Babel cannot read this TypeScript',
    edit: 'upgrade react-scripts to 5; or, if it only runs the tests, remove it, add jest@29 and jest-environment-jsdom@29, and run `jest --env=jsdom`',
  },
  {
    name: '@preconstruct/cli',
    below: '2',
    why: 'its own Babel cannot read this TypeScript',
    edit: 'upgrade @preconstruct/cli to 2',
  },
  {
    name: 'babel-core',
    below: '7.0.0-0',
    why: 'Babel 6 cannot read TypeScript',
    edit: 'upgrade to Babel 7 (`npx babel-upgrade --write`), undo this migration, and run it again',
    unless: '@babel/core',
  },
  {
    name: 'gulp-flow-remove-types',
    below: '99',
    why: 'it cannot read TypeScript',
    edit: 'put gulp-babel with @babel/preset-typescript in its place',
  },
];

export const noteClosedTools: Step = (file, setup) => {
  const { packages } = setup.move.toolchain;
  for (const { name, below, why, edit, unless = '' } of CLOSED_TOOLS) {
    const entry = file
      .all('entry')
      .find((other) => other.name.value === name && other.parent?.key?.endsWith('ependencies'));
    if (!entry || !packages.isAt(name, `<${below}`) || packages.declares(unless)) continue;
    setup.leaveToUser(file.file, entry, `${name} ${packages.versionOf(name)}: ${why}`, edit);
  }
};

/** A published package whose entry is a source needs a build now. */
export const noteSourceEntry: Step = (file, setup) => {
  const main = entryOf(file.scope, 'main')?.value;
  const isPrivate = setup.move.toolchain.packages.manifests.get(file.folder === '.' ? '' : file.folder)?.private;
  if (main?.kind !== 'text' || isPrivate || !/(?<!\.d)\.[cm]?tsx?$/.test(main.value)) return;
  const why = 'the package is published as its sources, and Node cannot load TypeScript from node_modules';
  setup.leaveToUser(
    file.file,
    main,
    why,
    `compile ${path.posix.dirname(main.value)}/ when packing, and point "main" at the output`,
  );
};

const staysFlow = ({ move }: Setup): boolean => move.renames.filesAfter.some((file) => file.endsWith('.js.flow'));

export const notePublishedFlow: Step = (file, setup, { tool }) => {
  const publishes = ({ value }: TextNode): boolean => /\.js\.flow\b/.test(value);
  const [node] = tool === 'jest-module' || staysFlow(setup) ? [] : textsIn(file.scope).filter(publishes);
  if (!node) return;
  const why = 'this publishes Flow types for sources that are TypeScript now';
  setup.leaveToUser(
    file.file,
    node,
    why,
    'remove this step, and publish the output of `tsc --declaration` in its place',
  );
};
