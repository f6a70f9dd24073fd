// What is known beforehand to break the build, and that no edit of the configuration mends.
import { CannotRun } from '../../../project/errors.ts';
import { buildsWithReactScripts } from '../../../toolchain/compiler.ts';
import type { Toolchain } from '../../../toolchain/toolchain.ts';

/** Babel 6 with settings or a command of the project's own. Jest 23 and its like bring one that compiles nothing. */
function usesBabel6({ packages, configs, commands }: Toolchain): boolean {
  const isUsed = configs.some(({ tool }) => tool === 'babel') || commands.some(({ program }) => program === 'babel');
  const isSix = (name: string): boolean => packages.isAt(name, '<7.0.0-0');
  if (!isUsed || packages.declares('@babel/core')) return false;
  const declared = packages.declared.filter((name) =>
    /^babel-(core|cli|register|preset-(env|es20\d\d|flow|react))$/.test(name),
  );
  return packages.installedAt('@babel/core')
    ? declared.some((name) => /core|cli/.test(name) && isSix(name))
    : declared.some(isSix);
}

function obstacleIn(toolchain: Toolchain): string | undefined {
  const { packages } = toolchain;
  // It pins its Babel, and this version was the first whose Babel reads `import type`.
  if (buildsWithReactScripts(packages) && packages.isAt('react-scripts', '<3.4.1')) {
    return `react-scripts ${packages.versionOf('react-scripts')} cannot build today's TypeScript. First upgrade it to 4 or 5.`;
  }
  return usesBabel6(toolchain)
    ? 'Babel 6 cannot compile TypeScript. First upgrade to Babel 7 (`npx babel-upgrade --write`), and see that the tests pass.'
    : undefined;
}

export function assertCanBuild(toolchain: Toolchain): void {
  const obstacle = obstacleIn(toolchain);
  if (obstacle) throw new CannotRun(`${obstacle} Nothing was changed. --no-configs converts the sources all the same.`);
}
