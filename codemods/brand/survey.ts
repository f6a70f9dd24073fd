// What there is to brand. It is found once, however often the plan is made again.
import type { ts } from 'ts-morph';
import { isUnder } from '../../project/paths.ts';
import { findEntries, type Entry } from './aliases/entries.ts';
import { findAliases, type Alias } from './aliases/find.ts';
import type { BrandInput, Context } from './context.ts';
import { hasPhantomTag } from './distinct.ts';
import { findMarkers } from './markers.ts';
import { basesOf, recogniseWrappers, type NearMiss } from './recognise.ts';
import { findStaticWrappers, type StaticWrapper } from './static/find.ts';
import { nameOf } from './syntax.ts';
import { analyse, type Analysis } from './value/analyse.ts';
import type { ValueClass } from './value/class.ts';
import { findValueClasses } from './value/find.ts';

export interface Survey {
  /** The selected wrappers of both families. */
  wrappers: ts.ClassDeclaration[];
  statics: StaticWrapper[];
  /** Those that have the shape of a branded type, if their uses allow, and their bases. */
  values: ValueClass[];
  analysis?: Analysis;
  bases: ts.ClassDeclaration[];
  /** The bases that may go along with their subclasses. */
  freeBases: ts.ClassDeclaration[];
  nearMisses: NearMiss[];
  markers: ts.ClassDeclaration[];
  aliases: Alias[];
  entries: Entry[];
}

export function surveyProject(context: Context, input: BrandInput): Survey {
  const { within = '', only, families, keepsClasses = false } = input;
  const isWithin = (node: ts.Node): boolean =>
    isUnder(context.program.pathOf(node), within) && !context.isIgnored(node);
  const isSelected = (node: ts.ClassLikeDeclaration | ts.TypeAliasDeclaration): boolean =>
    isWithin(node) && (only?.includes(nameOf(node)) ?? true);

  const statics = families.includes('static') ? findStaticWrappers(context) : [];
  const isStatic = new Set(statics.flatMap(({ node, base }) => [node, base.node]));
  const found = families.includes('value') ? recogniseWrappers(context, only) : { shapes: [], nearMisses: [] };
  const shapes = found.shapes.filter(({ node }) => !isStatic.has(node));
  const values = keepsClasses ? [] : findValueClasses(context, shapes);
  const analysis = values.length > 0 ? analyse(context, values) : undefined;
  for (const { of, node } of analysis?.uses ?? [])
    if (context.isIgnored(node)) context.refuse(of.node, 'brand-ignored', node, 'an ignored file would have to change');
  for (const { node } of shapes.filter((each) => !only && hasPhantomTag(context, each.node)))
    context.refuse(node, 'brand-tagged', node.name ?? node, 'a phantom tag brands it; --only converts it all the same');

  const wrappers = [...statics, ...shapes].map(({ node }) => node).filter(isSelected);
  const aliases = input.aliases ? findAliases(context).filter(({ node }) => isSelected(node)) : [];
  const plain = aliases.flatMap(({ node, isBranded }) => (isBranded ? [] : node));
  const bases = basesOf(context.program, shapes).filter(isWithin);
  const isListed = new Set<ts.Node>([...isStatic, ...bases]);
  return {
    wrappers,
    statics,
    values,
    analysis,
    bases: bases.filter(isSelected),
    freeBases: bases.filter((node) => values.some((each) => each.node === node && each.subclasses.length > 0)),
    nearMisses: found.nearMisses.filter(({ node }) => !isListed.has(node) && isSelected(node)),
    markers: findMarkers(context, wrappers),
    aliases,
    entries: context.sealed && plain.length > 0 ? findEntries(context, plain) : [],
  };
}
