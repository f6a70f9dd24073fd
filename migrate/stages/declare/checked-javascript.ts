// How the files that stay JavaScript, with `@ts-check`, come into a tsconfig.
import { isCheckedJavaScript } from '../../../project/header.ts';
import { isJavaScript } from '../../../project/paths.ts';
import type { Command } from '../../../project/shell.ts';
import type { Tsconfig } from '../../../project/tsconfig.ts';
import { groupBy } from '../../../support/group-by.ts';
import type { Toolchain } from '../../../toolchain/toolchain.ts';
import type { Draft } from '../../draft.ts';

const MOST_NAMED = 5;

export const checkedJavaScript = (drafts: readonly Draft[]): string[] =>
  drafts
    .filter(({ newPath, after }) => isJavaScript(newPath) && isCheckedJavaScript(after))
    .map(({ newPath }) => newPath);

/** The files with `@ts-check`, by a glob where a folder has many. A glob passes hidden files by. */
export function javaScriptToCheck(drafts: readonly Draft[]): string[] {
  const globOf = (file: string): string => (/\/\./.test(file) ? file : file.replace(/\/.*(\.\w+)$/, '/**/*$1'));
  return [...groupBy(checkedJavaScript(drafts), globOf)].flatMap(([glob, files]) =>
    files.length > MOST_NAMED ? glob : files,
  );
}

/** Where tsc builds the project, it would also emit the JavaScript that it is given to check. */
export function buildsWithTsc({ options }: Tsconfig, { commands }: Toolchain): boolean {
  const emits = ({ program, args }: Command): boolean =>
    program === 'tsc' && !args.some(({ text }) => text === '--noEmit');
  return !options.noEmit && commands.some(emits);
}
