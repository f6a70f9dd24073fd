import fs from 'node:fs';
import path from 'node:path';
import { librariesFolder } from './typescript-libraries.ts';

/** The global names of TypeScript's default libraries, read without starting it. */
export function typeScriptGlobals(): Set<string> {
  const folder = librariesFolder();
  const libraries = fs.readdirSync(folder).filter((file) => /^lib\.(dom|es).*\.d\.ts$/.test(file));
  const declarations = libraries.flatMap((file) => [
    ...fs.readFileSync(path.join(folder, file), 'latin1').matchAll(/\n(?:declare \w+|interface|type) (\w+)/g),
  ]);
  return new Set(declarations.map(([, name]) => name));
}
