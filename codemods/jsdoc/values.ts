// The types on functions, variables, classes and expressions.
import { withSpacing } from '../repair/suppress/placement.ts';
import { inlineComment, type Tag } from './comments.ts';
import { Lowering, NoJsDocForm } from './lowering.ts';
import { withExport, nodesUnder, type Node } from './tree.ts';

/** The comment goes before the statement or member that holds a function, and else before the function itself. */
function holderOf(node: Node): Node {
  const { parent } = node;
  if (node.type === 'FunctionDeclaration' || parent.type === 'ExportDefaultDeclaration') return withExport(node);
  if (/^(MethodDefinition|Property(Definition)?)$/.test(parent.type) && !parent.typeAnnotation) return parent;
  if (parent.type === 'AssignmentExpression' && parent.parent.type === 'ExpressionStatement') return parent.parent;
  const isOnlyVariable = parent.type === 'VariableDeclarator' && parent.parent.declarations.length === 1;
  return isOnlyVariable && !parent.id!.typeAnnotation ? withExport(parent.parent) : node;
}

function parameterTag(parameter: Node, index: number, owner: Node, lowering: Lowering): Tag[] {
  const target = parameter.type === 'AssignmentPattern' ? parameter.left : parameter;
  if (target.name === 'this') {
    lowering.replace({ start: target.start, end: owner.params[index + 1]?.start ?? target.end }, '');
    return [{ tag: 'this', type: lowering.typeText(target.typeAnnotation!.typeAnnotation!) }];
  }
  const type = lowering.take(target.typeAnnotation);
  if (target.optional) {
    const mark = lowering.text.lastIndexOf('?', target.typeAnnotation?.start ?? target.end);
    lowering.replace({ start: mark, end: mark + 1 }, '');
  }
  // A pattern's tag is found by its position, so each parameter before it needs one too.
  const precedesPattern = owner.params.slice(index + 1).some((later) => later.type !== 'Identifier');
  if (!type && !target.optional && !precedesPattern) return [];
  const name = String((target.type === 'RestElement' ? target.argument : target).name ?? `options${index || ''}`);
  return [{ tag: 'param', type, name: target.optional ? `[${name}]` : name }];
}

/** A callback's parameters are typed where they stand, if that says all. */
function lowerCallback(node: Node, lowering: Lowering): void {
  for (const parameter of node.params) {
    const type = lowering.take(parameter.typeAnnotation);
    if (type) lowering.insert(parameter.start, `${inlineComment([{ tag: 'type', type }])} `);
  }
}

export function lowerFunction(node: Node, lowering: Lowering): void {
  const isPlain = ({ type, name, optional }: Node): boolean => type === 'Identifier' && name !== 'this' && !optional;
  const isCallback = node.parent.type === 'CallExpression' && !node.returnType && !node.typeParameters;
  if (isCallback && node.params.every(isPlain)) return lowerCallback(node, lowering);
  if (node.typeParameters) lowering.replace(node.typeParameters, '');
  const parameters = node.params.flatMap((parameter, index) => parameterTag(parameter, index, node, lowering));
  const returned = lowering.take(node.returnType);
  lowering.annotate(holderOf(node), [
    ...lowering.templateTags(node),
    ...(parameters.some(({ type, name }) => type ?? name?.startsWith('[')) ? parameters : []),
    ...(returned ? [{ tag: 'returns', type: returned }] : []),
  ]);
}

export function lowerVariable(node: Node, lowering: Lowering): void {
  const type = lowering.take(node.id!.typeAnnotation);
  const isAlone = node.parent.declarations.length === 1 && !node.parent.parent.type.startsWith('For');
  if (type) lowering.annotate(isAlone ? withExport(node.parent) : node, [{ tag: 'type', type }]);
}

export function lowerCatch(node: Node & { param?: Node }, lowering: Lowering): void {
  const type = lowering.take(node.param?.typeAnnotation);
  if (type) lowering.annotate(node.param!, [{ tag: 'type', type }]);
}

export function lowerClass(node: Node, lowering: Lowering): void {
  const { typeParameters, superClass, superTypeArguments, implements: contracts = [] } = node;
  for (const part of [typeParameters, superTypeArguments]) if (part) lowering.remove(part);
  if (contracts.length > 0) {
    const start = lowering.text.lastIndexOf('implements', contracts[0].start);
    lowering.remove({ start, end: contracts.at(-1)!.end });
  }
  const base = superTypeArguments && lowering.typeText(superClass!) + lowering.typeText(superTypeArguments);
  lowering.annotate(withExport(node), [
    ...lowering.templateTags(node),
    ...(base ? [{ tag: 'extends', type: base }] : []),
    ...contracts.map((contract) => ({ tag: 'implements', type: lowering.typeText(contract) })),
  ]);
}

/** A field that only declares its type must not come to exist, so the type goes to its first assignment. */
function lowerDeclaredField(node: Node, lowering: Lowering): void {
  const assigns = ({ type, expression }: Node): boolean =>
    type === 'ExpressionStatement' &&
    expression.type === 'AssignmentExpression' &&
    expression.left.object?.type === 'ThisExpression' &&
    expression.left.property?.name === node.key!.name;
  const assignment = nodesUnder(node.parent).find(assigns);
  if (!assignment) throw new NoJsDocForm('a field that its class never assigns', node.start);
  lowering.annotate(assignment, [{ tag: 'type', type: lowering.typeText(node.typeAnnotation!.typeAnnotation!) }]);
  const [start, end] = withSpacing(lowering.text, node.start, node.end);
  lowering.replace({ start, end }, '');
}

export function lowerField(node: Node, lowering: Lowering): void {
  if (node.declare) return lowerDeclaredField(node, lowering);
  const type = lowering.take(node.typeAnnotation);
  const modifier = node.readonly ? lowering.text.indexOf('readonly ', node.start) : undefined;
  if (modifier !== undefined) lowering.replace({ start: modifier, end: modifier + 'readonly '.length }, '');
  lowering.annotate(node, [...(node.readonly ? [{ tag: 'readonly' }] : []), ...(type ? [{ tag: 'type', type }] : [])]);
}

/** A cast is a comment before parentheses. Those that the code has will do. */
function wrap(node: Node, tag: Tag, lowering: Lowering): void {
  const isWrapped = node.parent.type === 'ParenthesizedExpression';
  lowering.insert(isWrapped ? node.parent.start : node.start, `${inlineComment([tag])} ${isWrapped ? '' : '('}`);
  if (!isWrapped) lowering.insert(node.end, ')');
}

export function lowerCast(node: Node, lowering: Lowering): void {
  lowering.replace({ start: node.expression.end, end: node.end }, '');
  wrap(
    node,
    { tag: node.type === 'TSAsExpression' ? 'type' : 'satisfies', type: lowering.typeText(node.typeAnnotation!) },
    lowering,
  );
}

export function lowerTypeArguments(node: Node, lowering: Lowering): void {
  if (!node.typeArguments) return;
  if (node.type !== 'NewExpression') throw new NoJsDocForm("a call's type arguments", node.typeArguments.start);
  lowering.remove(node.typeArguments);
  wrap(node, { tag: 'type', type: lowering.typeText(node.callee) + lowering.typeText(node.typeArguments) }, lowering);
}
