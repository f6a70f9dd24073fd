// What the page and the server say to each other. Offsets count UTF-16 units of the text on their side.
import type { Place } from '../compare/places.ts';

export type Side = 'flow' | 'typescript';
type Texts = Record<Side, string>;

export interface Underline {
  from: number;
  to: number;
  code: string;
  message: string;
  /** A note is no verdict: a warning of the converter, or a spelling that today's Flow refuses. */
  isNote?: boolean;
}

/** A rule of the catalogue, and the lines of the Flow text that it changed. */
export interface AppliedRule {
  code: string;
  what: string;
  why: string;
  lines: number[];
}

export interface CheckRequest {
  flow: string;
  /** Default: the migration of `flow`. */
  typescript?: string;
}

export interface CheckAnswer {
  /** Unset if the Flow text could not be migrated, which its underlines explain. */
  typescript?: string;
  /** The text on the left is TypeScript, so it is checked as it is, on the right. */
  isTypeScript?: boolean;
  underlines: Record<Side, Underline[]>;
  places: Place[];
  rules: AppliedRule[];
  flowVersion: string;
}

export interface TypesRequest extends Texts {
  side: Side;
  offset: number;
}

/** The name at the offset, and what each checker infers for it. */
export interface TypesAnswer extends Partial<Texts> {
  name?: string;
}

export interface BrandAnswer {
  typescript: string;
  summary: string;
}

export interface Example {
  name: string;
  flow: string;
}

export interface Routes {
  check: [CheckRequest, CheckAnswer];
  types: [TypesRequest, TypesAnswer];
  brand: [{ typescript: string }, BrandAnswer];
}
