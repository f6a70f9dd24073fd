import { BRAND_RULES } from './brand.ts';
import { CONFIG_RULES } from './configs.ts';
import { CONVERT_RULES } from './convert.ts';
import type { Entry, Section } from './entry.ts';
import { FAILURES } from './failures.ts';
import { REPAIR_RULES } from './repair.ts';
import { CONVERT_WARNINGS } from './warnings.ts';

/** Every rule and diagnostic, by code. `explain`, the HTML report and the reference pages all read this. */
export const CATALOGUE: Readonly<Section> = {
  ...CONVERT_RULES,
  ...REPAIR_RULES,
  ...CONFIG_RULES,
  ...BRAND_RULES,
  ...CONVERT_WARNINGS,
  ...FAILURES,
};

export const explain = (code: string): Entry | undefined =>
  Object.hasOwn(CATALOGUE, code) ? CATALOGUE[code] : undefined;
