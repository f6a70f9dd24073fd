import { BRAND_RULES } from '../brand/rules.ts';
import { CONFIG_RULES } from '../configs/rules.ts';
import { CONVERT_RULES, CONVERT_WARNINGS, REPAIR_RULES } from './defined.ts';
import type { Entry, Section } from './entry.ts';
import { FAILURES } from './failures.ts';
import { STAGING_RULES } from './staging.ts';

/** Every rule and diagnostic, by code. `explain`, the HTML report and the reference pages all read this. */
export const CATALOGUE: Readonly<Section> = {
  ...CONVERT_RULES,
  ...REPAIR_RULES,
  ...CONFIG_RULES,
  ...STAGING_RULES,
  ...BRAND_RULES,
  ...CONVERT_WARNINGS,
  ...FAILURES,
};

/** Codes that no command gives, and that a stored result may hold. */
const RETIRED: Readonly<Section> = {
  'field-declaration': {
    kind: 'rule',
    what: 'Declares a field that a class assigns but never names.',
    why: 'It is not applied, since the assignment may be a typo.',
    before: 'class Timer {\n  constructor() {\n    this.ticks = 0;\n  }\n}',
    after: 'class Timer {\n  declare ticks: number;\n  constructor() {\n    this.ticks = 0;\n  }\n}',
  },
};

export const explain = (code: string): Entry | undefined =>
  [CATALOGUE, RETIRED].find((section) => Object.hasOwn(section, code))?.[code];
