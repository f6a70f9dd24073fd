// The child process of `--run`: executes the file named by its argument.
import Module, { createRequire, register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { compiled, completed, EXTENSIONS, isOwn } from './run-hooks.ts';

const require = createRequire(import.meta.url);

/** Node calls no hooks for an ES module that is required, so that becomes CommonJS. */
function asCommonJs(file: string): string {
  const { source, format } = compiled(file);
  if (format === 'commonjs') return source;
  const { ts }: typeof import('ts-morph') = require('ts-morph');
  return ts.transpile(source, { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ESNext });
}

const plainLoad = require.extensions['.js'];
for (const extension of EXTENSIONS) {
  require.extensions[extension] = (module, file) =>
    isOwn(file) ? Reflect.get(module, '_compile').call(module, asCommonJs(file), file) : plainLoad(module, file);
}
const plainRequire = Module.prototype.require;
Module.prototype.require = function (this: Module, specifier: string) {
  return plainRequire.call(
    this,
    this.filename && isOwn(this.filename) ? completed(specifier, pathToFileURL(this.filename)) : specifier,
  );
};
register('./run-hooks.js', import.meta.url);
await import(pathToFileURL(process.argv[2]).href);
