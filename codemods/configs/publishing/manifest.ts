// What a package's manifest says of its declarations, and the scripts that write them.
import path from 'node:path';
import picomatch from 'picomatch';
import { commandsOf, RUNNERS } from '../../../project/shell.ts';
import { groupBy } from '../../../support/group-by.ts';
import { freshName } from '../../fresh-name.ts';
import { Setup, type Step, type Target } from '../setup.ts';
import type { ConfigFile } from '../syntax/config-file.ts';
import { entriesOf, entryOf, isUnderKey, textsIn, type TextNode } from '../syntax/tree.ts';
import type { Layout } from './layout.ts';
import type { Shipment } from './shipment.ts';

/** Of the scripts that may build a package, the likeliest first. */
const BUILD_SCRIPTS = ['build', 'compile', 'prepare', 'prepublishOnly', 'prepublish', 'prepack'];

export const nameInTypes =
  ({ entries }: Shipment, layout: Layout): Step =>
  (file) => {
    const fields = entriesOf(file.scope);
    const last = fields.findLastIndex(({ name }) => /^(version|main|module|jsnext:main)$/.test(name.value));
    if (file.scope?.kind === 'object') file.addEntries(file.scope, { types: layout.typesOf(entries[0]) }, last + 1);
  };

/** Conditions that share their types get one `types`, ahead of them. Any other target gets its own. */
export const nameInExports =
  ({ entries }: Shipment, layout: Layout): Step =>
  (file) => {
    const targets = textsIn(entryOf(file.scope, 'exports')?.value);
    const typesOf = (node: TextNode): string | undefined => {
      const entry = entries.find(({ target }) => target === path.posix.normalize(node.value));
      const isImported = targets.every((other) => other.value !== node.value || isUnderKey(other, /^(import|module)$/));
      return entry && `./${layout.typesOf(entry, isImported)}`;
    };
    for (const [conditions, nodes] of groupBy(targets, (node) =>
      /^(\.|exports$)/.test(node.key ?? '.') ? node : node.parent!.parent!,
    )) {
      const types = [...new Set(nodes.map(typesOf))];
      const isShared =
        conditions.kind === 'object' && conditions.children.length === nodes.length && types.length === 1;
      if (isShared && types[0]) file.addEntries(conditions, { types: types[0] }, 0);
      else
        for (const node of nodes.filter((one) => typesOf(one) && one.key))
          file.setValue(node, { types: typesOf(node), default: node.value });
    }
  };

export const nameInFiles =
  (layout: Layout): Step =>
  (file) => {
    const [list] = file.listsOf(file.scope, 'files');
    const places = textsIn(list).map(({ value }) => value.replace(/^\.?\/|\/$/g, ''));
    const deepest = path.posix.join(layout.packedFolder, 'folder/file.d.mts');
    const isPacked = places.some(
      (place) => place !== '' && !place.startsWith('!') && picomatch.isMatch(deepest, [place, `${place}/**`]),
    );
    const pattern = layout.isSetApart ? layout.packedFolder : path.posix.join(layout.packedFolder, '**/*.d.*ts');
    if (list && !isPacked) file.addItems(list, [pattern]);
  };

const linesOf = (file: ConfigFile): TextNode[] => textsIn(entryOf(file.scope, 'scripts')?.value);

function addScript(file: ConfigFile, name: string, line: string, after?: TextNode): void {
  const scripts = entryOf(file.scope, 'scripts')?.value;
  if (scripts?.kind !== 'object') return void file.addSettings({ scripts: { [name]: line } });
  file.addEntries(scripts, { [name]: line }, after && scripts.children.indexOf(after.parent!) + 1);
}

/** Has the package's build end with these commands. Without a script for that, they run before it is packed. */
export const endBuildWith =
  (commands: readonly string[]): Step =>
  (file) => {
    const lines = linesOf(file);
    const missing = commands.filter((command) => !lines.some(({ value }) => value.includes(command))).join(' && ');
    const [build] = BUILD_SCRIPTS.flatMap((name) => lines.filter(({ key }) => key === name));
    if (missing && build) file.setText(build, `${build.value} && ${missing}`);
    else if (missing) addScript(file, 'prepack', missing);
  };

/** Whether the root's build script builds this workspace, which has none of its own. */
export function isBuiltByRoot({ folder }: Shipment, { move }: Setup): boolean {
  const hasBuild = (owner: string): boolean =>
    BUILD_SCRIPTS.some((name) => move.toolchain.packages.manifests.get(owner)?.scripts?.[name]);
  return !hasBuild(folder) && hasBuild('');
}

/** Whether a pattern in a build script, such as `build:*`, calls a script of this name. */
function isCalledByPattern(name: string, scripts: Record<string, string>): boolean {
  const patterns = BUILD_SCRIPTS.flatMap((script) => commandsOf(scripts[script] ?? ''))
    .filter(({ program }) => RUNNERS.test(program))
    .flatMap(({ args }) => args.map(({ text }) => text).filter((word) => word.includes('*')));
  return picomatch.isMatch(name, patterns);
}

export const manifestOf = (folder: string): Target => ({
  tool: 'manifest',
  file: path.posix.join(folder, 'package.json'),
});

/** Gives the package a script, and has the build call it. */
export function addToBuild(shipment: Shipment, wanted: string, line: string, setup: Setup): void {
  const { packages, packageManager } = setup.move.toolchain;
  const { scripts = {} } = packages.manifests.get(shipment.folder) ?? {};
  if (scripts[wanted] === line) return;
  const name = freshName(wanted, (other) => Object.hasOwn(scripts, other));
  const add: Step = (file) =>
    addScript(
      file,
      name,
      line,
      linesOf(file).findLast(({ key }) => /^build(:|$)/.test(key!)),
    );
  setup.run('published-types', manifestOf(shipment.folder), [add]);
  if (isBuiltByRoot(shipment, setup)) {
    // Unlike Yarn 1, npm can pass by the workspaces that lack the script.
    const inEach = packageManager.name === 'pnpm' ? `pnpm -r run ${name}` : `npm run ${name} --workspaces --if-present`;
    setup.run('published-types', manifestOf(''), [endBuildWith([inEach])]);
  } else if (!isCalledByPattern(name, scripts))
    setup.run('published-types', manifestOf(shipment.folder), [endBuildWith([`${packageManager.name} run ${name}`])]);
}
