// What the migration cannot put right by itself, said with its place.
import path from 'node:path';
import semver from 'semver';
import { isUnder } from '../../../project/paths.ts';
import type { Step } from '../setup.ts';
import { entriesOf, entryOf, textsIn } from '../syntax/tree.ts';

const JEST_TRANSFORM =
  "exports.process = (code, filename) => require('@babel/core').transformSync(code, " +
  "{ filename, presets: ['@babel/preset-react'], plugins: ['jest-hoist'], retainLines: true }).code;";
const JEST_FLAGS = [
  `--transform='{"[.][jt]sx?$":"./jest-transform.js"}'`,
  '--moduleFileExtensions js jsx ts tsx json',
  "--testMatch '**/src/**/__tests__/**/*.[jt]s?(x)' '**/src/**/?(*.)(spec|test).[jt]s?(x)'",
];

/** A tool that no rule configures, or that brings a compiler of its own. */
interface ClosedTool {
  name: string;
  program: string;
  /** The versions that need a hand. */
  range: string;
  why: string;
  edit: string;
  /** What to do instead where it only runs the tests. */
  forTests?: string;
}

const OWN_BABEL = 'its own Babel cannot read this TypeScript';

const notConfigured = (name: string, program = name): ClosedTool => ({
  name,
  program,
  range: '*',
  why: 'flowshift does not configure it',
  edit: 'see that it finds and compiles .ts and .tsx files, with Babel 7.20 or later',
});

const CLOSED_TOOLS: ClosedTool[] = [
  {
    name: 'react-scripts',
    program: 'react-scripts',
    range: '<5',
    why: OWN_BABEL,
    edit: 'upgrade react-scripts to 5',
    forTests: [
      "have it use the project's Babel:",
      '1. add the package @babel/preset-react@7',
      `2. create jest-transform.js: ${JEST_TRANSFORM}`,
      `3. append to \`react-scripts test\`: ${JEST_FLAGS.join(' ')}`,
    ].join('\n'),
  },
  {
    name: '@preconstruct/cli',
    program: 'preconstruct',
    range: '*',
    why: 'it compiles with a @babel/core of its own, and its links name the old files',
    edit: [
      `1. add "**/@preconstruct/**/@babel/core": "~7.20.12" to "resolutions", if its own is older`,
      '2. delete node_modules/@preconstruct, and install',
      '3. run `preconstruct dev`',
    ].join('\n'),
  },
  { ...notConfigured('@storybook/react', 'start-storybook'), range: '<6' },
  ...['gatsby', 'razzle', 'karma', 'jasmine', 'browserify', 'nwb', 'kcd-scripts'].map((name) => notConfigured(name)),
  notConfigured('parcel-bundler', 'parcel'),
  notConfigured('gulp-flow-remove-types', 'gulp'),
];

export const noteClosedTools: Step = (file, setup) => {
  const { toolchain, renames } = setup.move;
  const folder = file.folder === '.' ? '' : file.folder;
  if (![...renames.paths.keys()].some((source) => isUnder(source, folder))) return;
  for (const { name, program, range, why, edit, forTests } of CLOSED_TOOLS) {
    const uses = toolchain.commands.filter((command) => command.folder === folder && command.program === program);
    if (uses.length === 0 || !toolchain.packages.declares(name) || !toolchain.packages.isAt(name, range)) continue;
    // The output was written for its Babel.
    if (name === 'react-scripts' && toolchain.compiler?.ofFramework?.syntax?.importType) continue;
    const script = textsIn(entryOf(file.scope, 'scripts')).find(({ value }) => value.includes(program));
    const onlyTests = uses.every(({ args }) => args[0]?.text === 'test') && toolchain.packages.declares('@babel/core');
    setup.leaveToUser(
      file.file,
      script,
      `${name} ${toolchain.packages.versionOf(name)}: ${why}`,
      (onlyTests && forTests) || edit,
    );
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
    `compile ${path.posix.dirname(main.value)}/ when packing, and point "main" at the output; if it is not published, mark it "private"`,
  );
};

/** What Babel 7.20 needs of packages that a project may have pinned for all its dependencies. */
const NEEDED_BY_BABEL = [
  { name: /(^|\/)browserslist$/, range: '>=4.24' },
  { name: /(^|\/)@babel\/(core|parser|types|traverse|generator)$/, range: '>=7.20' },
];

export const noteOldPins: Step = (file, setup) => {
  const pins = setup.needs.has('@babel/core')
    ? ['resolutions', 'overrides'].flatMap((name) => entriesOf(entryOf(file.scope, name)?.value))
    : [];
  for (const pin of pins) {
    const pinned = pin.value.kind === 'text' ? semver.validRange(pin.value.value) : undefined;
    const isTooOld =
      pinned &&
      NEEDED_BY_BABEL.some(({ name, range }) => name.test(pin.name.value) && !semver.intersects(pinned, range));
    if (isTooOld)
      setup.leaveToUser(
        file.file,
        pin,
        'the upgraded Babel cannot run with this pin',
        `remove ${file.slice(pin)}, and install`,
      );
  }
};

/** Snapshots of source maps hold the sources; those of Babel plugins hold what Babel's version prints. */
export const noteSnapshots: Step = (file, setup) => {
  const { filesAfter } = setup.move.renames;
  const isBabelUpgraded = setup.needs.has('@babel/core');
  const changing = filesAfter.filter((other) => {
    const text = other.endsWith('.snap') ? (setup.textOf(other) ?? '') : '';
    return (
      text.includes('sourceMappingURL=data:') ||
      (isBabelUpgraded && /(^|\/)babel-(plugin|preset)-/.test(other) && text !== '')
    );
  });
  if (changing.length === 0) return;
  const which = `${changing.length} snapshot file(s), such as ${changing[0]}`;
  const why = `${which}, hold source maps or Babel's output, which change`;
  setup.leaveToUser(file.file, entryOf(file.scope, 'scripts'), why, 'run Jest with -u, and read the diff');
};
