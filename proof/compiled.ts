// Whether two files that real compilers have made are one program.
import { minifySync } from 'oxc-minify';
import { parseSync } from 'oxc-parser';
import { firstDifference } from './same-code.ts';

const MODULE_MARK =
  /Object\.defineProperty\(exports, "__esModule", \{\s*value: true\s*\}\);|exports\.__esModule = true;/;
const EMPTY_EXPORT = /^export \{\};?$/m;
const STRICT = /^(?:\s|#!.*|\/\/.*|\/\*(?:[^*]|\*(?!\/))*\*\/)*(['"])use strict\1;?/;

const isEsModule = (code: string): boolean => parseSync('code.jsx', code).module.hasModuleSyntax;

/** A mark on `exports` is seen only if something is exported through that object. */
function isModuleToImporters(code: string): boolean {
  const rest = code.replace(MODULE_MARK, '').replace(EMPTY_EXPORT, '');
  if (isEsModule(rest)) return true;
  if (EMPTY_EXPORT.test(code)) return /\b(module\.exports|exports\.)/.test(rest);
  return MODULE_MARK.test(code) && /(?<![\w$.])exports\b/.test(rest);
}

const isStrict = (code: string): boolean => STRICT.test(code) || isEsModule(code);

const BOUND_REQUIRE = /^var ([\w$]+) = (?:_interop\w+\()?(require\("[^"]+"\))(?:\)|\.default)?;$/gm;
const BOUND_IMPORT = /^import ([\w$\s{},*]+) from (['"][^'"]+['"]);$/gm;

/** An import whose names nothing uses only loads its module. */
function withoutIdleBindings(code: string): string {
  const counts = new Map<string, number>();
  for (const name of code.replace(/\b(from |require\()(['"])[^'"]+\2/g, '').match(/[\w$]+/g) ?? [])
    counts.set(name, (counts.get(name) ?? 0) + 1);
  const areIdle = (clause: string): boolean =>
    clause.match(/[\w$]+(?=\s*([,}]|$))/g)?.every((name) => counts.get(name) === 1) ?? true;
  return code
    .replace(BOUND_REQUIRE, (line, name: string, call: string) => (areIdle(name) ? `${call};` : line))
    .replace(BOUND_IMPORT, (line, clause: string, source: string) => (areIdle(clause) ? `import ${source};` : line));
}

/** Loading one of Babel's helpers does nothing. One may be left idle by the import that it served. */
const withoutIdleHelpers = (code: string): string =>
  withoutIdleBindings(withoutIdleBindings(code)).replace(/^require\("[^"]*@babel\/runtime\/helpers\/[^"]+"\);$/gm, '');

/** Less what the checks above have weighed, and with no extension on a path to one of the project's own modules. */
function comparable(code: string): string {
  const rest = code.replace(MODULE_MARK, '').replace(EMPTY_EXPORT, '').replace(STRICT, '');
  return rest.replace(/((['"])(?:\.\.?\/)[^'"\n]*?)\.[cm]?[jt]sx?\2/g, '$1$2');
}

/** A compiler numbers its own variables by the names that are taken, and types take names too. */
function withNamesEvened(code: string): string | undefined {
  const { code: text, errors } = minifySync('code.jsx', code, { compress: false, mangle: { toplevel: true } });
  return errors.length === 0 ? text.replaceAll(/\b(const|var) (?=[\w$]+=require\()/g, 'let ') : undefined;
}

/** In the order in which a compiler's CommonJS first names them. */
function exportsOf(code: string): string[] {
  const names = [...code.matchAll(/\bexports(?:\.([\w$]+) =|, "([\w$]+)")/g)].map(([, set, defined]) => set ?? defined);
  return [...new Set(names)];
}

function isReordered(before: string[], after: string[]): boolean {
  return before.join() !== after.join() && before.toSorted().join() === after.toSorted().join();
}

/** How `after` behaves otherwise than `before`, if it does. */
export function compiledDifference(before: string, after: string): string | undefined {
  if (before === after) return undefined;
  const [expected, actual] = [comparable(before), comparable(after)];
  const isEmpty = expected.trim() === '' && actual.trim() === '';
  if (!isEmpty && isStrict(before) !== isStrict(after)) return `it is ${isStrict(after) ? 'now' : 'no longer'} strict`;
  if (isModuleToImporters(before) !== isModuleToImporters(after)) {
    return `it is ${isModuleToImporters(after) ? 'now' : 'no longer'} an ES module to its importers`;
  }
  const place = expected === actual ? undefined : firstDifference(expected, actual);
  if (!place) return undefined;
  const [bareExpected, bareActual] = [expected, actual].map(withoutIdleHelpers);
  if (!firstDifference(bareExpected, bareActual)) return undefined;
  if (isReordered(exportsOf(expected), exportsOf(actual))) return 'the order of its exports changes';
  const evened = withNamesEvened(expected);
  if (evened !== undefined && evened === withNamesEvened(actual)) return undefined;
  return `it compiles to other code, first at \`${expected.split('\n')[place.line - 1].trim().slice(0, 60)}\``;
}
