// What is known beforehand to break the build, and that no edit of the configuration mends.
import { CannotRun } from '../../../project/errors.ts';
import { buildsWithReactScripts } from '../../../toolchain/compiler.ts';
import type { Toolchain } from '../../../toolchain/toolchain.ts';

/** Babel 6 with settings or a command of the project's own. Jest 23 and its like bring one that compiles nothing. */
function usesBabel6({ packages, configs, commands }: Toolchain): boolean {
  const isSix = (name: string): boolean => packages.declares(name) && packages.isAt(name, '<7.0.0-0');
  // The command is that of Babel 6, whichever Babel the tests have.
  if (commands.some(({ program }) => program === 'babel') && isSix('babel-cli') && !packages.declares('@babel/cli'))
    return true;
  if (packages.declares('@babel/core') || !configs.some(({ tool }) => tool === 'babel')) return false;
  const presets = packages.declared.filter((name) => /^babel-preset-(env|es20\d\d|flow|react)$/.test(name));
  return isSix('babel-core') || (!packages.installedAt('@babel/core') && presets.some(isSix));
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
