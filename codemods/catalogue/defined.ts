/* oxlint-disable import/no-unassigned-import -- these define their rules as they load */
import '../convert/index.ts';
import '../repair/assertions/opaque.ts';
import '../repair/index.ts';
import '../repair/modules/replaced-types.ts';
import '../repair/suppress/index.ts';
import { DEFINED } from './define.ts';
import type { Entry } from './entry.ts';

const sorted = <Kind extends Entry>(entries: ReadonlyMap<string, Kind>): Record<string, Kind> =>
  Object.fromEntries([...entries].toSorted(([a], [b]) => a.localeCompare(b, 'en')));

export const CONVERT_RULES = sorted(DEFINED.conversions);
export const CONVERT_WARNINGS = sorted(DEFINED.warnings);
export const REPAIR_RULES = sorted(DEFINED.repairs);
