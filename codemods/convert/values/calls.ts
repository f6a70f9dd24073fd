import { defineConversion } from '../../catalogue/define.ts';
import type { Visitor } from '../conversion.ts';
import { typeRequire } from '../modules/commonjs.ts';
import type { Node } from '../syntax/node.ts';
import { referenceName } from '../syntax/tree.ts';
import { REACT_TYPE, reactExportName } from '../types/react.ts';

const JSX_TEXT = defineConversion('jsx-text', {
  what: 'Escapes `>` and `}` in JSX text.',
  why: 'TypeScript does not allow them bare.',
  before: 'const arrow = <b>a -> b</b>;',
  after: 'const arrow = <b>a -&gt; b</b>;',
});

export const call: Visitor = (node, conversion) => {
  if (node.callee.name === 'require') return typeRequire(node, conversion);
  const types: Node[] = node.typeArguments?.params ?? [];
  if (types.length !== 2 || types.some((type) => type.type === 'ExistsTypeAnnotation' || referenceName(type) === '_'))
    return;
  const callee = reactExportName(node.callee, conversion);
  const [props, instance] = types.map((type) => conversion.text(type));
  if (callee === 'forwardRef') conversion.replace(REACT_TYPE, node.typeArguments.range, `<${instance}, ${props}>`);
  if (callee === 'memo') conversion.replace(REACT_TYPE, node.typeArguments.range, `<${props}>`);
};

const ENTITIES: Record<string, string> = { '>': '&gt;', '}': '&#125;' };

export const jsxText: Visitor = (node, conversion) => {
  for (const { 0: sign, index } of conversion.source.slice(node.range).matchAll(/[>}]/g)) {
    conversion.replace(JSX_TEXT, [node.range[0] + index, node.range[0] + index + 1], ENTITIES[sign]);
  }
};
