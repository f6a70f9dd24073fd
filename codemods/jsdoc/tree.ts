import { visitorKeys } from 'oxc-parser';

/** A node of oxc's tree for TypeScript, with the fields that are read here. Each kind has only some. */
export interface Node {
  type: string;
  start: number;
  end: number;
  parent: Node;
  name?: string | Node;
  raw?: string;
  id?: Node;
  key?: Node;
  value?: Node;
  init?: Node;
  left: Node;
  right: Node;
  object?: Node;
  property?: Node;
  callee: Node;
  expression: Node;
  argument: Node;
  source?: Node;
  local: Node;
  imported?: Node;
  exported: Node;
  body: Node;
  superClass?: Node;
  declaration?: Node;
  declarations: Node[];
  specifiers: Node[];
  params: Node[];
  extends: Node[];
  implements?: Node[];
  typeAnnotation?: Node;
  returnType?: Node;
  typeParameters?: Node;
  typeArguments?: Node;
  superTypeArguments?: Node;
  constraint?: Node;
  default?: Node;
  importKind?: string;
  exportKind?: string;
  optional?: boolean;
  declare?: boolean;
  readonly?: boolean;
}

/** Every node under `node`, parents first, each with its `parent` set. */
export function nodesUnder(node: Node, found: Node[] = []): Node[] {
  const fields = node as unknown as Record<string, Node | (Node | null)[] | null>;
  for (const child of (visitorKeys[node.type] ?? []).flatMap((key) => fields[key] ?? [])) {
    if (!child) continue;
    child.parent = node;
    found.push(child);
    nodesUnder(child, found);
  }
  return found;
}

/** The declaration with the `export` that stands before it. */
export const withExport = (node: Node): Node => (node.parent.type.startsWith('Export') ? node.parent : node);
