// Storybook compiles TypeScript itself from version 6, and its globs follow as any do.
import type { Step } from '../setup.ts';
import { entryOf } from '../syntax/tree.ts';

export const STORYBOOK_FILES = ['js', 'cjs', 'mjs'].map((extension) => `.storybook/main.${extension}`);

/** For TypeScript files, version 6 reads the props with a plugin that TypeScript 5 stops. */
export const keepDocgen: Step = (file, setup) => {
  const { toolchain, renames } = setup.move;
  if (
    renames.paths.size === 0 ||
    !toolchain.packages.isAt('@storybook/react', '6') ||
    entryOf(file.settings, 'typescript')
  )
    return;
  const added = { typescript: { reactDocgen: 'react-docgen' } };
  if (!file.addSettings(added))
    setup.leaveToUser(file.file, undefined, "Storybook's settings are computed here", `add ${file.print(added)}`);
};
