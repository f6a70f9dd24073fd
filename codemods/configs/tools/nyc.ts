// Before version 15, nyc measures only `.js` files and those whose extensions it is given.
import type { Step } from '../setup.ts';
import { entryOf } from '../syntax/tree.ts';

export const giveNycExtensions: Step = (file, setup) => {
  const { toolchain, renames } = setup.move;
  // A list that is there already is extended as any other is.
  if (!toolchain.packages.isAt('nyc', '<15') || entryOf(file.settings, 'extension')) return;
  const added = { extension: renames.extensions };
  if (!file.addSettings(added))
    setup.leaveToUser(file.file, undefined, "nyc's settings are computed here", `add ${file.print(added)}`);
};
