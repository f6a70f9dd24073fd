import type { Visitor } from '../conversion.ts';
import { typeRequire } from '../modules/commonjs.ts';
import type { Node } from '../syntax/node.ts';
import { referenceName } from '../syntax/tree.ts';
import { reactExportName } from '../types/react.ts';

export const call: Visitor = (node, conversion) => {
  if (node.callee.name === 'require') return typeRequire(node, conversion);
  const types: Node[] = node.typeArguments?.params ?? [];
  if (types.length !== 2 || types.some((type) => type.type === 'ExistsTypeAnnotation' || referenceName(type) === '_'))
    return;
  const callee = reactExportName(node.callee, conversion);
  const [props, instance] = types.map((type) => conversion.text(type));
  if (callee === 'forwardRef') conversion.replace('react-type', node.typeArguments.range, `<${instance}, ${props}>`);
  if (callee === 'memo') conversion.replace('react-type', node.typeArguments.range, `<${props}>`);
};

const ENTITIES: Record<string, string> = { '>': '&gt;', '}': '&#125;' };

export const jsxText: Visitor = (node, conversion) => {
  for (const { 0: sign, index } of conversion.source.slice(node.range).matchAll(/[>}]/g)) {
    conversion.replace('jsx-text', [node.range[0] + index, node.range[0] + index + 1], ENTITIES[sign]);
  }
};
