import { isMap, isScalar, isSeq, parseDocument, type ParsedNode } from 'yaml';
import { adopt, entryNode, type ConfigNode, type ConfigTree } from './tree.ts';

function read(node: ParsedNode): ConfigNode {
  const [start, end] = node.range;
  if (isScalar(node) && typeof node.value === 'string')
    return { kind: 'text', start, end, value: node.value, children: [] };
  if (!isMap(node) && !isSeq(node)) return { kind: 'code', type: 'Literal', start, end, children: [] };
  const children = isSeq(node)
    ? node.items.map(read)
    : node.items.flatMap(({ key, value }) => {
        const name = read(key);
        return name.kind === 'text' && value ? entryNode(name, read(value)) : [];
      });
  // The range of a block takes in the comments and blank lines below it.
  const ownEnd = node.flow ? end : (children.at(-1)?.end ?? end);
  return adopt({ kind: isSeq(node) ? 'list' : 'object', start, end: ownEnd, children });
}

export function parseYaml(text: string): ConfigTree | undefined {
  const { contents, errors } = parseDocument(text);
  if (errors.length > 0 || !contents) return undefined;
  const top = read(contents);
  return { top, bindings: [], exported: top };
}
