import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/** The global names of TypeScript's default libraries, read without starting it. */
export function typeScriptGlobals(): Set<string> {
  const fromTypeScript = createRequire(createRequire(import.meta.url).resolve('typescript/package.json'));
  const folder = path.join(
    path.dirname(fromTypeScript.resolve(`@typescript/typescript-${process.platform}-${process.arch}/package.json`)),
    'lib',
  );
  const libraries = fs.readdirSync(folder).filter((file) => /^lib\.(dom|es).*\.d\.ts$/.test(file));
  const declarations = libraries.flatMap((file) => [
    ...fs.readFileSync(path.join(folder, file), 'latin1').matchAll(/\n(?:declare \w+|interface|type) (\w+)/g),
  ]);
  return new Set(declarations.map(([, name]) => name));
}
