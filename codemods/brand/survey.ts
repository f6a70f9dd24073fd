// What there is to brand. It is found once, however often the plan is made again.
import type { ts } from 'ts-morph';
import { isUnder } from '../../project/paths.ts';
import { findEntries, type Entry } from './aliases/entries.ts';
import { findAliases, type Alias } from './aliases/find.ts';
import type { BrandInput, Context } from './context.ts';
import { findMarkers } from './markers.ts';
import { basesOf, recogniseWrappers } from './recognise.ts';
import { findStaticWrappers, type StaticWrapper } from './static/find.ts';
import { analyse } from './value/analyse.ts';
import { findValueClasses, type ValueClass } from './value/find.ts';
import type { Use } from './value/uses.ts';

export interface Survey {
  /** The selected wrappers of both families. */
  wrappers: ts.ClassDeclaration[];
  statics: StaticWrapper[];
  /** Those that have the shape of a branded type, if their uses allow. */
  values: ValueClass[];
  uses: Use[];
  bases: ts.ClassDeclaration[];
  markers: ts.ClassDeclaration[];
  aliases: Alias[];
  entries: Entry[];
}

export function surveyProject(context: Context, input: BrandInput): Survey {
  const { within = '', only, families, keepsClasses = false } = input;
  const isSelected = (node: ts.ClassDeclaration | ts.TypeAliasDeclaration): boolean =>
    isUnder(context.program.pathOf(node), within) &&
    !context.isIgnored(node) &&
    (only?.includes(node.name?.text ?? 'default') ?? true);

  const statics = families.includes('static') ? findStaticWrappers(context) : [];
  const isStatic = new Set(statics.flatMap(({ node, base }) => [node, base.node]));
  const shapes = families.includes('value') ? recogniseWrappers(context).filter(({ node }) => !isStatic.has(node)) : [];
  const values = keepsClasses ? [] : findValueClasses(context, shapes);
  const uses = values.length > 0 ? analyse(context, values) : [];
  for (const { of, node } of uses)
    if (context.isIgnored(node)) context.refuse(of.node, 'brand-ignored', node, 'an ignored file would have to change');

  const wrappers = [...statics, ...shapes].map(({ node }) => node).filter(isSelected);
  const aliases = input.aliases ? findAliases(context).filter(({ node }) => isSelected(node)) : [];
  const plain = aliases.flatMap(({ node, isBranded }) => (isBranded ? [] : node));
  return {
    wrappers,
    statics,
    values,
    uses,
    bases: basesOf(context.program, shapes).filter(isSelected),
    markers: findMarkers(context, wrappers),
    aliases,
    entries: context.sealed && plain.length > 0 ? findEntries(context, plain) : [],
  };
}
