// The files that configure or run the project's tools, and those that Node loads with no compiler in between.
import path from 'node:path';
import type { Target } from '../../../codemods/configs/setup.ts';
import { ConfigFile } from '../../../codemods/configs/syntax/config-file.ts';
import { entriesOf, isUnderKey, textsIn, ancestorsOf, type ConfigNode } from '../../../codemods/configs/syntax/tree.ts';
import { isRegister } from '../../../codemods/configs/tools/register.ts';
import { findModule, importedFiles, specifiersIn } from '../../../project/imports.ts';
import { isJavaScript } from '../../../project/paths.ts';
import { flagValues } from '../../../project/shell.ts';
import { anyOf } from '../../../support/any-of.ts';
import { needsCompiler } from '../../../toolchain/plain-javascript.ts';
import type { ScriptCommand, Toolchain } from '../../../toolchain/toolchain.ts';
import type { ToolFile } from '../../../toolchain/tools.ts';
import type { Survey } from './survey.ts';
import type { Evidence } from './uncompiled/evidence.ts';

export interface Tooling {
  /** Why each of these files must stay JavaScript. */
  loaded: ReadonlyMap<string, string>;
  targets: readonly Target[];
}

const JEST_LOADS = anyOf(`
  transform hasteImplModulePath resolver snapshotResolver testEnvironment runner testRunner reporters
  testSequencer testResultsProcessor dependencyExtractor watchPlugins preset`);

/** By tool, the settings that name a module which the tool loads itself. */
const LOADING_KEYS: Partial<Record<ToolFile['tool'], RegExp>> = {
  jest: new RegExp(`^${JEST_LOADS}$`),
  babel: /^(plugins|presets|extends)$/,
  eslint: /^(extends|parser)$/,
  metro: /Path$/,
  webpack: /^(use|loaders?)$/,
};
const BUILD_TOOL = /^(@babel\/(core|register)|flow-remove-types|webpack|rollup|gulp|vite|metro)(\/|$)/;
const ASSET_PATTERN = /\b(s?css|less|svg|png|jpe?g|gif)\b/;

interface Entry {
  file: string | undefined;
  reason: string;
  /** How its code is rewritten. Unset for the product's own code. */
  tool?: Target['tool'];
}

function namedBySettings(config: ToolFile, survey: Survey): Entry[] {
  const keys = LOADING_KEYS[config.tool];
  const text = keys && survey.read(config.file)?.text;
  const file = text ? ConfigFile.parse(config.file, text, config.section) : undefined;
  if (!file) return [];
  const moduleAt = (written: string): string | undefined =>
    /^(\.|<rootDir>)/.test(written)
      ? findModule(path.posix.join(file.folder, written.replace('<rootDir>', '')), survey)
      : workspaceMain(written, survey);
  const tool = config.tool === 'jest' ? 'jest-module' : 'script';
  // The strings in a plugin's options are its own business.
  const isOption = (node: ConfigNode): boolean =>
    config.tool === 'babel' &&
    ancestorsOf(node).some(
      ({ kind, parent }) => kind === 'object' && parent?.kind === 'list' && parent.children[0].kind !== 'object',
    );
  const loaded = textsIn(file.scope).filter((node) => isUnderKey(node, keys!) && !isOption(node));
  const stubs = file
    .valuesOf('moduleNameMapper')
    .flatMap(entriesOf)
    .filter(({ name }) => ASSET_PATTERN.test(name.value));
  return [
    ...loaded.map(({ value }): Entry => ({
      file: moduleAt(value),
      reason: `${config.file} has ${config.tool} load it`,
      tool,
    })),
    ...stubs
      .flatMap(({ value }) => textsIn(value))
      .map(({ value }) => ({ file: moduleAt(value), reason: "Jest's stand-in for assets" })),
  ];
}

function workspaceMain(name: string, survey: Survey): string | undefined {
  const member = survey.workspaces.find((other) => other.name === name);
  return member && findModule(path.posix.join(member.folder, member.main ?? 'index'), survey);
}

function namedByCommand(command: ScriptCommand, survey: Survey, { packages }: Toolchain): Entry[] {
  const moduleAt = (written: string): string | undefined => {
    const place = written === '.' ? (packages.manifests.get(command.folder)?.main ?? 'index') : written;
    return findModule(path.posix.join(command.folder, place), survey);
  };
  const hooks = flagValues(command, ['-r', '--require', '--import', '--loader']);
  const isCompiled = hooks.some(({ text }) => isRegister(text));
  const script = command.args.find((word) => !word.text.startsWith('-') && !hooks.some(({ end }) => end === word.end));
  const runsNode = /^(node|nodemon)$/.test(command.program) && script && !isCompiled;
  const reason = 'a script has Node load it';
  const tool = 'program' as const;
  return [
    ...(isCompiled ? [] : hooks.map(({ text }) => ({ file: moduleAt(text), reason, tool }))),
    ...(runsNode ? [{ file: moduleAt(script.text), reason, tool }] : []),
    ...(isJavaScript(command.program) ? [{ file: moduleAt(command.programWord.text), reason, tool }] : []),
  ];
}

function binsOf(survey: Survey, { packages }: Toolchain): Entry[] {
  return [...packages.manifests].flatMap(([folder, { bin = {} }]) =>
    (typeof bin === 'string' ? [bin] : Object.values(bin)).map((file) => ({
      file: findModule(path.posix.join(folder, file), survey),
      reason: 'a bin script, which Node loads',
    })),
  );
}

/** A page's scripts, where no bundler reads the page; and the entry that React Native's native projects name. */
function otherEntries(survey: Survey, { packages, bundlers }: Toolchain): Entry[] {
  const readsPages = bundlers.includes('vite') || bundlers.includes('parcel');
  const pages = readsPages ? [] : survey.files.filter((file) => /\.html?$/.test(file));
  const scripts = pages.flatMap((page) =>
    [...(survey.read(page)?.text ?? '').matchAll(/<script\b[^>]*\bsrc=["']?([\w./-]+)/g)].map(([, source]) => ({
      file: findModule(path.posix.join(path.posix.dirname(page), source), survey),
      reason: `${page} has the browser load it`,
    })),
  );
  const isNativeApp = packages.declares('react-native') && survey.files.some((file) => /^(android|ios)\//.test(file));
  const entry = {
    file: isNativeApp ? findModule('index.js', survey) : undefined,
    reason: 'the native projects name it',
  };
  return [...scripts, entry];
}

/** These Babel plugins have Node run a module while they compile. */
function runAtCompileTime(survey: Survey, files: readonly string[]): Entry[] {
  return files.filter(isJavaScript).flatMap((file) =>
    [...(survey.read(file)?.text ?? '').matchAll(/\b(codegen|preval)(?:\.require\(| *\*\/ *)['"](\.[^'"]*)/g)].map(
      ([, plugin, specifier]) => ({
        file: findModule(path.posix.join(path.posix.dirname(file), specifier), survey),
        reason: `Babel's ${plugin} plugin has Node load it`,
      }),
    ),
  );
}

export function findTooling(
  survey: Survey,
  toolchain: Toolchain,
  ownFiles: readonly string[],
  evidence: readonly Evidence[],
): Tooling {
  const textOf = (file: string): string => survey.read(file)?.text ?? '';
  const registers = (file: string): boolean =>
    textOf(file).includes('/register') && specifiersIn(textOf(file)).some(isRegister);
  const pending: Entry[] = [
    ...toolchain.configs
      .filter(({ section }) => !section)
      .map(({ file, tool }) => ({ file, tool, reason: 'a configuration file' })),
    ...ownFiles
      .filter((file) => isJavaScript(file) && registers(file) && !needsCompiler(textOf(file)))
      .map((file): Entry => ({ file, tool: 'script', reason: 'it registers the compiler' })),
    ...toolchain.configs.flatMap((config) => namedBySettings(config, survey)),
    ...binsOf(survey, toolchain),
    ...toolchain.commands.flatMap((command) => namedByCommand(command, survey, toolchain)),
    ...otherEntries(survey, toolchain),
    ...runAtCompileTime(survey, ownFiles),
    ...evidence,
  ];
  const loaded = new Map<string, string>();
  const targets: Target[] = [];
  for (const { file, reason, tool } of pending) {
    if (!file || loaded.has(file)) continue;
    loaded.set(file, reason);
    const drivesBuild = tool === 'program' && specifiersIn(textOf(file)).some((name) => BUILD_TOOL.test(name));
    if (tool) targets.push({ tool: drivesBuild ? 'script' : tool, file });
    if (!isJavaScript(file)) continue;
    const members = specifiersIn(textOf(file)).flatMap((name) => (tool && workspaceMain(name, survey)) || []);
    for (const imported of [...importedFiles(file, textOf(file), survey), ...members]) {
      const isSource = /(^|\/)(src|lib)\//.test(imported) && !file.startsWith(path.posix.dirname(imported));
      // What only a compiler can read is not loaded directly, and nor is what a require hook is there for.
      if (!isJavaScript(imported) || needsCompiler(textOf(imported)) || (isSource && registers(file))) continue;
      pending.push({ file: imported, reason: `${file} loads it`, tool: isSource ? undefined : tool });
    }
  }
  const manifests = [...toolchain.packages.manifests.keys()].map((folder) => path.posix.join(folder, 'package.json'));
  const unconfigured = (['jest', 'ava', 'nyc'] as const).filter(
    (name) => toolchain.packages.declares(name) && !toolchain.configs.some(({ tool }) => tool === name),
  );
  return {
    loaded,
    targets: [
      ...manifests.filter(survey.has).map((file): Target => ({ tool: 'manifest', file })),
      ...toolchain.configs.filter(({ section }) => section),
      ...unconfigured.map((tool) => ({ tool, file: 'package.json', section: tool })),
      ...targets,
    ],
  };
}
