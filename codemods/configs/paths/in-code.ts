// Paths to renamed files in the project's own code and pages.
import path from 'node:path';
import { isRelative } from '../../../project/imports.ts';
import type { Move } from '../move.ts';
import type { ConfigFile } from '../syntax/config-file.ts';
import type { TextChange } from '../syntax/layout.ts';
import type { ConfigNode, TextNode } from '../syntax/tree.ts';

const IMPORTING = /^(ImportDeclaration|Export(Named|All)Declaration|ImportExpression|TSExternalModuleReference)$/;
const MODULE_CALL = /^(require(\.\w+)?|(jest|vi)\.(\w*[mM]ock\w*|(require|import)Actual)|module\.hot\.accept)$/;

export function isImport({ parent }: TextNode, file: ConfigFile): boolean {
  if (parent?.kind === 'call') return MODULE_CALL.test(file.slice(parent.callee));
  return parent?.kind === 'code' && IMPORTING.test(parent.type);
}

/** An import that names a renamed file with its extension loses the extension, which suits both the source and its build. */
export function followImport(specifier: string, importer: string, move: Move): string | undefined {
  if (move.keepsImportExtensions || !isRelative(specifier)) return undefined;
  const renamed = move.renames.followPath(specifier, [path.posix.dirname(importer)]);
  return renamed && /(?<!\.d)\.tsx?$/.test(renamed) ? renamed.replace(/\.tsx?$/, '') : undefined;
}

/**
 * `new URL('./a.js', import.meta.url)` or `path.join(__dirname, 'a.js')`: the path that it spells, from the file's
 * folder.
 */
function pathBeside(node: TextNode, file: ConfigFile): string | undefined {
  const call = node.parent?.kind === 'call' ? node.parent : undefined;
  if (!call) return undefined;
  const [first, ...rest] = call.args;
  if (call.name === 'URL')
    return first === node && rest[0] && /^import\.meta\.url$/.test(file.slice(rest[0])) ? node.value : undefined;
  const isText = (part: ConfigNode): part is TextNode => part.kind === 'text';
  const startsHere = /^(__dirname|import\.meta\.dirname)$/.test(file.slice(first));
  return startsHere && rest.at(-1) === node && rest.every(isText)
    ? rest.map(({ value }) => value).join('/')
    : undefined;
}

/** Returns the paths that it left, since the file that they name still ends in `.js` once it is built. */
export function followInCode(file: ConfigFile, move: Move, isBuiltFileByFile: boolean): TextNode[] {
  const left: TextNode[] = [];
  for (const node of file.all('text')) {
    const specifier = isImport(node, file) ? followImport(node.value, file.file, move) : undefined;
    if (specifier) file.setText(node, specifier);
    const beside = pathBeside(node, file);
    const renamed = beside && move.renames.followPath(beside, [file.folder]);
    if (!renamed) continue;
    if (isBuiltFileByFile) left.push(node);
    else file.setText(node, renamed.slice(beside.length - node.value.length));
  }
  return left;
}

/** For pages and lists of paths: each word that is the path of a renamed file follows it. */
export function followInText(text: string, folders: readonly string[], { renames }: Move): TextChange[] {
  return [...text.matchAll(/(?<=^|[\s"'=!])[\w@./-]+\.[cm]?jsx?(?=$|[\s"'>])/gm)].flatMap(({ 0: word, index }) => {
    const renamed = renames.followPath(word, folders);
    return renamed ? { start: index, end: index + word.length, text: renamed } : [];
  });
}
