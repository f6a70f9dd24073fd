import type { Scopes } from './scope.ts';
import type { Node } from './node.ts';
import { keyName, referenceName, requiredModule } from './tree.ts';

/** A name's source: a module, and the members read from it. A default import reads `default`. */
export interface Origin {
  module: Node;
  members: string[];
}

/** Follows imports, `require` calls, member reads and destructuring back to a module. */
export function originOf(node: Node, scopes: Scopes, depth = 0): Origin | undefined {
  const member = (base: Node, name: string | undefined): Origin | undefined => {
    const origin = name === undefined ? undefined : originOf(base, scopes, depth + 1);
    return origin && { module: origin.module, members: [...origin.members, name!] };
  };
  const module = requiredModule(node);
  if (module) return { module, members: [] };
  if (node.type === 'QualifiedTypeIdentifier') return member(node.qualification, node.id.name);
  if (node.type === 'MemberExpression') return member(node.object, node.computed ? undefined : node.property.name);
  // `var a = a.b` leads nowhere.
  if (node.type !== 'Identifier' || depth > 10) return undefined;

  const binding = scopes.lookup(node.name, node);
  if (binding?.kind === 'import') {
    const specifier = binding.node;
    const members = specifier.type === 'ImportNamespaceSpecifier' ? [] : [specifier.imported?.name ?? 'default'];
    return { module: specifier.parent.source, members };
  }
  if (binding?.kind !== 'variable') return undefined;
  const holder = binding.node.parent;
  if (holder.type === 'VariableDeclarator') return holder.init ? originOf(holder.init, scopes, depth + 1) : undefined;
  const declarator = holder.parent.parent;
  return holder.type === 'Property' && declarator.init ? member(declarator.init, keyName(holder)) : undefined;
}

/** Looks through the file's own aliases that take no type parameters. */
export function resolveAlias(type: Node, scopes: Scopes): Node {
  const seen = new Set<Node>();
  while (!seen.has(type)) {
    seen.add(type);
    const name = referenceName(type);
    const alias = name === undefined ? undefined : scopes.lookup(name, type)?.node;
    if (alias?.type.endsWith('TypeAlias') && !alias.typeParameters) type = alias.right;
  }
  return type;
}

export function isTypeParameter(type: Node, scopes: Scopes): boolean {
  const name = referenceName(type);
  return name !== undefined && scopes.lookup(name, type)?.kind === 'type-parameter';
}
