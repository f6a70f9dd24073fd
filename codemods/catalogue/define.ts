// A rule is defined in the file that applies it. Loading that file enters it here.
import type { DiagnosticEntry, Entry, RuleEntry } from './entry.ts';

/** A code that has an explanation. No other string passes for one. */
type Defined<Section extends string> = string & { readonly section: Section };

export type ConvertRule = Defined<'conversions'>;
export type ConvertWarning = Defined<'warnings'>;
export type RepairRule = Defined<'repairs'>;

export const DEFINED = {
  conversions: new Map<string, RuleEntry>(),
  warnings: new Map<string, DiagnosticEntry>(),
  repairs: new Map<string, RuleEntry>(),
};

function enter<Section extends keyof typeof DEFINED>(section: Section, code: string, entry: Entry): Defined<Section> {
  const entries: Map<string, Entry> = DEFINED[section];
  if (entries.has(code)) throw new Error(`${code} is defined twice`);
  entries.set(code, entry);
  return code as Defined<Section>;
}

export const defineConversion = (code: string, about: Omit<RuleEntry, 'kind'>): ConvertRule =>
  enter('conversions', code, { kind: 'rule', ...about });

export const defineWarning = (code: string, about: Omit<DiagnosticEntry, 'kind'>): ConvertWarning =>
  enter('warnings', code, { kind: 'diagnostic', ...about });

export const defineRepair = (code: string, about: Omit<RuleEntry, 'kind'>): RepairRule =>
  enter('repairs', code, { kind: 'rule', ...about });

export const LOOSENING_RULES = new Set<RepairRule>();

/** A repair after which a declaration accepts code that it refused. */
export function defineLoosening(code: string, about: Omit<RuleEntry, 'kind'>): RepairRule {
  const rule = defineRepair(code, about);
  LOOSENING_RULES.add(rule);
  return rule;
}
