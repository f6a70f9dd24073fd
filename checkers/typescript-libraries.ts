import { createRequire } from 'node:module';
import path from 'node:path';

/** The folder that holds TypeScript's `lib.*.d.ts` files. */
export function librariesFolder(): string {
  const fromTypeScript = createRequire(createRequire(import.meta.url).resolve('typescript/package.json'));
  const manifest = fromTypeScript.resolve(`@typescript/typescript-${process.platform}-${process.arch}/package.json`);
  return path.join(path.dirname(manifest), 'lib');
}
