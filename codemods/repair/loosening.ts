import { LOOSENING_RULES } from '../catalogue/define.ts';
import type { Fix } from './repair.ts';

/** Such a fix could hide a real mistake, so it needs a line that Flow accepted, and is counted. */
export const loosens = ({ rule, edits, isLoosening = false }: Fix): boolean =>
  isLoosening || LOOSENING_RULES.has(rule) || edits.some(({ text }) => text.startsWith('?:'));
