// A library definition's modules that say nothing but `any`.
import type { LibdefStatement } from './statements.ts';

export const STUBS_FILE = 'flowshift-untyped.d.ts';
const HEADER = '// Packages without types: all that they export is `any`. Delete a line when its package gets some.\n';

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
const ONLY_EXPORT =
  /^[^{]*\{\s*(?:const|var) (\w+): (?:any|typeof import\(['"](.+)['"]\));?\s*export (?:=|default) \1;?\s*\}$/;

/** Also those that only pass on another stub, as `lib/run.js` does for `lib/run`. */
export function stubsAmong(statements: readonly LibdefStatement[]): Set<LibdefStatement> {
  const candidates = statements.flatMap((statement) => {
    const found = statement.module === undefined ? null : ONLY_EXPORT.exec(statement.text.replace(COMMENT, ''));
    return found ? { statement, passesOn: found[2] as string | undefined } : [];
  });
  const untyped = new Set(candidates.filter(({ passesOn }) => !passesOn).map(({ statement }) => statement.module));
  const stubs = candidates.filter(({ passesOn }) => !passesOn || untyped.has(passesOn));
  return new Set(stubs.map(({ statement }) => statement));
}

/** What the file holds already, and a line for each of `modules` that it lacks. */
export function stubsFileText(modules: readonly string[], existing = HEADER): string {
  const missing = [...new Set(modules)].filter(
    (module) => ![`'${module}'`, `"${module}"`].some((quoted) => existing.includes(quoted)),
  );
  const lines = missing.toSorted().map((module) => `declare module '${module.replace(/['\\]/g, '\\$&')}';\n`);
  return existing + lines.join('');
}
