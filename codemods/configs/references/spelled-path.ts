import { ConfigFile } from '../syntax/config-file.ts';
import type { ConfigNode, CallNode, TextNode } from '../syntax/tree.ts';

export const isPathJoin = (node: ConfigNode | undefined): node is CallNode =>
  node?.kind === 'call' && /^(join|resolve)$/.test(node.name) && node.args.length > 1;

const isSum = (node: ConfigNode | undefined): boolean => node?.kind === 'code' && node.type === 'BinaryExpression';

/** The path, from the root, that an expression spells with strings, `__dirname`, `+` and `path.join`. */
export function spelledPath(given: ConfigNode, file: ConfigFile): string | undefined {
  const node = file.resolve(given);
  const known: Record<string, string> = {
    __dirname: file.folder,
    'import.meta.dirname': file.folder,
    'process.cwd()': '.',
  };
  if (node.kind === 'text') return node.value;
  if (!isPathJoin(node) && !isSum(node)) return known[file.slice(node)];
  const parts = (node.kind === 'call' ? node.args : node.children).map((part) => spelledPath(part, file));
  return parts.includes(undefined) ? undefined : parts.join(isSum(node) ? '' : '/');
}

/** What stands before a string that ends a `path.join` or a sum. It is not `isWhole` if its start is computed. */
export function prefixOf(node: TextNode, file: ConfigFile): { prefix: string; isWhole: boolean } | undefined {
  const { parent } = node;
  const endsSum =
    isSum(parent) && parent!.children[1] === node && /\+\s*$/.test(file.text.slice(parent!.start, node.start));
  if (!endsSum && !isPathJoin(parent)) return undefined;
  const before = isPathJoin(parent) ? parent.args.slice(0, parent.args.indexOf(node)) : [parent!.children[0]];
  const parts = before.map((part) => spelledPath(part, file));
  const known = parts.slice(parts.lastIndexOf(undefined) + 1);
  return { prefix: known.map((part) => `${part}/`).join(''), isWhole: !parts.includes(undefined) };
}
