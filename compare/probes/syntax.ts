import flowParser from 'flow-parser';
import { parseSync, visitorKeys } from 'oxc-parser';
import { PARSER_OPTIONS } from '../../codemods/convert/syntax/tree.ts';
import type { Source } from '../pairs.ts';

/** A node of either language. Both parsers yield ESTree, so what runs looks the same in both. */
export interface Node {
  type: string;
  range: [start: number, end: number];
  // oxlint-disable-next-line typescript/no-explicit-any -- flow-parser ships no TypeScript types for its nodes.
  [field: string]: any;
}

export function parseFlow({ text }: Source): Node | undefined {
  try {
    return flowParser.parse(text, PARSER_OPTIONS) as Node;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

export function parseTypeScript({ file, text }: Source): Node | undefined {
  const { program, errors } = parseSync(file, text, { range: true, preserveParens: false, sourceType: 'unambiguous' });
  // After a fault that it cannot get past, the parser yields an empty program.
  return errors.length > 0 && program.body.length === 0 ? undefined : (program as unknown as Node);
}

const WRAPPER =
  /^(TypeCast|As|AsConst|NonNull|Chain|TS(As|Satisfies|NonNull|Instantiation))Expression$|^TSTypeAssertion$/;
const TYPE_FIELD = /^(typeAnnotation|returnType|typeParameters|(superT|t)ypeArguments|implements|predicate)$/;
const TYPE_DECLARATION = /^(Declare|TypeAlias|OpaqueType|InterfaceDeclaration|TS(TypeAlias|Interface|Declare))/;

/** The expression inside its casts and assertions. */
export const bare = (node: Node): Node => (WRAPPER.test(node.type) ? bare(node.expression) : node);

export const isFunction = (node: Node): boolean =>
  /^(Function(Declaration|Expression)|ArrowFunctionExpression)$/.test(node.type);
export const isCall = (node: Node): boolean => /^((Optional)?Call|New)Expression$/.test(node.type);
export const isMember = (node: Node): boolean =>
  node.type.endsWith('MemberExpression') && !node.computed && node.property.type === 'Identifier';

/** The children that are code rather than types, in the order of the text. */
function childrenOf(node: Node): Node[] {
  const fields = new Set([...(flowParser.FlowVisitorKeys[node.type] ?? []), ...(visitorKeys[node.type] ?? [])]);
  const children: (Node | null | undefined)[] = [...fields].flatMap((field) =>
    TYPE_FIELD.test(field) ? [] : node[field],
  );
  return children
    .filter((child): child is Node => Boolean(child?.range) && !TYPE_DECLARATION.test(child!.type))
    .toSorted((a, b) => a.range[0] - b.range[0]);
}

/** Visits `node` and the code under it, except under a node for which `visit` returns false. */
export function walk(node: Node, visit: (node: Node, parent?: Node) => boolean | void, parent?: Node): void {
  if (visit(node, parent) !== false) for (const child of childrenOf(node)) walk(child, visit, node);
}

/** A short description of an expression that is the same in both languages. */
export function outline(wrapped: Node): string {
  const node = bare(wrapped);
  if (isMember(node)) return `${outline(node.object)}.${node.property.name}`;
  if (isCall(node)) return `${outline(node.callee)}(${node.arguments.length > 0 ? '…' : ''})`;
  if (node.type === 'ThisExpression') return 'this';
  if (node.type === 'Super') return 'super';
  if (node.type === 'Literal') return typeof node.value === 'string' ? JSON.stringify(node.value) : node.raw;
  return node.type.endsWith('Identifier') ? node.name : '…';
}
