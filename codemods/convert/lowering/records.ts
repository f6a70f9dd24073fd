import { bracesOf } from '../syntax/node.ts';

import type { Visitor } from '../conversion.ts';

/** A record is a class with read-only fields, built from one object. */
export const recordDeclaration: Visitor = (node, conversion) => {
  const { source } = conversion;
  conversion.replace('record', source.word('record', node.range[0]), 'class ');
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
      'record',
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
    'record',
    node.body.range[0] + 1,
    `${marker}${memberLine}constructor({ ${pattern} }: { ${type} }) {${assignments}${memberLine}}`,
  );
};

export const recordExpression: Visitor = (node, conversion) => {
  conversion.prepend('record', node.range[0], 'new ');
  const { range } = bracesOf(node);
  conversion.replace('record', [conversion.source.beforeBlanks(range[0]), range[0]], '(');
  conversion.append('record', range[1], ')');
};
