import type { Abilities } from '../../codemods/brand/context.ts';
import type { Toolchain } from '../../toolchain/toolchain.ts';

/** These run TypeScript only if it has no type error. */
const CHECKING_RUNNERS = ['ts-jest', 'ts-node', 'ts-node-dev', 'ts-mocha', 'ts-loader'];

export const checkingRunnerOf = ({ packages }: Toolchain): string | undefined =>
  CHECKING_RUNNERS.find((name) => packages.declares(name));

/** The forms that the project's TypeScript takes, and its Babel if it has one. */
export function abilitiesOf({ packages, compiler }: Toolchain): Abilities {
  const isUntried = compiler?.problem !== undefined;
  const refusesDeclare = isUntried || compiler?.typeScript?.declare === false;
  const earlyImports = packages.isAt('typescript', '<3.8') ? 'none' : 'statement';
  return {
    takesDeclare: !refusesDeclare && !packages.isAt('typescript', '<3.7'),
    typeImports: packages.isAt('typescript', '<4.5') ? earlyImports : 'inline',
  };
}
