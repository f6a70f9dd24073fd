import type { RepairRule } from '../catalogue/repair.ts';
import type { Fix } from './repair.ts';

/** After these a declaration accepts code that it refused. */
const LOOSENING_RULES: ReadonlySet<RepairRule> = new Set([
  'omitted-argument',
  'definite-assignment',
  'untyped-base',
  'growing-object',
  'partial-dictionary',
  'extra-properties',
  'writable',
  'optional-property',
  'union-overload',
] as const);

/** Such a fix could hide a real mistake, so it needs Flow's word, and is counted. */
export const loosens = ({ rule, edits, isLoosening = false }: Fix): boolean =>
  isLoosening || LOOSENING_RULES.has(rule) || edits.some(({ text }) => text.startsWith('?:'));
