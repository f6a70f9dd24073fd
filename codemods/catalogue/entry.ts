/** A rewrite. `before` and `after` are short, real examples. */
export interface RuleEntry {
  kind: 'rule';
  what: string;
  why: string;
  before: string;
  after: string;
}

/** Something flowshift reports. `before` is code that draws the report, `after` the same code fixed. */
export interface DiagnosticEntry {
  kind: 'diagnostic';
  what: string;
  why: string;
  todo: string;
  before?: string;
  after?: string;
}

export type Entry = RuleEntry | DiagnosticEntry;

/** Keys are stable kebab-case codes, unique across the catalogue. */
export type Section = Record<string, Entry>;
