// TypeScript takes `declare` only at the top level of a file or of another declaration.
import { HOLDS_PRAGMA } from '../../../project/header.ts';
import { isInAmbientBlock, type Conversion, type Visitor } from '../conversion.ts';
import { listIn, type Node } from '../syntax/node.ts';
import { closest, findAll, referenceName } from '../syntax/tree.ts';
import { ANNOTATION_DROPPED } from '../values/functions.ts';
import { implementationOf } from '../values/overloads.ts';
import { DECLARATION } from './declared-exports.ts';
import { declaredNames } from './libdef.ts';

const DECLARES_VALUE = /^Declare(Variable|Function|Class|Enum|Component|Hook)$/;

const standsInBlock = (node: Node): boolean =>
  DECLARES_VALUE.test(node.type) &&
  !/^(Program|DeclareExportDeclaration)$/.test(node.parent.type) &&
  !isInAmbientBlock(node) &&
  !(node.type === 'DeclareFunction' && implementationOf(node));

/** Whether a declaration names a type or a value that its function has, and the top level has not. */
function usesLocals(declaration: Node, moving: ReadonlySet<Node>, { scopes }: Conversion): boolean {
  const isInside = (node: Node): boolean =>
    closest(node, (outer) => outer === declaration || moving.has(outer)) !== undefined;
  return findAll(declaration, () => true).some((node) => {
    const name: string | undefined =
      referenceName(node) ?? (node.type === 'TypeofTypeAnnotation' ? node.argument.name : undefined);
    const binding = name === undefined ? undefined : scopes.lookup(name, node);
    const isLocal = binding !== undefined && binding !== scopes.lookup(name!, topLevelOf(declaration).parent);
    return isLocal && !isInside(binding.node) && !moving.has(binding.node);
  });
}

const topLevelOf = (node: Node): Node => closest(node, ({ parent }) => parent?.type === 'Program')!;

/** Moves each `declare` of a block above the statement that holds it. One that would mean something else there goes. */
export const hoistDeclarations: Visitor = (program, conversion) => {
  const { scopes } = conversion;
  if (![...scopes.kinds].some((kind) => DECLARES_VALUE.test(kind))) return;
  const moved = new Set<Node>();
  const owners = new Map<string, Node>();
  const texts = new Set<string>();
  for (const node of scopes.inOrder.filter(standsInBlock)) {
    const text = conversion.text(node).replace(/(?<![;}])$/, ';');
    const names: string[] = declaredNames(node).map(({ name }) => name);
    // The overloads of one block share their name.
    const isTaken = (name: string): boolean =>
      (owners.get(name) ?? node.parent) !== node.parent || scopes.lookup(name, topLevelOf(node)) !== undefined;
    const canMove = !names.some(isTaken) && !usesLocals(node, moved, conversion);
    const isStatementOfList = Array.isArray(node.parent.body ?? node.parent.consequent);
    if (isStatementOfList) conversion.removeWhole(DECLARATION, node.range);
    else conversion.replace(DECLARATION, node.range, ';');
    if (texts.has(text)) continue;
    if (!canMove) {
      const message = `TypeScript takes no \`declare\` in a block, and ${names.join(', ')} cannot move out of this one`;
      conversion.warn(ANNOTATION_DROPPED, node, message);
      continue;
    }
    const top = topLevelOf(node);
    const unindented = text.replaceAll(conversion.newLine(node.range[0]), conversion.newLine(top.range[0]));
    conversion.append(
      DECLARATION,
      startWithComments(top, program, conversion),
      unindented + conversion.newLine(top.range[0]),
    );
    moved.add(node);
    texts.add(text);
    for (const name of names) owners.set(name, node.parent);
  }
};

/** The comments that touch a statement belong to it, unless they hold a pragma. */
function startWithComments(statement: Node, program: Node, { source }: Conversion): number {
  const previous: Node | undefined = listIn(program)[listIn(program).indexOf(statement) - 1];
  let [start] = statement.range;
  for (const { range } of source.commentsIn([previous?.range[1] ?? 0, start]).toReversed()) {
    const ownsItsLine = /(^|\n)[ \t]*$/.test(source.text.slice(Math.max(0, range[0] - 100), range[0]));
    if (!ownsItsLine || /\n\s*\n/.test(source.slice([range[1], start])) || HOLDS_PRAGMA.test(source.slice(range)))
      break;
    [start] = range;
  }
  return start;
}
