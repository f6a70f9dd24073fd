import { Setup } from '../../../codemods/configs/setup.ts';
import type { Settings } from '../../../codemods/configs/syntax/print.ts';
import { entryOf } from '../../../codemods/configs/syntax/tree.ts';
import { DEFAULTS_OF_VERSION_1 } from '../../../toolchain/prettier.ts';
import type { Toolchain } from '../../../toolchain/toolchain.ts';
import type { Draft } from '../../draft.ts';

/** The first Prettier to parse each piece of syntax that a migration writes. */
const SYNTAX: [RegExp, string][] = [
  [/\bsatisfies\b/, '2.8'],
  [/\bimport\b[^'"]*[{,]\s*type \w/, '2.5'],
  [/\b(import|export) type\s*[{*]|\bimport type\b|^\s+declare /m, '2.0'],
];

const FLAGS_WITH_VALUE = /^--(trailing-comma|print-width|tab-width|arrow-parens|quote-props)$/;
const SWITCHES = /^--(no-)?(semi|single-quote|bracket-spacing|use-tabs|jsx-single-quote|jsx-bracket-same-line)$/;

/** Options that a project gives on the command line or to ESLint's plugin, and not in a configuration. */
export function prettierOptions({ commands }: Toolchain, setup: Setup): Settings {
  const options: Record<string, string | number | boolean> = {};
  const nameOf = (flag: string): string =>
    flag.replace(/^--(no-)?/, '').replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  const words = commands
    .filter(({ program }) => program === 'prettier')
    .flatMap(({ args }) => args.flatMap(({ text }) => text.split('=')));
  for (const [index, word] of words.entries()) {
    if (SWITCHES.test(word)) options[nameOf(word)] = !word.startsWith('--no-');
    if (FLAGS_WITH_VALUE.test(word)) options[nameOf(word)] = Number(words[index + 1]) || words[index + 1];
  }
  const [, ofRule] = setup.move.lintRules['prettier/prettier'] ?? [];
  return { ...options, ...(typeof ofRule === 'object' ? ofRule : {}) };
}

/** Asks for Prettier 2.8 if the project's own cannot parse the drafts, and keeps the style that the old one had. */
export function upgradePrettier(setup: Setup, drafts: readonly Draft[]): void {
  const { packages, configs } = setup.move.toolchain;
  const cannotParse = SYNTAX.some(
    ([syntax, since]) => packages.isAt('prettier', `<${since}`) && drafts.some(({ after }) => syntax.test(after)),
  );
  if (!packages.declares('prettier') || !cannotParse) return;
  setup.need({ name: 'prettier', range: '^2.8.8', why: 'earlier ones cannot parse the TypeScript' }, '>=2.8');
  if (!packages.isAt('prettier', '<2')) return;
  const config = configs.find(({ tool, file }) => tool === 'prettier' && !file.includes('/'));
  setup.run('formatted', config ?? { tool: 'prettier', file: 'package.json', section: 'prettier' }, [
    (file) =>
      void file.addSettings(
        Object.fromEntries(Object.entries(DEFAULTS_OF_VERSION_1).filter(([name]) => !entryOf(file.settings, name))),
      ),
  ]);
}
