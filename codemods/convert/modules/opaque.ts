import { brandType, type Variance } from '../../brand/encoding.ts';
import { defineConversion } from '../../catalogue/define.ts';
import type { Visitor } from '../conversion.ts';
import { stringOf, type Node } from '../syntax/node.ts';
import { closest } from '../syntax/tree.ts';
import { operand, Precedence } from '../types/precedence.ts';
import { declarationKeywords } from './declarations.ts';

export const OPAQUE_TYPE = defineConversion('opaque-type', {
  what: 'Turns an opaque type into a brand.',
  why: 'A brand cannot be made or, without a supertype, read outside its file.',
  before: 'export opaque type Cents: number = number;',
  after: "export type Cents = number & { readonly 'Cents@example': true };",
});

const VARIANCES: Record<string, Variance> = {
  plus: 'covariant',
  out: 'covariant',
  minus: 'contravariant',
  in: 'contravariant',
};

export const opaqueType: Visitor = (node, conversion) => {
  const { source, file } = conversion;
  declarationKeywords(node, conversion);
  conversion.remove(OPAQUE_TYPE, source.word('opaque', node.range[0]));
  const bound: Node | null = node.supertype ?? node.upperBound;
  const parameters: Node[] = node.typeParameters?.params ?? [];
  const sealed = brandType({
    name: node.id.name,
    module: stringOf(closest(node, ({ type }) => type === 'DeclareModule')?.id) ?? file.options.file,
    typeParameters: parameters.map((parameter) => parameter.name),
    base: bound ? conversion.text(bound) : undefined,
    variances: parameters.map(({ variance }) => VARIANCES[variance?.kind] ?? 'invariant'),
    quote: conversion.quote('')[0] === '"' ? '"' : "'",
  });
  if (node.impltype) file.opaqueTypes.push({ name: node.id.name, sealed, underlying: conversion.text(node.impltype) });
  const lower = node.lowerBound ? `${operand(conversion.typeText(node.lowerBound), Precedence.Union)} | ` : '';
  const end = source.text[node.range[1] - 1] === ';' ? node.range[1] - 1 : node.range[1];
  conversion.replace(OPAQUE_TYPE, [(node.typeParameters ?? node.id).range[1], end], ` = ${lower}${sealed}`);
};
