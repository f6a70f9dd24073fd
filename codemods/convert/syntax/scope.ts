import { freshName } from '../../fresh-name.ts';
import { MAX_TREE_DEPTH, TooDeep } from './limits.ts';
import type { Node, Program } from './node.ts';
import { forEachChild, isFunction } from './tree.ts';

export type BindingKind =
  | 'import'
  | 'variable'
  | 'parameter'
  | 'function'
  | 'class'
  | 'enum'
  | 'type'
  | 'type-parameter';

export interface Binding {
  kind: BindingKind;
  /** The declaration; for a variable or parameter, its identifier. */
  node: Node;
  isRedeclared?: boolean;
}

const NAMED_DECLARATIONS: Record<string, BindingKind> = {
  FunctionDeclaration: 'function',
  DeclareFunction: 'function',
  ComponentDeclaration: 'function',
  DeclareComponent: 'function',
  HookDeclaration: 'function',
  DeclareHook: 'function',
  ClassDeclaration: 'class',
  DeclareClass: 'class',
  RecordDeclaration: 'class',
  EnumDeclaration: 'enum',
  DeclareEnum: 'enum',
  TypeAlias: 'type',
  DeclareTypeAlias: 'type',
  OpaqueType: 'type',
  DeclareOpaqueType: 'type',
  InterfaceDeclaration: 'type',
  DeclareInterface: 'type',
  DeclareNamespace: 'type',
};
const BLOCKS = new Set([
  'Program',
  'BlockStatement',
  'StaticBlock',
  'SwitchStatement',
  'ForStatement',
  'ForInStatement',
  'ForOfStatement',
]);

/** Who declares each name. Building it also links every node to its parent. */
export class Scopes {
  /** The nodes that are more than a bare name or literal, children first. */
  readonly inOrder: Node[] = [];
  /** Every kind of node in the file. */
  readonly kinds = new Set<string>();
  /** Names that are assigned to after their declaration, in any scope. */
  readonly reassigned = new Set<string>();
  /** Local names listed in an `export { … }`. */
  readonly exported = new Set<string>();
  readonly #scopes = new Map<Node, Map<string, Binding>>();
  readonly #names = new Set<string>();

  constructor(program: Program) {
    this.#visit(program, program, 0);
  }

  lookup(name: string, from: Node): Binding | undefined {
    if (!this.#names.has(name)) return undefined;
    for (let node: Node | undefined = from; node; node = node.parent) {
      const binding = this.#scopes.get(node)?.get(name);
      if (binding) return binding;
    }
    return undefined;
  }

  /** `wanted`, or a numbered variant that no scope of the file declares. */
  unusedName(wanted: string): string {
    return freshName(wanted, (name) => this.#names.has(name));
  }

  #declare(scope: Node, name: string, kind: BindingKind, node: Node): void {
    const bindings = this.#scopes.get(scope) ?? new Map<string, Binding>();
    this.#scopes.set(scope, bindings);
    const earlier = bindings.get(name);
    if (earlier) earlier.isRedeclared = true;
    else bindings.set(name, { kind, node });
    this.#names.add(name);
  }

  #declarePattern(scope: Node, pattern: Node, kind: BindingKind): void {
    for (const id of boundIdentifiers(pattern)) this.#declare(scope, id.name, kind, id);
  }

  #visit(node: Node, block: Node, depth: number): void {
    if (depth > MAX_TREE_DEPTH) throw new TooDeep({ line: node.loc.start.line, column: node.loc.start.column + 1 });
    const { type } = node;
    this.kinds.add(type);
    if (Object.hasOwn(NAMED_DECLARATIONS, type) && node.id?.name)
      this.#declare(block, node.id.name, NAMED_DECLARATIONS[type], node);
    if (isFunction(node)) for (const parameter of node.params) this.#declarePattern(node, parameter, 'parameter');
    switch (type) {
      case 'ImportSpecifier':
      case 'ImportDefaultSpecifier':
      case 'ImportNamespaceSpecifier':
        this.#declare(block, node.local.name, 'import', node);
        break;
      case 'VariableDeclarator':
        this.#declarePattern(node.parent.kind === 'var' ? functionScope(block) : block, node.id, 'variable');
        break;
      case 'ClassExpression':
        if (node.id) this.#declare(node, node.id.name, 'class', node);
        break;
      case 'CatchClause':
        if (node.param) this.#declarePattern(node, node.param, 'parameter');
        break;
      case 'TypeParameter':
        this.#declare(typeParameterScope(node), node.name, 'type-parameter', node);
        break;
      case 'AssignmentExpression':
        for (const id of boundIdentifiers(node.left)) this.reassigned.add(id.name);
        break;
      case 'ExportSpecifier':
        if (!node.parent.source) this.exported.add(node.local.name);
    }
    const inner = BLOCKS.has(type) ? node : block;
    forEachChild(node, (child) => {
      child.parent = node;
      if (child.type !== 'Literal' && (child.type !== 'Identifier' || child.typeAnnotation || child.optional))
        this.#visit(child, inner, depth + 1);
    });
    this.inOrder.push(node);
  }
}

function functionScope(block: Node): Node {
  return !block.parent || isFunction(block) || /^Declare(Module|Namespace)$/.test(block.parent.type)
    ? block
    : functionScope(block.parent);
}

function typeParameterScope(parameter: Node): Node {
  if (parameter.parent.type === 'TypeParameterDeclaration') return parameter.parent.parent;
  let scope = parameter.parent;
  if (scope.type === 'InferTypeAnnotation')
    while (scope.parent && scope.type !== 'ConditionalTypeAnnotation') scope = scope.parent;
  return scope;
}

function boundIdentifiers(pattern: Node | null): Node[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'ObjectPattern':
      return pattern.properties.flatMap(boundIdentifiers);
    case 'ArrayPattern':
      return pattern.elements.flatMap(boundIdentifiers);
    case 'Property':
      return boundIdentifiers(pattern.value);
    case 'AssignmentPattern':
      return boundIdentifiers(pattern.left);
    case 'RestElement':
      return boundIdentifiers(pattern.argument);
    case 'ComponentParameter':
      return boundIdentifiers(pattern.local);
    default:
      return [];
  }
}
