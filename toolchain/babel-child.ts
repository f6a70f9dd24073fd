// Compiles with the project's own Babel, and so runs its configuration and plugins.
import { createRequire } from 'node:module';
import path from 'node:path';
import { messageOf } from '../project/errors.ts';
import type { BabelRequest, Compiled } from './babel.ts';
import { answerParent } from './process.ts';

answerParent(async ({ folder, options, jobs }: BabelRequest): Promise<Compiled[]> => {
  const babel = createRequire(import.meta.url)(folder);
  const compiled: Compiled[] = [];
  for (const { file, text, environment } of jobs) {
    // Some presets read this, and not Babel's `envName`.
    process.env.NODE_ENV = environment;
    delete process.env.BABEL_ENV;
    try {
      const result = await babel.transformAsync(text, { ...options, filename: path.resolve(file), comments: false });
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
