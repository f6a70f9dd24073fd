// Compiles with the project's own Babel, and so runs its configuration and plugins.
import { createRequire } from 'node:module';
import path from 'node:path';
import { messageOf } from '../project/errors.ts';
import type { BabelRequest, Compiled } from './babel.ts';
import { answerParent } from './process.ts';

type ConfigItems = { file?: { request: string } }[];

function withoutFlow(options: { plugins: ConfigItems; presets: ConfigItems }): object {
  const others = (items: ConfigItems): ConfigItems =>
    items.filter(({ file }) => !/\bflow\b[^/]*$/.test(file?.request ?? ''));
  return { ...options, plugins: others(options.plugins), presets: others(options.presets) };
}

answerParent(async ({ folder, options, jobs }: BabelRequest): Promise<Compiled[]> => {
  const babel = createRequire(import.meta.url)(folder);
  const compiled: Compiled[] = [];
  for (const { file, text, environment, isWithoutFlow } of jobs) {
    // Some presets read this, and not Babel's `envName`.
    process.env.NODE_ENV = environment;
    delete process.env.BABEL_ENV;
    try {
      const given = { ...options, filename: path.resolve(file), comments: false };
      const result = await babel.transformAsync(
        text,
        isWithoutFlow ? withoutFlow(babel.loadPartialConfig(given).options) : given,
      );
      compiled.push(
        result ? { code: result.code } : { problem: 'the configuration ignores the file', isIgnored: true },
      );
    } catch (error) {
      const problem = messageOf(error)
        .split('\n')[0]
        .replaceAll(process.cwd() + path.sep, '');
      compiled.push({ problem, isSyntaxError: error instanceof SyntaxError });
    }
  }
  return compiled;
});
