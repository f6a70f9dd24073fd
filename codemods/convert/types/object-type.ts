import { defineConversion } from '../../catalogue/define.ts';
import type { Conversion, Visitor } from '../conversion.ts';
import type { Node, Range } from '../syntax/node.ts';
import { closest, memberList } from '../syntax/tree.ts';
import { CODEGEN_SPEC, spreadObjectOf } from './codegen.ts';
import { INDEXER, INDEXER_BESIDE_PROPERTIES, becomesMappedType, clashesWithProperties } from './indexer.ts';
import { OBJECT_TYPE, isPrototypeMarker } from './members.ts';
import { intersection, primary } from './precedence.ts';
import { dropRepeatedProperties } from './repeated-members.ts';
import { combineSpreadParts, type SpreadPart } from './spread.ts';

export const INEXACT_OBJECT = defineConversion('inexact-object', {
  what: 'Drops the `...` of an inexact object.',
  why: 'Every TypeScript object type admits more properties, except in a literal.',
  before: 'type Named = { name: string, ... };',
  after: 'type Named = { name: string };',
});

const OBJECT_SPREAD = defineConversion('object-spread', {
  what: 'Turns a type spread into an intersection, leaving out what is overridden.',
  why: 'In a spread the later property wins. In an intersection both would apply.',
  before: 'type Draft = {| id: null, title: string |};\ntype Saved = {| ...Draft, id: number |};',
  after: "type Draft = { id: null, title: string };\ntype Saved = Omit<Draft, 'id'> & { id: number };",
});

export const objectType: Visitor = (node, conversion) => {
  const { source } = conversion;
  const [start, end] = node.range;
  const barWidth = source.text[start + 1] === '|' ? 1 : 0;
  const inside: Range = [start + 1 + barWidth, end - 1 - barWidth];
  const written = memberList(node);
  const repeated = dropRepeatedProperties(written, conversion);
  const members = written.filter((member) => !isPrototypeMarker(member) && !repeated.includes(member));
  const isBody = node.parent.body === node;

  if (!isBody && members.length === 0) {
    if (conversion.file.isCodegenSpec) return conversion.replaceType(CODEGEN_SPEC, node, '{}');
    // TypeScript's `{}` takes any value but null and undefined.
    return conversion.replaceType(OBJECT_TYPE, node, barWidth ? 'Record<symbol, never>' : 'object');
  }
  for (const marker of written.filter(isPrototypeMarker))
    conversion.removeWhole(OBJECT_TYPE, source.withSeparator(marker.range));
  if (node.inexact) {
    removeEllipsis(written.at(-1), inside, conversion);
    // Marks the line where the object opens, for the repair that may need to reopen it.
    conversion.prepend(INEXACT_OBJECT, start, '');
  }
  if (barWidth) {
    conversion.remove(OBJECT_TYPE, [start + 1, start + 2]);
    conversion.remove(OBJECT_TYPE, [end - 2, end - 1]);
  }
  if (isBody || (conversion.file.isCodegenSpec && becomesInterface(node))) return;

  const standsApart = (member: Node): boolean =>
    member.type === 'ObjectTypeSpreadProperty' ||
    (members.length > 1 &&
      (becomesMappedType(member, conversion) || clashesWithProperties(member, members, conversion)));
  if (members.some(standsApart))
    conversion.replaceType(
      OBJECT_SPREAD,
      node,
      combineSpreadParts(splitIntoParts(node, members, standsApart, inside, conversion), conversion),
    );
  else if (becomesMappedType(members[0], conversion)) removeComma(members[0], conversion);
};

function becomesInterface(object: Node): boolean {
  const alias = closest(object, ({ type }) => type === 'TypeAlias');
  return alias !== undefined && spreadObjectOf(alias) === object;
}

function removeEllipsis(last: Node | undefined, inside: Range, conversion: Conversion): void {
  const { source } = conversion;
  const dots = source.findBack('...', inside[1]);
  const range = source.withSeparator([dots, dots + 3]);
  const followsOnOneLine = last && !isPrototypeMarker(last) && /^[,;] *$/.test(source.slice([last.range[1], dots]));
  if (followsOnOneLine) conversion.remove(INEXACT_OBJECT, [last.range[1], range[1]]);
  else conversion.removeWhole(INEXACT_OBJECT, range);
}

/** A mapped type takes `;` after its member, but not `,`. */
function removeComma(member: Node, conversion: Conversion): void {
  const next = conversion.source.next(member.range[1]);
  const isCutAlready =
    member.parent.inexact && /^, *\.\.\./.test(conversion.source.text.slice(member.range[1], member.parent.range[1]));
  if (conversion.source.text[next] === ',' && !isCutAlready) conversion.remove(INDEXER, [next, next + 1]);
}

/**
 * Cuts the object at each member that cannot stand inside TypeScript's braces. The stretches between keep their layout.
 */
function splitIntoParts(
  node: Node,
  members: readonly Node[],
  standsApart: (member: Node) => boolean,
  inside: Range,
  conversion: Conversion,
): SpreadPart[] {
  const { source } = conversion;
  const parts: SpreadPart[] = [];
  let stretch: Node[] = [];
  let stretchStart = inside[0];
  const closeStretch = (end: number): void => {
    if (stretch.length > 0)
      parts.push({
        type: primary(braced(conversion.text({ range: [stretchStart, end] }), conversion.newLine(node.range[0]))),
        members: stretch,
      });
    stretch = [];
  };
  for (const member of members) {
    if (!standsApart(member)) {
      stretch.push(member);
      continue;
    }
    closeStretch(member.range[0]);
    stretchStart = source.withSeparator(member.range)[1];
    if (member.type === 'ObjectTypeSpreadProperty') {
      parts.push({ type: conversion.typeText(member.argument), spread: member.argument });
      continue;
    }
    parts.push({ type: primary(`{ ${conversion.text(member)} }`), members: [] });
    if (!becomesMappedType(member, conversion))
      conversion.warn(
        INDEXER_BESIDE_PROPERTIES,
        member,
        'object literals of this type need their named properties to fit the indexer too',
      );
  }
  closeStretch(inside[1]);
  return parts;
}

function braced(content: string, newLine: string): string {
  if (content.includes('\n')) return `{${content.trimEnd()}${newLine}}`;
  return `{ ${content.trim().replace(/[,;]$/, '')} }`;
}

export const interfaceType: Visitor = (node, conversion) => {
  const bases: Node[] = node.extends;
  const hasMembers = memberList(node.body).length > 0;
  const parts = [
    ...bases.map((base) => conversion.typeText(base)),
    ...(hasMembers ? [conversion.typeText(node.body)] : []),
  ];
  conversion.replaceType(OBJECT_TYPE, node, parts.length > 0 ? intersection(...parts) : 'object');
};
