import { packageOf } from '../../../project/packages.ts';
import { isTypeRemover } from '../../../toolchain/compiler.ts';
import { patternMatcher } from '../references/renames.ts';
import type { Setup, Step } from '../setup.ts';
import type { Settings } from '../syntax/print.ts';
import { entriesOf, entryOf, textsIn, type TextNode, type EntryNode } from '../syntax/tree.ts';

const PATTERN_SETTINGS = [
  'testRegex',
  'testPathIgnorePatterns',
  'coveragePathIgnorePatterns',
  'transformIgnorePatterns',
];
const TEST_FILE = /(^|\/)__tests__\/|[./](test|spec)\.\w+$/;
const MOST_LISTED = 5;

/** Jest writes its regular expressions as strings. */
const followPatterns: Step = (file, { move }) => {
  const transforms = file.valuesOf('transform').flatMap(entriesOf);
  const isForeign = ({ value }: EntryNode): boolean => /node_modules\/(?!babel-jest)/.test(file.slice(value));
  const transformed = transforms.filter((entry) => !isForeign(entry));
  // A transform in some package's folder has Babel options of its own, which are for Flow.
  const foreign = transforms.find((entry) => isForeign(entry) && move.renames.followPattern(entry.name.value));
  if (foreign?.parent?.kind === 'object') file.addEntries(foreign.parent, { '\\.tsx?$': 'babel-jest' });
  const listed = PATTERN_SETTINGS.flatMap((name) => file.valuesOf(name)).flatMap(textsIn);
  for (const node of [...transformed.map(({ name }) => name), ...listed]) {
    file.setText(node, move.renames.followPattern(node.value) ?? node.value);
  }
};

const replaceTypeRemover: Step = (file, setup) => {
  const transforms = file.valuesOf('transform').flatMap(entriesOf);
  for (const { value } of transforms.filter((entry) => isTypeRemover(packageOf(file.moduleOf(entry.value) ?? '')))) {
    file.setValue(value, 'babel-jest');
    setup.needsBabel = true;
  }
};

/** A mapping that builds its path from the name leaves the extension to Jest. */
const followMappings: Step = (file, setup) => {
  for (const node of file.valuesOf('moduleNameMapper').flatMap(textsIn)) {
    const glob = node.value.replace(/\$\d/g, '**');
    const isFollowed = glob !== node.value && setup.move.renames.extensionsFor(glob, setup.foldersOf(file.file));
    if (isFollowed) file.setText(node, node.value.replace(/\.jsx?$/, ''));
  }
};

/** A pattern that kept TypeScript files from running as tests would now catch the tests themselves. */
const spareTests: Step = (file, setup) => {
  const { paths, filesAfter } = setup.move.renames;
  const converted = new Set(paths.values());
  const narrow = (node: TextNode): void => {
    const matches = patternMatcher(node.value);
    if (![...paths].some(([from, to]) => TEST_FILE.test(to) && matches(to) && !matches(from))) return;
    const meant = filesAfter.filter((other) => TEST_FILE.test(other) && matches(other) && !converted.has(other));
    const names = meant.map((other) => `/${other.replaceAll('.', '\\.')}$`);
    if (names.length === 0) file.remove([node]);
    else if (names.length <= MOST_LISTED) file.replace(node, names.map((name) => file.print(name)).join(', '));
    else setup.leaveToUser(file.file, node, 'this now ignores migrated tests', `narrow it to ${meant[0]} and its like`);
  };
  file.valuesOf('testPathIgnorePatterns').flatMap(textsIn).forEach(narrow);
};

function missingSettings(isSet: (name: string) => boolean, { move }: Setup): Settings {
  const { packages } = move.toolchain;
  const extensions = move.renames.extensions.map((extension) => extension.slice(1));
  const knowsTypeScript = !packages.isAt('jest', '<24');
  const triesJsonFirst = packages.isAt('jest', '<28') && move.jsonRivals.length > 0;
  const needsExtensions = !knowsTypeScript || triesJsonFirst || extensions.some((extension) => /^[cm]/.test(extension));
  const isNative = JSON.stringify(packages.manifests.get('')?.scripts ?? {}).includes('vm-modules');
  const unlessSet = (names: string[], isNeeded: boolean, value: Settings[string]): Settings =>
    isNeeded && !names.some(isSet) ? { [names[0]]: value } : {};
  return {
    ...unlessSet(['moduleFileExtensions'], needsExtensions, ['js', 'jsx', ...extensions, 'json', 'node']),
    ...unlessSet(['transform'], !knowsTypeScript, { '\\.[jt]sx?$': 'babel-jest' }),
    ...unlessSet(['testRegex', 'testMatch'], !knowsTypeScript, '(/__tests__/.*|[./](test|spec))\\.[jt]sx?$'),
    ...unlessSet(['extensionsToTreatAsEsm'], isNative, move.renames.extensions),
    ...unlessSet(['moduleNameMapper'], move.keepsImportExtensions, WITHOUT_EXTENSION),
  };
}

const WITHOUT_EXTENSION = { '^(\\.{1,2}/.*)\\.jsx?$': '$1' };

const addMissingSettings: Step = (file, setup) => {
  const isSetAnywhere = (name: string): boolean => file.valuesOf(name).length > 0;
  const mappings = setup.move.keepsImportExtensions ? file.valuesOf('moduleNameMapper') : [];
  for (const object of mappings) {
    const mapsExtensions = entriesOf(object).some(({ value }) => value.kind === 'text' && value.value === '$1');
    if (object.kind === 'object' && !mapsExtensions) file.addEntries(object, WITHOUT_EXTENSION);
  }
  // Jest hands none of the settings at the top to its projects.
  const projects = file
    .listsOf(file.settings, 'projects')
    .flatMap(({ children }) => children.map((item) => file.resolve(item)));
  const inline = projects.filter((project) => project.kind === 'object');
  for (const project of inline) {
    const hasSpread = project.children.some(({ kind }) => kind !== 'entry');
    const isSet = (name: string): boolean => (hasSpread ? isSetAnywhere(name) : entryOf(project, name) !== undefined);
    file.addEntries(project, missingSettings(isSet, setup));
  }
  if (inline.length > 0 && inline.length === projects.length) return;
  const missing = missingSettings(isSetAnywhere, setup);
  if (Object.keys(missing).length === 0 || file.addSettings(missing)) return;
  setup.leaveToUser(file.file, undefined, "Jest's settings are computed here", `add ${file.print(missing)}`);
};

export const JEST_STEPS = [replaceTypeRemover, followPatterns, followMappings, spareTests, addMissingSettings];
