// The originals and the results, each through the compiler that it has.
import { createRequire } from 'node:module';
import path from 'node:path';
import type { FileChange } from '../../../project/changes.ts';
import { readManifest } from '../../../project/packages.ts';
import { ScratchCopy } from '../../../project/scratch.ts';
import { compileWithBabel, type Compiled, type CompileJob } from '../../../toolchain/babel.ts';
import { babelFolderOf } from '../../../toolchain/compiler.ts';
import type { Packages } from '../../../toolchain/packages.ts';
import type { Prepared } from '../install/index.ts';

export interface CompiledPairs {
  /** In words. */
  compilers: string;
  before: Compiled[];
  after: Compiled[];
}

/** Until the project installs its own, flowshift's copies of these stand in. */
const LENT = [
  '@babel/core',
  '@babel/preset-typescript',
  '@babel/plugin-transform-typescript',
  '@babel/plugin-transform-modules-commonjs',
];

const ownCopyOf = (name: string): string =>
  path.dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));

const SAMPLE = 'export const value = [1][0]! as number;';

function removeTypes(packages: Packages, texts: readonly string[]): Compiled[] {
  const remove: (text: string, options: object) => object = createRequire(import.meta.url)(
    packages.installedAt('flow-remove-types')!,
  );
  return texts.map((text) => {
    try {
      return { code: remove(text, { all: true }).toString() };
    } catch (error) {
      return { problem: String(error) };
    }
  });
}

/** Why the project's compilers cannot be used for the proof, if they cannot. */
function obstacle({ plan: { toolchain, editsConfigs }, setup }: Prepared): string | undefined {
  const { compiler, bundlers, configs, packages } = toolchain;
  if (!compiler) return 'no compiler was found';
  if (compiler.problem) return `${compiler.name} could not be tried`;
  if (bundlers.includes('vite')) return 'Vite compiles only within a build';
  if (!editsConfigs && !compiler.typeScript) return `${compiler.name} is not set up for TypeScript`;
  if (compiler.name === 'Babel')
    return compiler.ofFramework || configs.some(({ tool }) => tool === 'babel')
      ? undefined
      : "Babel's options stand in scripts";
  return packages.installedAt('flow-remove-types') && setup.isBabelSwitched
    ? undefined
    : 'flow-remove-types has no known successor here';
}

/**
 * Compiles each source both ways, or says why that cannot be done. One Babel does both sides, so that they print alike.
 */
export async function compileBothWays(
  prepared: Prepared,
  changes: readonly FileChange[],
  sources: readonly FileChange[],
): Promise<CompiledPairs | string> {
  const reason = obstacle(prepared);
  if (reason) return reason;
  const { compiler, packages } = prepared.plan.toolchain;
  const {
    available,
    packages: { status, added },
  } = prepared.installed;
  const lent = status === 'needed' ? LENT.filter((name) => added.some((need) => need.name === name)) : [];
  const folder = lent.includes('@babel/core')
    ? ownCopyOf('@babel/core')
    : (compiler!.ofFramework?.folder ?? babelFolderOf(available) ?? ownCopyOf('@babel/core'));
  // A preset may import its helpers by their whole path, which leads into the project or into a copy of it.
  const withoutRoots = (compiled: Compiled): Compiled =>
    compiled.code === undefined
      ? compiled
      : { code: compiled.code.replaceAll(/(?<=['"])(\/|\w:)[^'"\n]*[\\/]node_modules(?=[\\/])/g, '') };
  const compile = async (root: string, jobs: Omit<CompileJob, 'environment'>[]): Promise<Compiled[]> => {
    const compiled = await compileWithBabel(root, {
      folder,
      options: compiler!.ofFramework?.options ?? { babelrcRoots: true },
      jobs: jobs.map((job) => ({ ...job, environment: 'production' })),
    });
    return compiled.map(withoutRoots);
  };

  const copy = new ScratchCopy(available.root, 'link');
  try {
    copy.apply(changes);
    for (const name of lent) copy.lend(name, ownCopyOf(name));
    const originals = sources.map((source) => ({ file: source.path, text: source.before! }));
    const results = sources.map((source) => ({ file: source.newPath, text: source.after! }));
    const [before, [sample, ...after]] = await Promise.all([
      compiler!.name === 'Babel'
        ? compile(packages.root, originals)
        : removeTypes(
            packages,
            originals.map(({ text }) => text),
          ),
      compile(copy.root, [{ file: results[0].file, text: SAMPLE }, ...results]),
    ]);
    if (sample.problem && !sample.isIgnored)
      return `Babel, as it will be configured, cannot compile TypeScript: ${sample.problem}`;
    const babel = `Babel ${readManifest(folder).version ?? 'of Next.js'}`;
    return {
      compilers: compiler!.name === 'Babel' ? babel : `${compiler!.name} ${compiler!.version} and ${babel}`,
      before,
      after,
    };
  } finally {
    copy.dispose();
  }
}
