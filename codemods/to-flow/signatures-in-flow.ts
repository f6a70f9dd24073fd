// What a Flow module's own annotations declare, in their own words. The texts have no `export` and no `declare`.
import { listIn, type Node } from '../convert/syntax/node.ts';
import { findAll, isFunction } from '../convert/syntax/tree.ts';
import { variableText } from './declarations.ts';
import { braced } from './members.ts';
import type { FlowSyntax } from './syntax.ts';

export interface FlowText {
  text: string;
  syntax: FlowSyntax;
}

/** A node's text, less the indentation of the line that it starts on. */
function sliceOf([start, end]: readonly number[], { text }: Pick<FlowText, 'text'>): string {
  const indent = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', start) + 1, start))![0];
  return text.slice(start, end).replaceAll('\r\n', '\n').replaceAll(`\n${indent}`, '\n');
}

const annotationOf = (node: Node, source: FlowText): string | undefined =>
  node.typeAnnotation?.typeAnnotation && sliceOf(node.typeAnnotation.typeAnnotation.range, source);

const genericsOf = ({ typeParameters }: Node, source: FlowText): string =>
  typeParameters ? sliceOf(typeParameters.range, source) : '';

function parameterOf(node: Node, index: number, source: FlowText): string | undefined {
  const hasDefault = node.type === 'AssignmentPattern';
  const isRest = node.type === 'RestElement';
  const pattern: Node = (hasDefault && node.left) || (isRest && node.argument) || node;
  const type = annotationOf(pattern, source) ?? annotationOf(node, source);
  const name: string = pattern.name ?? `arg${index + 1}`;
  return type && `${isRest ? '...' : ''}${name}${hasDefault || pattern.optional ? '?' : ''}: ${type}`;
}

/** The test of `%checks`, which the declaration must spell out. Unset if it is more than one expression. */
function testOf({ body }: Node, source: FlowText): string | undefined {
  if (body.type !== 'BlockStatement') return sliceOf(body.range, source);
  const test: Node | undefined = listIn(body).length === 1 ? listIn(body)[0].argument : undefined;
  return test && sliceOf(test.range, source);
}

/** `<T>(a: T): R`. Unset if Flow inferred any part of it. */
function signatureOf(node: Node, source: FlowText, arrow = ':', implied?: string): string | undefined {
  const parameters = node.params.map((parameter, index) => parameterOf(parameter, index, source));
  const written: Node | undefined = node.returnType?.typeAnnotation;
  const result = written ? sliceOf(written.range, source) : ((node.predicate && 'boolean') ?? implied);
  const test = node.predicate ? testOf(node, source) : '';
  if (result === undefined || test === undefined || parameters.includes(undefined)) return undefined;
  // A parameter with a default may stand before one without.
  const isOptional = parameters.map((parameter) => /^(\.\.\.|[\w$]+\?)/.test(parameter!));
  if (isOptional.some((optional, index) => optional && isOptional.includes(false, index))) return undefined;
  return `${genericsOf(node, source)}(${parameters.join(', ')})${arrow} ${result}${test && ` %checks(${test})`}`;
}

/** The type that a value states for itself. */
function statedType(value: Node | null, source: FlowText): string | undefined {
  if (value?.type === 'TypeCastExpression') return annotationOf(value, source);
  if (value?.type === 'AsExpression') return sliceOf(value.typeAnnotation.range, source);
  return value && isFunction(value) && !value.predicate ? signatureOf(value, source, ' =>') : undefined;
}

function memberOf(member: Node, source: FlowText): string | undefined {
  const key = sliceOf(member.key.range, source);
  const place = member.static ? 'static ' : '';
  if (member.computed) return undefined;
  if (member.type === 'MethodDefinition') {
    const hasResult = member.kind !== 'constructor' && member.kind !== 'set';
    const signature = signatureOf(member.value, source, ':', hasResult ? undefined : 'void');
    return signature && `${place}${/^[gs]et$/.test(member.kind) ? `${member.kind} ` : ''}${key}${signature}`;
  }
  const type = annotationOf(member, source) ?? statedType(member.value, source);
  const variance = member.variance ? sliceOf([member.variance.range[0], member.key.range[0]], source) : '';
  return type && `${place}${variance}${key}: ${type}`;
}

function classOf(node: Node, name: string, source: FlowText): string | undefined {
  const visible = listIn(node.body).filter(({ key }) => key && key.type !== 'PrivateIdentifier');
  // Symbols that Flow cannot name are hidden from it anyway, but for the iterators.
  const named = visible.filter(({ computed, key }) => !computed || /iterator$/i.test(sliceOf(key.range, source)));
  const members = named.map((member) => memberOf(member, source));
  const base: Node | null = node.superClass;
  const isBaseNamed = !base || findAll(base, ({ type }) => !/^(Identifier|MemberExpression)$/.test(type)).length === 0;
  if (!isBaseNamed || members.includes(undefined)) return undefined;
  const baseArguments: Node | null = node.superTypeArguments ?? node.superTypeParameters;
  const clause = base ? ` extends ${sliceOf([base.range[0], (baseArguments ?? base).range[1]], source)}` : '';
  return `class ${name}${genericsOf(node, source)}${clause} ${braced(members as string[], ['{', '}'], ';')}`;
}

function opaqueOf(node: Node, source: FlowText): string {
  const end: Node = node.supertype ?? node.upperBound ?? node.lowerBound ?? node.typeParameters ?? node.id;
  return `${sliceOf([node.range[0], end.range[1]], source)};`;
}

/** The declaration of `name`, which `node` defines. Unset unless its annotations say all. */
export function declarationInFlow(node: Node, name: string, source: FlowText): string | undefined {
  if (/^(Declare|TypeAlias|InterfaceDeclaration|EnumDeclaration)/.test(node.type)) {
    return sliceOf(node.range, source).replace(/^declare\s+/, '');
  }
  if (node.type === 'OpaqueType') return opaqueOf(node, source);
  if (node.type === 'ClassDeclaration') return classOf(node, name, source);
  const value: Node | null = node.type === 'VariableDeclarator' ? node.init : node;
  const declared = node.type === 'VariableDeclarator' ? annotationOf(node.id, source) : undefined;
  if (!declared && value && /Function(Declaration|Expression)$/.test(value.type)) {
    const signature = signatureOf(value, source);
    return signature && `function ${name}${signature};`;
  }
  const type = declared ?? statedType(value, source);
  return type && variableText(name, type, source);
}
