// Where the files of flowshift's own package are, once it is built.
import { createRequire } from 'node:module';
import path from 'node:path';

/** The bundled command, relative to the package. */
export const COMMAND_FILE = 'dist/cli/flowshift.cjs';

/** A file of this package, or of one that it depends on. */
export function packageFile(file: string, name = 'flowshift'): string {
  return path.join(path.dirname(createRequire(import.meta.url).resolve(`${name}/package.json`)), file);
}
