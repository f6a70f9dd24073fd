import path from 'node:path';

export const relativePath = (root: string, file: string): string => path.relative(root, file).replaceAll(path.sep, '/');

export const leadsOutside = (root: string, file: string): boolean => /^\.\.($|\/)/.test(relativePath(root, file));

/** A normalised path as `isUnder` takes it: with no slash at its end, and '' for the root. */
export const asPlace = (folder: string): string => folder.replace(/^\.\/?$|\/$/, '');

/** Whether `file` is `place` or lies under it. Both are relative to the root, which is ''. */
export const isUnder = (file: string, place: string): boolean =>
  place === '' || file === place || file.startsWith(`${place}/`);

export const isDeclarationPath = (file: string): boolean => /\.d\.[cm]?ts$/.test(file);

/** How the module `from` imports the module `to`. Both are relative to the root. */
export function specifierBetween(from: string, to: string): string {
  const relative = path.posix.relative(path.posix.dirname(from), to);
  return relative.startsWith('../') ? relative : `./${relative}`;
}

export const isTypeScript = (file: string): boolean => /\.[cm]?tsx?$/.test(file);

export const isJavaScript = (file: string): boolean => /\.([cm]?js|jsx)$/.test(file);

export const isFixture = (file: string): boolean => /(^|\/)(__(test)?fixtures__|fixtures?)\//.test(file);

/** Tests, mocks, stories and their data: what lies among a package's sources and is not for its users. */
export const isForDevelopment = (file: string): boolean =>
  isTest(file) || isFixture(file) || /(^|\/)__\w+__\/|\.stories\.\w+$/.test(file);

export const isTest = (file: string): boolean =>
  /(^|\/)(__tests__|tests?|spec)\/|(^|[/.-])(test|spec)\.[\w.]+$/.test(file);
