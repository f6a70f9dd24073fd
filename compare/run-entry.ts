// The child process of `--run`: executes the file named by its argument.
import { createRequire, register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { EXTENSIONS, isOwn, stripped } from './run-hooks.ts';

const { extensions } = createRequire(import.meta.url);
const plain = extensions['.js'];
for (const extension of EXTENSIONS) {
  extensions[extension] = (module, file) => (isOwn(file) ? Reflect.get(module, '_compile').call(module, stripped(file), file) : plain(module, file));
}
register('./run-hooks.js', import.meta.url);
await import(pathToFileURL(process.argv[2]).href);
