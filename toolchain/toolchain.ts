import fs from 'node:fs';
import path from 'node:path';
import type { Manifest } from '../project/packages.ts';
import { commandsInFile, commandsOf, flagValues, isMakefile, workingFolder, type Command } from '../project/shell.ts';
import type { WorkspacePackage } from '../project/workspaces.ts';
import { groupBy } from '../support/group-by.ts';
import { findCompiler, type Compiler } from './compiler.ts';
import { findPackageManager, type PackageManager } from './package-manager.ts';
import { Packages } from './packages.ts';
import { RECOGNISERS, type ToolFile } from './tools.ts';

/** A command that one of the project's packages runs, from `folder`. */
export interface ScriptCommand extends Command {
  folder: string;
}

/** How a project is built, tested and installed. It is read once, and the stages share it. */
export interface Toolchain {
  packages: Packages;
  workspaces: readonly WorkspacePackage[];
  packageManager: PackageManager;
  compiler: Compiler | undefined;
  /** What resolves the modules of the product. Without a bundler, Node does. */
  bundlers: string[];
  testRunners: string[];
  configs: ToolFile[];
  /** Those of the shell scripts too. */
  commands: ScriptCommand[];
  /** The shell scripts and Makefiles that the packages run, each with the folder that it is run from. */
  shellScripts: Map<string, string>;
}

const BUNDLERS = {
  metro: ['metro', 'expo', '@react-native/metro-config', 'metro-react-native-babel-preset'],
  webpack: ['webpack', 'react-scripts', 'next'],
  rollup: ['rollup', '@preconstruct/cli', 'microbundle'],
  vite: ['vite', 'vitest'],
  parcel: ['parcel', 'parcel-bundler'],
};
const TEST_RUNNERS = {
  jest: ['jest', 'jest-cli', 'react-scripts'],
  mocha: ['mocha'],
  vitest: ['vitest'],
  ava: ['ava'],
};

/** The sections of package.json whose strings are command lines. */
export const COMMAND_SECTIONS = ['scripts', 'betterScripts', 'lint-staged', 'husky'];

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value ? Object.values(value).flatMap(stringsIn) : [];
}

const runFrom = (folder: string, command: Command): ScriptCommand => ({
  ...command,
  folder: workingFolder(folder, command),
});

const commandsIn = (folder: string, manifest: Manifest): ScriptCommand[] =>
  COMMAND_SECTIONS.flatMap((section) => stringsIn(manifest[section]))
    .flatMap(commandsOf)
    .map((command) => runFrom(folder, command));

function shellScriptsOf(commands: readonly ScriptCommand[], files: readonly string[]): Map<string, string> {
  const named = commands.flatMap(({ programWord, args, folder }) =>
    [programWord, ...args].map(
      ({ text }) => [path.posix.join(folder, text === 'make' ? 'Makefile' : text), folder] as const,
    ),
  );
  return new Map(named.filter(([file]) => (/\.(ba)?sh$/.test(file) || isMakefile(file)) && files.includes(file)));
}

function findConfigs(files: readonly string[], packages: Packages, commands: readonly ScriptCommand[]): ToolFile[] {
  const present = new Set(files);
  const named = RECOGNISERS.flatMap(([tool, { programs = [] }]) =>
    commands
      .filter(({ program }) => programs.includes(program))
      .flatMap((command) =>
        flagValues(command, ['-c', '--config', '--config-file']).map(({ text }) =>
          path.posix.join(command.folder, text),
        ),
      )
      .filter((file) => present.has(file))
      .map((file): ToolFile => ({ tool, file })),
  );
  const byName = files.flatMap((file): ToolFile[] => {
    const { dir, base } = path.posix.parse(file);
    const [tool] = RECOGNISERS.find(([, recogniser]) => recogniser.files.test(base)) ?? [];
    // Deeper in a package, `app.config.js` is as likely to be one of its modules.
    return tool && (tool !== 'other' || base.startsWith('.') || packages.manifests.has(dir)) ? [{ tool, file }] : [];
  });
  const sections = [...packages.manifests].flatMap(([folder, manifest]) =>
    RECOGNISERS.filter(([, { section }]) => section && manifest[section]).map(([tool, { section }]): ToolFile => ({
      tool,
      file: path.posix.join(folder, 'package.json'),
      section,
    })),
  );
  const whole = [...groupBy([...named, ...byName], ({ file }) => file).values()].map(([first]) => first);
  return [...whole, ...sections];
}

/**
 * `root` is `project` or an installed copy of it. `files` are all of the project's own, and `sample` is one that its
 * compiler compiles.
 */
export async function readToolchain(
  { project, root }: { project: string; root: string },
  files: readonly string[],
  workspaces: readonly WorkspacePackage[],
  sample: string,
): Promise<Toolchain> {
  const packages = new Packages(root, ['', ...workspaces.map(({ folder }) => folder)]);
  const direct = [...packages.manifests].flatMap(([folder, manifest]) => commandsIn(folder, manifest));
  const shellScripts = shellScriptsOf(direct, files);
  const inScripts = [...shellScripts].flatMap(([file, folder]) =>
    commandsInFile(file, fs.readFileSync(path.join(root, file), 'utf8')).map((command) => runFrom(folder, command)),
  );
  const commands = [...direct, ...inScripts];
  const configs = findConfigs(files, packages, commands);
  const inUse = (tools: Record<string, string[]>): string[] =>
    Object.keys(tools).filter((name) => packages.declares(...tools[name]) || configs.some(({ tool }) => tool === name));
  const isBabelConfigured = configs.some(({ tool }) => tool === 'babel');
  return {
    packages,
    workspaces,
    packageManager: await findPackageManager(project),
    compiler: await findCompiler(packages, isBabelConfigured, sample),
    bundlers: inUse(BUNDLERS),
    testRunners: inUse(TEST_RUNNERS),
    configs,
    commands,
    shellScripts,
  };
}
