// One small tree for configuration, whether it is written in JavaScript, JSON or YAML.

export interface Span {
  start: number;
  end: number;
}

interface Placed extends Span {
  children: ConfigNode[];
  parent?: ConfigNode;
  /** The property or variable whose value it is. */
  key?: string;
}

export interface TextNode extends Placed {
  kind: 'text';
  value: string;
  /** It is the name of a property. */
  isKey?: boolean;
}

interface PatternNode extends Placed {
  kind: 'pattern';
  source: string;
}

export interface ListNode extends Placed {
  kind: 'list';
}

/** Its children are its entries, and any spreads. */
export interface ObjectNode extends Placed {
  kind: 'object';
}

export interface EntryNode extends Placed {
  kind: 'entry';
  name: TextNode;
  value: ConfigNode;
}

export interface CallNode extends Placed {
  kind: 'call';
  callee: ConfigNode;
  /** The last name in the callee: `join` in `path.join(…)`. */
  name: string;
  args: ConfigNode[];
  isNew: boolean;
}

interface NameNode extends Placed {
  kind: 'name';
  name: string;
}

/** Any other code, by its ESTree type. */
interface CodeNode extends Placed {
  kind: 'code';
  type: string;
}

export type ConfigNode = TextNode | PatternNode | ListNode | ObjectNode | EntryNode | CallNode | NameNode | CodeNode;

export type NodeOf<Kind extends ConfigNode['kind']> = Extract<ConfigNode, { kind: Kind }>;

/** A variable or an import. Scopes are not told apart. */
export interface Binding {
  name: string;
  /** For an import. */
  module?: string;
  value?: ConfigNode;
  /** The statement, if it declares nothing else. */
  statement?: Span;
}

export interface ConfigTree {
  top: ConfigNode;
  bindings: Binding[];
  /** What the file exports; for data, the whole. */
  exported?: ConfigNode;
}

/** `node` and all under it of one kind, in the order of the text. */
export function findAll<Kind extends ConfigNode['kind']>(node: ConfigNode | undefined, kind: Kind): NodeOf<Kind>[] {
  const found: NodeOf<Kind>[] = [];
  const visit = (current: ConfigNode): void => {
    if (current.kind === kind) found.push(current as NodeOf<Kind>);
    current.children.forEach(visit);
  };
  if (node) visit(node);
  return found;
}

export function ancestorsOf(node: ConfigNode): ConfigNode[] {
  return node.parent ? [node.parent, ...ancestorsOf(node.parent)] : [];
}

export const entriesOf = (node: ConfigNode | undefined): EntryNode[] =>
  node?.kind === 'object' ? node.children.filter((child) => child.kind === 'entry') : [];

export const entryOf = (node: ConfigNode | undefined, name: string): EntryNode | undefined =>
  entriesOf(node).find((entry) => entry.name.value === name);

/** The strings in a value, less the names of its properties. */
export const textsIn = (node: ConfigNode | undefined): TextNode[] =>
  findAll(node, 'text').filter(({ isKey }) => !isKey);

export const isUnderKey = (node: ConfigNode, keys: RegExp): boolean =>
  [node, ...ancestorsOf(node)].some(({ key }) => key !== undefined && keys.test(key));

/** Makes `node` the parent of its children. */
export function adopt<Node extends ConfigNode>(node: Node): Node {
  for (const child of node.children) child.parent = node;
  return node;
}

export function entryNode(name: TextNode, value: ConfigNode): EntryNode {
  name.isKey = true;
  value.key = name.value;
  return adopt({ kind: 'entry', start: name.start, end: value.end, name, value, children: [name, value] });
}

export const isCode = (node: ConfigNode | undefined, type: RegExp): boolean =>
  node?.kind === 'code' && type.test(node.type);
