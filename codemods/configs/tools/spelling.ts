import type { Setup, Step } from '../setup.ts';

/** The generated files bear it, and no dictionary has it. */
export const OWN_NAME = 'flowshift';

const CSPELL_FILES = [
  'cspell.json',
  '.cspell.json',
  'cspell.yaml',
  'cspell.yml',
  'cspell.config.yaml',
  'cspell.config.js',
];

const addWord: Step = (file) => {
  if (file.settings?.kind === 'object' && !file.text.includes(OWN_NAME))
    file.addToList(file.settings, 'words', [OWN_NAME], 0);
};

export function teachOwnName(setup: Setup): void {
  for (const file of CSPELL_FILES) setup.run('lint-config', { tool: 'other', file }, [addWord]);
}
