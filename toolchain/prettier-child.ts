// Formats with the project's own Prettier, and so runs its configuration and plugins.
import { createRequire } from 'node:module';
import path from 'node:path';
import { messageOf } from '../project/errors.ts';
import type { Formatted, PrettierRequest } from './prettier.ts';
import { answerParent } from './process.ts';

answerParent(async ({ folder, defaults, jobs }: PrettierRequest): Promise<Formatted[]> => {
  const prettier = createRequire(import.meta.url)(folder);
  const format = async (file: string, text: string): Promise<Formatted> => {
    const filepath = path.resolve(file);
    const { ignored, inferredParser } =
      (await prettier.getFileInfo?.(filepath, { ignorePath: '.prettierignore' })) ?? {};
    // An older Prettier knows neither `.mts` nor `.cts`.
    if (ignored || (inferredParser === null && /\.[cm]ts$/.test(file))) return { isIgnored: true };
    const options = { ...defaults, ...(await prettier.resolveConfig(filepath, { editorconfig: true })), filepath };
    // A configuration may name Flow's parser for every file.
    if (!/\.([cm]?jsx?|flow)$/.test(file) && /flow|^bab/.test(options.parser)) delete options.parser;
    return { text: await prettier.format(text, options) };
  };
  const formatted: Formatted[] = [];
  for (const { file, text } of jobs) {
    formatted.push(await format(file, text).catch((error) => ({ problem: messageOf(error).split('\n')[0] })));
  }
  return formatted;
});
