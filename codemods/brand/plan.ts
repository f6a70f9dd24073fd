import type { Diagnostic } from '../../project/changes.ts';
import type { Position } from '../../project/lines.ts';
import type { Edit } from '../edits.ts';

export type Family = 'static' | 'value';

/** `hidden` is a protected member, which `keyof` does not show. `public` survives a mapped type such as `Readonly`. */
export type MemberForm = 'hidden' | 'public';

/** A plain value still fits a `loose` alias. It needs a cast for an `opaque` one. */
export type AliasForm = 'opaque' | 'loose';

export interface Declared extends Position {
  name: string;
  file: string;
}

interface Wrapper extends Declared {
  family: Family;
}

/** A wrapper that stays a class. */
export interface RefusedWrapper extends Wrapper {
  /** Why it stays. There are none where it was asked to. */
  reasons: Diagnostic[];
  /** Whether it gets a type-only brand, is distinct without one, or stays interchangeable. */
  brand: 'added' | 'existing' | 'none';
  /** If only its uses keep it a class, the number of lines that they stand on. */
  placesToChange?: number;
}

/** A class that looks like a wrapper, and is not taken for one. */
interface NearMiss extends Declared {
  reason: string;
}

export interface BrandedAlias extends Declared {
  brand: AliasForm | 'existing' | 'none';
  /** Why it did not get the brand that was asked for. */
  reasons: Diagnostic[];
  /** If it is sealed, the package's exports that will refuse a plain value. */
  published: Declared[];
}

/** A place in the original text where a plain value enters an opaque alias. */
interface AliasCast extends Position {
  file: string;
  type: string;
}

/** `shared`: a base stays a class, and gets functions beside it for the subclasses that go. */
export type Form = 'converted' | 'shared' | MemberForm | AliasForm;

/** One declaration's part of a plan, which can be taken back on its own. */
export interface Change {
  /** The same in every plan. */
  id: number;
  name: string;
  form: Form;
  /** The files that it edits. */
  files: ReadonlySet<string>;
}

export interface BrandPlan {
  edits: Map<string, Edit[]>;
  /** Files that held only a base class that is now unused. */
  deleted: string[];
  changes: Change[];
  converted: Wrapper[];
  refused: RefusedWrapper[];
  /** The classes that wrappers extend, and that are no wrappers themselves. Without a form, one does not change. */
  bases: (Declared & { form?: 'converted' | 'shared' })[];
  nearMisses: NearMiss[];
  /** The empty classes that are type arguments of wrappers, and get a type-only brand. */
  markers: Declared[];
  aliases: BrandedAlias[];
  casts: AliasCast[];
}

type Placed = Position & { file: string };

export function byPlace(a: Placed, b: Placed): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}
