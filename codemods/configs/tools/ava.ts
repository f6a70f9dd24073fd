// AVA runs only the files whose extensions it is given. With a Babel of its own, the list stands under `babel`.
import type { Step } from '../setup.ts';
import { entryOf } from '../syntax/tree.ts';
import { compiledExtensions } from './register.ts';

export const giveAvaExtensions: Step = (file, setup) => {
  const { settings } = file;
  const { move } = setup;
  const extensions = compiledExtensions(move).map((extension) => extension.slice(1));
  const babel = file.valueOf(settings, 'babel');
  // A list that is there already is extended as any other is.
  if (entryOf(settings, 'extensions') || entryOf(babel, 'extensions')) return;
  if (babel?.kind === 'object') return file.addEntries(babel, { extensions });
  if (babel && file.slice(babel) === 'true') return file.setValue(babel, { extensions });
  const hasBabelBuiltIn = !babel && move.toolchain.packages.isAt('ava', '<3');
  const added = hasBabelBuiltIn ? { babel: { extensions } } : { extensions };
  if (!file.addSettings(added))
    setup.leaveToUser(file.file, undefined, "AVA's settings are computed here", `add ${file.print(added)}`);
};
