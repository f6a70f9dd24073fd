// Tells the mix-ups that brands uncover from errors of our own making, and takes back what causes those.
import { Code } from '../../checkers/typescript-codes.ts';
import type { Branding } from '../../codemods/brand/index.ts';
import type { BrandPlan, Change } from '../../codemods/brand/plan.ts';
import type { Diagnostic } from '../../project/changes.ts';
import { Lines } from '../../project/lines.ts';
import { isAtSamePlace, type NewError, type Trial } from './trial.ts';

type Attempt = (plan: BrandPlan) => Promise<Trial>;

/** One type stands where another is wanted. */
const MISMATCHES = new Set<number>([
  Code.NotAssignable,
  Code.BadArgument,
  Code.MissingProperty,
  Code.MissingProperties,
  Code.MissingManyProperties,
  Code.NoOverload,
  Code.NoOverlap,
  Code.NotComparable,
  Code.UnrelatedCast,
  Code.BadOverride,
  Code.BoundNotMet,
  Code.DoesNotSatisfy,
  Code.SameNameOtherType,
  Code.NotAssignableExactly,
  Code.BadArgumentExactly,
  Code.NotAssignableToOptional,
]);

const isAlias = ({ form }: Change): boolean => form === 'loose' || form === 'opaque';

function namedIn({ error }: NewError, changes: readonly Change[]): Change[] {
  const words = new Set([error.message, ...error.details].join(' ').match(/[\p{ID_Continue}$]+/gu));
  return changes.filter(({ name }) => words.has(name));
}

/** A plain value fits an alias, so a mix-up of aliases takes two. */
function readsAsMixUp(found: NewError, { changes }: BrandPlan): boolean {
  const named = namedIn(found, changes);
  return MISMATCHES.has(found.error.code) && (named.length > 1 || named.some((change) => !isAlias(change)));
}

/** A mix-up is an error under every form of brand, and with no code rewritten. */
async function ownErrors(branding: Branding, { plan, errors }: Trial, attempt: Attempt): Promise<NewError[]> {
  if (errors.length === 0) return [];
  const forms = ['hidden', 'public'] as const;
  const baselines = await Promise.all(forms.map((baseline) => attempt(branding.plan({ baseline }))));
  const isInAll = (found: NewError): boolean =>
    baselines.every((baseline) =>
      baseline.errors.some((other) => isAtSamePlace(found, other) && readsAsMixUp(other, baseline.plan)),
    );
  return errors.filter((found) => !readsAsMixUp(found, plan) || !isInAll(found));
}

/** Halves the suspects until one is left, without which the error goes. */
async function culpritOf(
  found: NewError,
  suspects: readonly Change[],
  withoutThem: (ids: number[]) => Promise<Trial>,
): Promise<Change> {
  const innocent: number[] = [];
  let left = suspects;
  while (left.length > 1) {
    const half = left.slice(0, left.length >> 1);
    const { errors } = await withoutThem([...innocent, ...half.map(({ id }) => id)]);
    const stays = errors.some((other) => other.error.code === found.error.code && isAtSamePlace(found, other));
    if (stays) innocent.push(...half.map(({ id }) => id));
    left = stays ? left.slice(half.length) : half;
  }
  return left[0];
}

/** The change that an error points to plainly. A rewrite is likelier than a brand, and costs less to take back. */
function plainCauses(found: NewError, { changes }: BrandPlan): Change[] {
  const named = namedIn(found, changes);
  const near = changes.filter(({ form, files }) => form === 'converted' && files.has(found.error.file));
  const rewrites = named.filter(({ form }) => form === 'converted' || form === 'opaque');
  const hidden = named.filter(({ form }) => form === 'hidden');
  return [rewrites, near, hidden].find((group) => group.length === 1) ?? [];
}

/** The strongest plan whose new errors are all mix-ups. */
export async function settle(
  branding: Branding,
  attempt: Attempt,
  originals: ReadonlyMap<string, string>,
): Promise<Trial> {
  const reasonOf = ({ error: { file, code, message }, origin }: NewError): Diagnostic => ({
    code: 'brand-taken-back',
    severity: 'warning',
    file,
    ...new Lines(originals.get(file)!).positionAt(origin.start),
    message: `the change would give TS${code}: ${message}`,
  });
  const withoutThem = (ids: number[]): Promise<Trial> => attempt(branding.plan({ without: new Set(ids) }));
  for (;;) {
    const trial = await attempt(branding.plan());
    const own = await ownErrors(branding, trial, attempt);
    if (own.length === 0) return trial;
    const blamed = new Map<Change, NewError>();
    for (const found of own.toReversed()) for (const cause of plainCauses(found, trial.plan)) blamed.set(cause, found);
    if (blamed.size === 0) blamed.set(await culpritOf(own[0], trial.plan.changes, withoutThem), own[0]);
    for (const [change, found] of blamed) branding.takeBack(change, reasonOf(found));
  }
}
