import type { ts } from 'ts-morph';
import type { Diagnostic } from '../../project/changes.ts';
import type { Position } from '../../project/lines.ts';
import { isUnder } from '../../project/paths.ts';
import type { Edit } from '../edits.ts';
import { Context } from './context.ts';
import { brandMarkers } from './markers.ts';
import { Program } from './program.ts';
import { findStaticWrappers } from './static/find.ts';
import { removeBases } from './static/remove-base.ts';
import { rewriteStaticWrapper } from './static/rewrite.ts';
import { analyse } from './value/analyse.ts';
import { findValueClasses } from './value/find.ts';
import { rewriteValueClass } from './value/rewrite-class.ts';
import { rewriteUses } from './value/rewrite-uses.ts';

type Family = 'static' | 'value';

export interface BrandInput {
  root: string;
  /** All of the project's files by relative path. They stand in for the disk. */
  texts: ReadonlyMap<string, string>;
  /** As in a tsconfig.json at the root. */
  compilerOptions?: Record<string, unknown>;
  /** A tsconfig.json on disk, to read in place of `compilerOptions`. */
  tsconfig?: string;
  /** Convert only the classes declared under this path. Their uses change everywhere. */
  within?: string;
  /** Files that must not change. A class stays if its conversion would change one. */
  ignored?: ReadonlySet<string>;
  families: readonly Family[];
  sealed: boolean;
  /** Class names. Default: every wrapper. */
  only?: readonly string[];
}

export interface Wrapper extends Position {
  name: string;
  family: Family;
  file: string;
}

export interface RefusedWrapper extends Wrapper {
  reasons: Diagnostic[];
}

export interface BrandPlan {
  edits: Map<string, Edit[]>;
  /** Files that held only a base class that is now unused. */
  deleted: string[];
  converted: Wrapper[];
  refused: RefusedWrapper[];
}

/** Plans the change from wrapper classes to branded types. Each wrapper is converted everywhere or nowhere. */
export function planBrands({
  root,
  texts,
  compilerOptions,
  tsconfig,
  within = '',
  ignored = new Set(),
  families,
  sealed,
  only,
}: BrandInput): BrandPlan {
  const program = new Program(root, texts, compilerOptions, tsconfig);
  const context = new Context(program, sealed, ignored);
  const statics = families.includes('static') ? findStaticWrappers(context) : [];
  const values = families.includes('value') ? findValueClasses(context) : [];
  const uses = values.length > 0 ? analyse(context, values) : [];
  for (const { of, node } of uses)
    if (context.isIgnored(node)) context.refuse(of.node, 'brand-ignored', node, 'an ignored file would have to change');

  const placeOf = (node: ts.Node): Position & { file: string } => {
    const { line, character } = node.getSourceFile().getLineAndCharacterOfPosition(node.getStart());
    return { file: program.pathOf(node), line: line + 1, column: character + 1 };
  };
  const describe = (node: ts.ClassDeclaration, family: Family): [ts.ClassDeclaration, Wrapper] => [
    node,
    { name: node.name?.text ?? 'default', family, ...placeOf(node.name ?? node) },
  ];
  const found = [
    ...statics.map(({ node }) => describe(node, 'static')),
    ...values.map(({ node }) => describe(node, 'value')),
  ];
  const selected = found
    .filter(([, { name, file }]) => isUnder(file, within) && !ignored.has(file) && (only?.includes(name) ?? true))
    .toSorted(([, a], [, b]) => byPlace(a, b));
  const converted = context.settle(selected.map(([node]) => node));

  const convertedStatics = statics.filter(({ node }) => converted.has(node));
  for (const wrapper of convertedStatics) rewriteStaticWrapper(context, wrapper);
  removeBases(context, convertedStatics);
  for (const valueClass of values) if (converted.has(valueClass.node)) rewriteValueClass(context, valueClass);
  rewriteUses(
    context,
    uses.filter((use) => converted.has(use.of.node)),
  );
  brandMarkers(context, converted);

  const reasonsOf = (node: ts.ClassDeclaration): Diagnostic[] => {
    const all = context.reasons
      .get(node)!
      .map(({ code, node: at, message }): Diagnostic => ({ code, severity: 'warning', ...placeOf(at), message }));
    return all
      .toSorted(byPlace)
      .filter(
        (each, index, sorted) =>
          index === 0 ||
          ['file', 'line', 'code'].some((key) => Reflect.get(each, key) !== Reflect.get(sorted[index - 1], key)),
      );
  };
  const edits = [...context.rewriters].map(([file, rewriter]): [string, Edit[]] => [
    program.pathOf(file),
    rewriter.edits(),
  ]);
  return {
    edits: new Map(edits.filter(([, list]) => list.length > 0)),
    deleted: context.deleted.map((file) => program.pathOf(file)),
    converted: selected.flatMap(([node, wrapper]) => (converted.has(node) ? [wrapper] : [])),
    refused: selected.flatMap(([node, wrapper]) =>
      converted.has(node) ? [] : [{ ...wrapper, reasons: reasonsOf(node) }],
    ),
  };
}

function byPlace(a: Position & { file: string }, b: Position & { file: string }): number {
  return a.file === b.file ? a.line - b.line || a.column - b.column : a.file < b.file ? -1 : 1;
}
