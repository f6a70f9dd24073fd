import { createHash } from 'node:crypto';

const LAYOUT_FIELDS = new Set(['start', 'end', 'range', 'loc', 'raw', 'parent', 'comments', 'docblock', 'tokens']);

interface AnyNode {
  type?: string;
  name?: unknown;
  value?: unknown;
  types?: AnyNode[];
}

const flattened = (node: AnyNode): AnyNode[] =>
  node.types!.flatMap((member) => (member.type === node.type ? flattened(member) : member));

function withoutLayout(this: AnyNode, field: string, value: unknown): unknown {
  if (LAYOUT_FIELDS.has(field)) return undefined;
  if (typeof value === 'bigint') return String(value);
  // A formatter may quote a key, and drop the parentheses of a union within a union.
  const node = value as AnyNode | null;
  if (field === 'key' && node && /^(Identifier|Literal)$/.test(node.type ?? '')) return String(node.name ?? node.value);
  return field === 'types' && Array.isArray(value) ? flattened(this) : value;
}

/** A short hash of Flow or TypeScript trees, which comments and formatting do not change. */
export const fingerprint = (...trees: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(trees, withoutLayout)).digest('hex').slice(0, 8);
