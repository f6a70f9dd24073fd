// A fixture is a small program: each `// file: NAME` line opens one of its files.
import fs from 'node:fs';
import path from 'node:path';

export const fixture = (...parts: string[]) => path.join(import.meta.dirname, 'fixtures', ...parts);

export const namesIn = (kind: string) =>
  fs.readdirSync(fixture(kind)).flatMap((file) => /^(.*)\.input\.txt$/.exec(file)?.[1] ?? []);

export const filesOf = (kind: string, name: string, folder = '') =>
  fs
    .readFileSync(fixture(kind, `${name}.input.txt`), 'utf8')
    .split(/^\/\/ file: /m)
    .slice(1)
    .map((part): [string, string] => [
      path.posix.join(folder, part.split('\n', 1)[0]),
      part.slice(part.indexOf('\n') + 1),
    ]);
