import type { Node, TSType } from 'oxc-parser';
import { primary, type TypeText } from '../convert/types/precedence.ts';
import { freshName } from '../fresh-name.ts';
import type { Exactness } from './exactness.ts';
import type { DeclaredModule, Import } from './module.ts';
import type { FlowSyntax } from './syntax.ts';

/** Whether importers hand in the values of a type, are handed them, or may do both. */
export type Direction = 'in' | 'out' | 'both';

/** A piece of TypeScript that Flow is told less about. */
export interface Loss {
  /** The declaration that holds it. */
  name: string;
  /** What Flow will do otherwise than TypeScript. */
  effect: string;
}

/** What the translation of one module shares. */
export interface ModuleContext {
  module: DeclaredModule;
  syntax: FlowSyntax;
  /**
   * Whether Flow is known to find this export. A package may name its Flow types and its TypeScript types differently.
   */
  isKnownImport: (wanted: Import) => boolean;
  /** Whether a Flow file imports a value of this name, and writes it as a type. */
  isValueUsedAsType: (name: string) => boolean;
  losses: Loss[];
}

/** Where a type stands. */
export interface Context extends ModuleContext {
  /** The declaration being translated. */
  name: string;
  /** The namespaces around the type, innermost first. */
  scope: readonly string[];
  exactness: Exactness;
  direction: Direction;
  typeParameters: ReadonlySet<string>;
  /** What `this` stands for. */
  self?: string;
  /** Passed along, so that the parts of the printer need not import each other. */
  print: (type: TSType, context: Context) => TypeText;
}

export const facing = (context: Context, direction: Direction): Context => ({ ...context, direction });

const OPPOSITES: Record<Direction, Direction> = { in: 'out', out: 'in', both: 'both' };

export const reversed = (context: Context): Context => facing(context, OPPOSITES[context.direction]);

const LONGEST_QUOTE = 80;

export function lacking(source: string): string {
  const text = source.replace(/\s+/g, ' ');
  return `nothing in it stands for \`${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}\``;
}

export function warn({ losses, name }: Context, effect: string): void {
  losses.push({ name, effect });
}

/** Notes what Flow cannot be told, and gives what it is told instead. */
export function lose(node: Node, context: Context, instead = 'any'): TypeText {
  warn(context, lacking(context.module.text.slice(node.start, node.end)));
  return primary(instead);
}

/** The local name of an import, which is added if the module lacks it. */
export function importAs(wanted: Import, name: string, { module: { imports, declarations } }: ModuleContext): string {
  const same = [...imports].find(
    ([, { source, imported }]) => source === wanted.source && imported === wanted.imported,
  );
  const local = same?.[0] ?? freshName(name, (other) => imports.has(other) || declarations.has(other));
  if (!same) imports.set(local, wanted);
  return local;
}

export const quoted = (text: string): string =>
  `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
