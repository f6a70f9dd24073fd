// `Panel = connect(…)(Panel)`: in TypeScript a name has one type, so what is wrapped gets a name of its own.
import { applyEdits, type Edit } from '../../edits.ts';
import { listIn, type Node } from '../syntax/node.ts';
import { Scopes } from '../syntax/scope.ts';
import { findAll, forEachChild, isFunction, parseFlow } from '../syntax/tree.ts';

export const REWRAPPED = 'rewrapped';
const MAY_REWRAP = /^([A-Z][\w$]*) = [^]*?\b\1\b/m;

const isInside = (node: Node, outer: Node): boolean =>
  outer.range[0] <= node.range[0] && node.range[1] <= outer.range[1];

function isDeferred(node: Node): boolean {
  return (
    node.parent !== undefined &&
    (isFunction(node.parent) || node.parent.type === 'PropertyDefinition' || isDeferred(node.parent))
  );
}

/** The places where a top-level name is read or written as a value. */
function usesOf(declaration: Node, scopes: Scopes): Node[] {
  const { name } = declaration.id;
  const uses: Node[] = [];
  for (const parent of scopes.inOrder) {
    forEachChild(parent, (child) => {
      if (
        !child.type.endsWith('Identifier') ||
        child.name !== name ||
        scopes.lookup(name, parent)?.node !== declaration
      )
        return;
      const isMember =
        !parent.computed && (child === parent.property || (child === parent.key && child !== parent.value));
      const isOnlyName = child === parent.id || child === parent.exported || parent.type === 'JSXAttribute';
      if (!isMember && !isOnlyName && !uses.some(({ range }) => range[0] === child.range[0])) uses.push(child);
    });
  }
  return uses;
}

function renamed({ parent, range: [start, end], name }: Node, wrapped: string): Omit<Edit, 'rule'> {
  if (parent.shorthand) return { start, end, text: `${name}: ${wrapped}` };
  const isOwnName = parent.type === 'ExportSpecifier' && parent.exported.range[0] === start;
  return { start, end, text: isOwnName ? `${wrapped} as ${name}` : wrapped };
}

function editsFor(statement: Node, scopes: Scopes): Omit<Edit, 'rule'>[] {
  const declaration: Node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
  if (!/^(Class|Function)Declaration$/.test(declaration?.type ?? '') || !scopes.reassigned.has(declaration.id.name))
    return [];
  const { name } = declaration.id;
  const uses = usesOf(declaration, scopes);
  const writes = uses.filter((use) => use.parent.left === use && use.parent.type === 'AssignmentExpression');
  const assignments = writes.map(({ parent }) => parent);
  const isWrapping = ({ operator, right, parent }: Node): boolean =>
    operator === '=' &&
    right.type === 'CallExpression' &&
    parent.parent.type === 'Program' &&
    uses.some((use) => isInside(use, right));
  // A function that runs before the last wrapping would now read a constant that is not set.
  const last = assignments.at(-1);
  const callsOwnFunction = (call: Node): boolean =>
    call.type === 'CallExpression' &&
    !isDeferred(call) &&
    call.range[0] < last!.range[1] &&
    uses.some((use) => {
      const binding = scopes.lookup(call.callee.name ?? '', call)?.node;
      return binding !== undefined && isInside(use, binding.type === 'Identifier' ? binding.parent : binding);
    });
  if (!last || !assignments.every(isWrapping) || findAll(statement.parent, callsOwnFunction).length > 0) return [];

  const names = assignments.map((_, index) =>
    scopes.unusedName(`Wrapped${name}${index < assignments.length - 1 ? index + 1 : ''}`),
  );
  const final = names.at(-1)!;
  const edits = uses.flatMap((use) => {
    const [start, end] = use.range;
    if (writes.includes(use)) return { start, end, text: `const ${names[writes.indexOf(use)]}` };
    // Inside a class its name is a binding of its own, which no assignment changes.
    if (declaration.type === 'ClassDeclaration' && isInside(use, declaration)) return [];
    const isLive = isDeferred(use) || use.parent.type === 'ExportSpecifier';
    const current = isLive ? final : names[assignments.findLastIndex(({ range }) => range[1] <= start)];
    return current ? renamed(use, current) : [];
  });
  if (declaration === statement) return edits;
  const end = last.parent.range[1];
  return [
    { start: statement.range[0], end: declaration.range[0], text: '' },
    ...edits,
    { start: end, end, text: `${end === last.range[1] ? ';' : ''} export { ${final} as ${name} };` },
  ];
}

/** Flow to Flow, line for line. Unset if no class or function is replaced by a wrapper of itself. */
export function withoutRewrapping(text: string): { text: string; offsets: number[] } | undefined {
  if (!MAY_REWRAP.test(text)) return undefined;
  const program = parseFlow(text, { isAmbient: false });
  const scopes = new Scopes(program);
  const edits = listIn(program).flatMap((statement) => editsFor(statement, scopes));
  return edits.length > 0 ? { text: applyEdits(text, edits), offsets: edits.map(({ start }) => start) } : undefined;
}
