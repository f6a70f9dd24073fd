import { parseSync, visitorKeys, type Node } from 'oxc-parser';
import { FlowSyntaxError, parseFlow } from '../../convert/syntax/tree.ts';
import { adopt, entryNode, type Binding, type ConfigNode, type ConfigTree, type Span, type TextNode } from './tree.ts';

function parseProgram(file: string, text: string): Node | undefined {
  const lang = /\.[cm]?tsx?$/.test(file) ? undefined : 'jsx';
  const { program, errors } = parseSync(file, text, { lang, sourceType: 'unambiguous', preserveParens: false });
  if (errors.length === 0) return program;
  try {
    // Its tree has the same shape, as far as configuration goes.
    return parseFlow(text) as unknown as Node;
  } catch (error) {
    if (error instanceof FlowSyntaxError) return undefined;
    throw error;
  }
}

/** Reads JavaScript or TypeScript. Unset if it does not parse. */
export function parseScript(file: string, text: string): ConfigTree | undefined {
  const program = parseProgram(file, text);
  return program && new Reader(0).tree(program);
}

/** Reads JSON with comments, or JSON5, as the expression that it is. */
export function parseJson(text: string): ConfigTree | undefined {
  const { program, errors } = parseSync('data.js', `(${text}\n)`, { preserveParens: false });
  const [statement] = program.body;
  if (errors.length > 0 || statement?.type !== 'ExpressionStatement') return undefined;
  const tree = new Reader('('.length).tree(statement.expression);
  return { ...tree, exported: tree.top };
}

function childrenOf(node: Node): Node[] {
  const fields = node as unknown as Record<string, Node | (Node | null)[] | null>;
  return (visitorKeys[node.type] ?? ['expression'])
    .flatMap((key) => fields[key] ?? [])
    .filter((child) => child !== null);
}

function lastNameIn(node: Node): string {
  if (node.type === 'MemberExpression') return lastNameIn(node.property);
  return node.type === 'Identifier' ? node.name : '';
}

const isModuleExports = (node: Node): boolean =>
  node.type === 'MemberExpression' && lastNameIn(node.object) === 'module' && lastNameIn(node) === 'exports';

class Reader {
  readonly #bindings: Binding[] = [];
  #exported: ConfigNode | undefined;

  /** `offset` is how much was put in front of the text for parsing. */
  constructor(private readonly offset: number) {}

  tree(program: Node): ConfigTree {
    const top = this.#read(program);
    return { top, bindings: this.#bindings, exported: this.#exported };
  }

  #span(node: Node): Span {
    const [start, end] = node.range ?? [node.start, node.end];
    return { start: start - this.offset, end: end - this.offset };
  }

  #text(node: Node, value: string): TextNode {
    return { kind: 'text', ...this.#span(node), value, children: [] };
  }

  #read(node: Node): ConfigNode {
    const span = this.#span(node);
    const readAll = (nodes: Node[]): ConfigNode[] => nodes.map((child) => this.#read(child));
    switch (node.type) {
      case 'Identifier':
        return { kind: 'name', ...span, name: node.name, children: [] };
      case 'Literal':
        if ('regex' in node && node.regex)
          return { kind: 'pattern', ...span, source: node.regex.pattern, children: [] };
        return typeof node.value === 'string' ? this.#text(node, node.value) : this.#code(node, []);
      case 'TemplateLiteral':
        if (node.expressions.length === 0) return this.#text(node, node.quasis[0].value.cooked ?? '');
        return this.#code(node, readAll(node.expressions));
      case 'ArrayExpression':
        return adopt({ kind: 'list', ...span, children: readAll(childrenOf(node)) });
      case 'ObjectExpression':
        return adopt({ kind: 'object', ...span, children: readAll(node.properties) });
      case 'Property': {
        const name = node.key.type === 'Literal' ? String(node.key.value) : lastNameIn(node.key);
        if (node.computed) return this.#code(node, readAll([node.key, node.value]));
        return Object.assign(entryNode(this.#text(node.key, name), this.#read(node.value)), span);
      }
      case 'CallExpression':
      case 'NewExpression': {
        const [callee, ...args] = readAll([node.callee, ...node.arguments]);
        const call = { callee, args, name: lastNameIn(node.callee), isNew: node.type === 'NewExpression' };
        return adopt({ kind: 'call', ...span, ...call, children: [callee, ...args] });
      }
      case 'MemberExpression':
        return this.#code(node, readAll(node.computed ? [node.object, node.property] : [node.object]));
      case 'ImportDeclaration':
        for (const { local } of node.specifiers) {
          const statement = node.specifiers.length === 1 ? span : undefined;
          this.#bindings.push({ name: local.name, module: node.source.value, statement });
        }
        return this.#code(node, readAll([node.source]));
      case 'VariableDeclaration': {
        const statement = node.declarations.length === 1 ? span : undefined;
        const values = node.declarations.flatMap(({ id, init }) => (init ? this.#declare(id, init, statement) : []));
        return this.#code(node, values);
      }
      default: {
        const code = this.#code(node, readAll(childrenOf(node)));
        const isAssigned = node.type === 'AssignmentExpression' && isModuleExports(node.left);
        if (isAssigned || node.type === 'ExportDefaultDeclaration') this.#exported = code.children.at(-1);
        return code;
      }
    }
  }

  #code(node: Node, children: ConfigNode[]): ConfigNode {
    return adopt({ kind: 'code', type: node.type, ...this.#span(node), children });
  }

  #declare(id: Node, init: Node, statement: Span | undefined): ConfigNode {
    const value = this.#read(init);
    if (id.type === 'Identifier') {
      value.key = id.name;
      this.#bindings.push({ name: id.name, value, statement });
    }
    const required = value.kind === 'call' && value.name === 'require' ? value.args[0] : undefined;
    if (id.type !== 'ObjectPattern' || required?.kind !== 'text') return value;
    for (const property of id.properties) {
      const name = property.type === 'Property' ? lastNameIn(property.value) : '';
      this.#bindings.push({
        name,
        module: required.value,
        statement: id.properties.length === 1 ? statement : undefined,
      });
    }
    return value;
  }
}
