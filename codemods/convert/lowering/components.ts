import { defineConversion } from '../../catalogue/define.ts';
import type { Conversion, Visitor } from '../conversion.ts';
import { declarationKeywords } from '../modules/declarations.ts';
import { nameNodeOf, type Node, type Range } from '../syntax/node.ts';
import { statementOf } from '../syntax/tree.ts';
import { HOOK } from '../types/function-type.ts';
import { Precedence, primary, type TypeText } from '../types/precedence.ts';
import { reactNames } from '../types/react.ts';
import { combineSpreadParts, type SpreadPart } from '../types/spread.ts';
import { parameterType } from '../values/parameters.ts';

export const COMPONENT = defineConversion('component', {
  what: 'Turns component syntax into a function of props.',
  why: "It is what Flow's own compiler does.",
  before:
    "import * as React from 'react';\ncomponent Tally(count: number, unit: string = 'kg') {\n  return <i>{count}{unit}</i>;\n}",
  after:
    "import * as React from 'react';\nfunction Tally({ count, unit = 'kg' }: { count: number, unit?: string }): React.ReactNode {\n  return <i>{count}{unit}</i>;\n}",
});

const isRest = (parameter: Node): boolean => parameter.type === 'RestElement';

/** From the `(` to the `)` of a component's parameters. */
function parameterList(node: Node, { source }: Conversion): Range {
  const open = source.find('(', (node.typeParameters ?? node.id)?.range[1] ?? node.range[0]);
  return [open, source.findBack(')', (node.rendersType ?? node.body)?.range[0] ?? node.range[1]) + 1];
}

/** Rewrites the parameters in place as the members of an object type, so that their comments stay with them. */
function propsType(node: Node, skipped: Node | undefined, conversion: Conversion): TypeText {
  const { source } = conversion;
  const all: Node[] = node.rest ? [...node.params, node.rest] : node.params;
  const parts: SpreadPart[] = [];
  const members: Node[] = [];
  for (const parameter of all) {
    const isSpread = isRest(parameter) || parameter === node.rest;
    const local: Node = parameter.local ?? parameter.argument ?? parameter;
    const type: Node | undefined =
      parameter.type === 'ComponentTypeParameter' ? parameter.typeAnnotation : parameterType(local);
    if (isSpread && type) parts.push({ type: conversion.typeText(type), spread: type });
    if (isSpread || parameter === skipped) {
      conversion.removeWhole(COMPONENT, source.withSeparator(parameter.range));
      continue;
    }
    const optional = Boolean(local.optional || local.type === 'AssignmentPattern');
    conversion.replace(
      COMPONENT,
      parameter.range,
      `${source.slice(nameNodeOf(parameter).range)}${optional ? '?' : ''}: ${type ? conversion.text(type) : 'unknown'}`,
    );
    members.push({
      ...parameter,
      type: 'ObjectTypeProperty',
      key: nameNodeOf(parameter),
      optional,
    });
  }
  const [open, close] = parameterList(node, conversion);
  const inside = open + 1 < close - 1 ? conversion.text({ range: [open + 1, close - 1] }) : '';
  if (members.length > 0)
    parts.push({
      type: primary(inside.includes('\n') ? `{${inside}}` : `{ ${inside.trim().replace(/,$/, '')} }`),
      members,
    });
  return parts.length > 0 ? combineSpreadParts(parts, conversion) : primary('Record<symbol, never>');
}

/** A parameter's binding without its annotation. */
function bindingOf(local: Node, conversion: Conversion): string {
  if (local.type === 'AssignmentPattern')
    return `${bindingOf(local.left, conversion)} = ${conversion.text(local.right)}`;
  return (
    local.name ?? conversion.text({ range: [local.range[0], (local.typeAnnotation?.range ?? [local.range[1]])[0]] })
  );
}

function propsPattern(parameters: readonly Node[], conversion: Conversion): string {
  if (parameters.length === 1 && isRest(parameters[0])) return bindingOf(parameters[0].argument, conversion);
  const fields = parameters.map((parameter) => {
    if (!isRest(parameter))
      return (
        (parameter.shorthand ? '' : `${conversion.source.slice(nameNodeOf(parameter).range)}: `) +
        bindingOf(parameter.local, conversion)
      );
    const rest = bindingOf(parameter.argument, conversion);
    return parameter.argument.type === 'ObjectPattern' ? rest.trim().slice(1, -1).trim() : `...${rest}`;
  });
  const newLine = conversion.newLine(parameters[0].parent.range[0]);
  return fields.join().length > 60
    ? `{${fields.map((field) => `${newLine}${conversion.indent}${field}`).join(',')}${newLine}}`
    : `{ ${fields.join(', ')} }`;
}

export const componentDeclaration: Visitor = (node, conversion) => {
  const react = reactNames(node, conversion);
  // Before React 19 a ref is no prop, and reaches a function only through forwardRef.
  const ref: Node | undefined =
    node.body && conversion.facts.reactVersion < 19
      ? node.params.find((parameter: Node) => nameNodeOf(parameter)?.name === 'ref')
      : undefined;
  const own: Node[] = node.params.filter((parameter: Node) => parameter !== ref);
  const pattern = node.body && own.length > 0 ? propsPattern(own, conversion) : 'props';
  const second = ref ? `, ${conversion.text(ref.local)}` : '';
  const list = parameterList(node, conversion);
  const parameters =
    node.params.length > 0 || node.rest ? `${pattern}: ${propsType(node, ref, conversion).text}${second}` : '';
  conversion.replace(
    COMPONENT,
    [list[0], node.rendersType?.range[1] ?? list[1]],
    `(${parameters}): ${react('ReactNode')}`,
  );
  conversion.replace(COMPONENT, conversion.source.word('component', node.range[0]), 'function ');
  if (!node.body) declarationKeywords(node, conversion);
  if (ref) forwardRef(node, conversion);
};

function forwardRef(node: Node, conversion: Conversion): void {
  const { name, range } = node.id;
  if (!conversion.scopes.lookup('React', node))
    return conversion.refuse(node, 'a component with a ref needs `React` in scope, for forwardRef');
  const statement = statementOf(node);
  const inner = conversion.scopes.unusedName(`${name}WithRef`);
  const isDefault = statement.type === 'ExportDefaultDeclaration';
  const newLine = conversion.newLine(statement.range[0]);
  conversion.replace(COMPONENT, range, inner);
  if (statement !== node) conversion.remove(COMPONENT, [statement.range[0], node.range[0]]);
  conversion.append(
    COMPONENT,
    node.range[1],
    `${newLine}${statement !== node && !isDefault ? 'export ' : ''}const ${name} = React.forwardRef(${inner});`,
  );
  if (isDefault) conversion.append(COMPONENT, node.range[1], `${newLine}export default ${name};`);
}

export const componentType: Visitor = (node, conversion) => {
  const react = reactNames(node, conversion);
  const generics = node.typeParameters && conversion.text(node.typeParameters);
  const props = propsType(node, undefined, conversion).text;
  conversion.replaceType(
    COMPONENT,
    node,
    generics
      ? { text: `${generics}(props: ${props}) => ${react('ReactNode')}`, precedence: Precedence.Function }
      : `${react('ComponentType')}<${props}>`,
  );
};

export const hookKeyword: Visitor = (node, conversion) =>
  conversion.replace(HOOK, conversion.source.word('hook', node.range[0]), 'function ');
