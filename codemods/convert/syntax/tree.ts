import flowParser from 'flow-parser';
import { literalOf, type Node, type Program } from './node.ts';

/** Shared, so that the proof and the probes read whatever the converter reads. */
export const PARSER_OPTIONS = { flow: 'all', allowReturnOutsideFunction: true } as const;

export const CHILD_FIELDS: ReadonlyMap<string, readonly string[]> = new Map(Object.entries(flowParser.FlowVisitorKeys));

export class FlowSyntaxError extends Error {
  constructor(
    message: string,
    readonly line: number,
    readonly column: number,
  ) {
    super(message);
  }
}

export function parseFlow(text: string, { isAmbient = false } = {}): Program {
  try {
    // The file name is how the parser learns that bodies may be left out.
    // Its offsets go wrong after U+2028 or U+2029 in a string, so it is shown a space of the same length.
    return flowParser.parse(text.replace(/[\u2028\u2029]/g, ' '), {
      ...PARSER_OPTIONS,
      sourceFilename: isAmbient ? 'source.js.flow' : undefined,
    }) as Program;
  } catch (error) {
    if (!(error instanceof SyntaxError && 'loc' in error)) throw error;
    const { line, column } = error.loc as { line: number; column: number };
    throw new FlowSyntaxError(error.message.split('\n')[0].replace(/ \(\d+:\d+\)$/, ''), line, column + 1);
  }
}

export function forEachChild(node: Node, visit: (child: Node) => void): void {
  const fields = CHILD_FIELDS.get(node.type) ?? [];
  // The hottest loop of all: indexes are quicker than iterators here.
  for (let index = 0; index < fields.length; index++) {
    const child = (node as unknown as Record<string, Node | (Node | null)[] | null | undefined>)[fields[index]];
    if (!child) continue;
    if (!Array.isArray(child)) visit(child);
    else for (let position = 0; position < child.length; position++) if (child[position]) visit(child[position]!);
  }
}

/** `root` and all under it that pass `test`, outermost first. */
export function findAll(root: Node, test: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  const visit = (node: Node): void => {
    if (test(node)) found.push(node);
    forEachChild(node, visit);
  };
  visit(root);
  return found;
}

export function closest(node: Node, test: (ancestor: Node) => boolean): Node | undefined {
  let ancestor: Node | undefined = node.parent;
  while (ancestor && !test(ancestor)) ancestor = ancestor.parent;
  return ancestor;
}

const FUNCTIONS = new Set([
  'FunctionDeclaration',
  'FunctionExpression',
  'ArrowFunctionExpression',
  'ComponentDeclaration',
  'HookDeclaration',
]);

export const isFunction = (node: Node): boolean => FUNCTIONS.has(node.type);

const isExport = (node: Node): boolean => /^(Export(Named|Default)|DeclareExport)Declaration$/.test(node.type);

/** A declaration together with its `export`. */
export const statementOf = (declaration: Node): Node =>
  isExport(declaration.parent) ? declaration.parent : declaration;

/** The name of a property or member, unless it is computed. */
export function keyName(member: Node): string | undefined {
  if (!member.key || member.computed) return undefined;
  return member.key.type === 'Literal' ? String(member.key.value) : member.key.name;
}

/** The name in a plain type reference such as `Foo<T>`. */
export const referenceName = (type: Node): string | undefined =>
  type.type === 'GenericTypeAnnotation' ? type.id.name : undefined;

/** The specifier in `require('…')`. */
export function requiredModule(node: Node | null | undefined): Node | undefined {
  if (node?.type !== 'CallExpression' || node.callee.name !== 'require' || node.arguments.length !== 1)
    return undefined;
  return typeof literalOf(node.arguments[0]) === 'string' ? node.arguments[0] : undefined;
}

export const memberList = (objectType: Node): Node[] =>
  [
    ...objectType.properties,
    ...objectType.indexers,
    ...objectType.callProperties,
    ...objectType.internalSlots,
  ].toSorted((a, b) => a.range[0] - b.range[0]);
