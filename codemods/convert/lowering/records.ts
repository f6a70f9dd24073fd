import { defineConversion } from '../../catalogue/define.ts';
import { bracesOf } from '../syntax/node.ts';

import type { Visitor } from '../conversion.ts';

const RECORD = defineConversion('record', {
  what: 'Turns a record into a class with read-only fields.',
  why: "It is what Flow's own compiler does.",
  before: 'record Point {\n  x: number,\n}\nconst origin = Point { x: 0 };',
  after:
    'class Point {\n  declare private readonly __record: never;\n  constructor({ x }: { x: number }) {\n    this.x = x;\n  }\n  readonly x: number;\n}\nconst origin = new Point({ x: 0 });',
});

/** A record is a class with read-only fields, built from one object. */
export const recordDeclaration: Visitor = (node, conversion) => {
  const { source } = conversion;
  conversion.replace(RECORD, source.word('record', node.range[0]), 'class ');
  const fields = node.body.elements
    .filter((element) => element.type === 'RecordDeclarationProperty')
    .map(({ key, typeAnnotation, defaultValue }, index) => ({
      key: source.slice(key.range),
      access: key.name ? `.${key.name}` : `[${key.raw}]`,
      local: key.name ?? conversion.scopes.unusedName(`field${index}`),
      annotation: conversion.text(typeAnnotation),
      fallback: defaultValue ? ` = ${conversion.text(defaultValue)}` : '',
    }));

  for (const element of node.body.elements) {
    if (element.type === 'MethodDefinition') continue;
    const field = `readonly ${source.slice(element.key.range)}${conversion.text(element.typeAnnotation)}`;
    conversion.replace(
      RECORD,
      element.range,
      element.value ? `static ${field} = ${conversion.text(element.value)};` : `${field};`,
    );
  }
  const pattern = fields
    .map(({ key, local, fallback }) => (key === local ? key : `${key}: ${local}`) + fallback)
    .join(', ');
  const type = fields.map(({ key, annotation, fallback }) => `${key}${fallback ? '?' : ''}${annotation}`).join(', ');
  const memberLine = conversion.newLine(node.range[0]) + conversion.indent;
  const assignments = fields
    .map(({ access, local }) => `${memberLine}${conversion.indent}this${access} = ${local};`)
    .join('');
  // The private member keeps the type nominal, as a record is.
  const marker = `${memberLine}declare private readonly __record: never;`;
  conversion.append(
    RECORD,
    node.body.range[0] + 1,
    `${marker}${memberLine}constructor({ ${pattern} }: { ${type} }) {${assignments}${memberLine}}`,
  );
};

export const recordExpression: Visitor = (node, conversion) => {
  conversion.prepend(RECORD, node.range[0], 'new ');
  const { range } = bracesOf(node);
  conversion.replace(RECORD, [conversion.source.beforeBlanks(range[0]), range[0]], '(');
  conversion.append(RECORD, range[1], ')');
};
