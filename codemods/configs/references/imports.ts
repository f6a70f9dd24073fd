// Imports that name a renamed file with its extension: relative, aliased or computed.
import path from 'node:path';
import { isRelative } from '../../../project/imports.ts';
import { packageOf } from '../../../project/packages.ts';
import { isDeclarationPath, isJavaScript } from '../../../project/paths.ts';
import type { Move } from '../move.ts';
import type { Step } from '../setup.ts';
import { ConfigFile } from '../syntax/config-file.ts';
import type { ConfigNode } from '../syntax/tree.ts';
import { staleGlob } from './doubts.ts';

const IMPORTING = /^(ImportDeclaration|Export(Named|All)Declaration|ImportExpression|TSExternalModuleReference)$/;
const MODULE_CALL =
  /^(require(\.(?!context)\w+)?|(jest|vi)\.(\w*[mM]ock\w*|(require|import)Actual)|module\.hot\.accept)$/;

export function isImport({ parent }: ConfigNode, file: ConfigFile): boolean {
  if (parent?.kind === 'call') return MODULE_CALL.test(file.slice(parent.callee));
  return parent?.kind === 'code' && IMPORTING.test(parent.type);
}

/** An alias that only a bundler knows still ends as the path does. A package of that name would come first. */
function followAlias(specifier: string, importer: string, move: Move): string | undefined {
  const { renames, toolchain, resolve } = move;
  const resolved = resolve(specifier, importer);
  if (resolved) return renames.paths.get(resolved);
  const isPackage =
    toolchain.packages.declares(packageOf(specifier)) || toolchain.packages.installedAt(packageOf(specifier));
  return isPackage ? undefined : renames.followPathEnd(specifier.slice(specifier.indexOf('/')), { mayBeName: true });
}

/**
 * An import loses the extension, which suits both the source and its build. Before a query, or behind a loader, it
 * gets the new one.
 */
export function followImport(written: string, importer: string, move: Move): string | undefined {
  const [, loaders = '', specifier, query = ''] = /^(.*!)?(.*?)(\?.*)?$/s.exec(written)!;
  // Node's own `#imports` follow in package.json.
  if (!isJavaScript(specifier) || specifier.startsWith('#')) return undefined;
  const isOwnPath = isRelative(specifier);
  const renamed = isOwnPath
    ? move.renames.followPath(specifier, [path.posix.dirname(importer)])
    : followAlias(specifier, importer, move);
  if (!renamed || isDeclarationPath(renamed)) return undefined;
  if (loaders || query) return loaders + specifier.replace(/\.\w+$/, path.posix.extname(renamed)) + query;
  const isMapped = move.keepsImportExtensions && (isOwnPath || move.toolchain.bundlers.length === 0);
  return isMapped || !/\.tsx?$/.test(renamed) ? undefined : specifier.replace(/\.\w+$/, '');
}

/** `` import(`./pages/${name}.js`) `` or `require('./pages/' + name + '.js')`. */
export const followComputedImports: Step = (file, setup) => {
  const { renames, toolchain, keepsImportExtensions } = setup.move;
  const computed = file
    .all('code')
    .filter((node) => /^(TemplateLiteral|BinaryExpression)$/.test(node.type) && isImport(node, file));
  for (const node of computed) {
    const [, start, end, extension] =
      /^['"`](\.\.?\/[\w./-]*)[^]*?([\w./-]*?)(\.[cm]?jsx?)['"`]$/.exec(file.slice(node)) ?? [];
    const glob = `${start}*${end}${extension}`;
    const needed = start && renames.extensionsFor(glob, [file.folder]);
    if (!needed) continue;
    const place = { start: node.end - 1 - extension.length, end: node.end - 1 };
    const isBundled = toolchain.bundlers.length > 0;
    // A bundler takes in every file that such an import could name, so there it keeps an extension.
    if (isBundled && !needed.kept && needed.added.length === 1) file.replace(place, needed.added[0]);
    else if (!isBundled && !keepsImportExtensions) file.replace(place, '');
    else if (isBundled) {
      const doubt = {
        ...staleGlob('this import', renames.lostByGlob(glob, [file.folder])),
        change: { ...place, text: '' },
      };
      file.changes.push(...setup.doubt(file.file, node, doubt));
    }
  }
};
