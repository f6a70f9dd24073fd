// Tells the mix-ups that brands uncover from errors of our own making, and takes back what causes those.
import { Code } from '../../checkers/typescript-codes.ts';
import type { Branding } from '../../codemods/brand/index.ts';
import type { BrandPlan, Change } from '../../codemods/brand/plan.ts';
import type { Diagnostic } from '../../project/changes.ts';
import { Lines } from '../../project/lines.ts';
import { isAtSamePlace, type Attempt, type NewError, type Trial } from './trial.ts';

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
  // The message may name the table and not its key. Only another brand fails as the key of a branded one.
  if (found.error.code === Code.ImplicitElement) return named.some(isAlias);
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
  suspects: readonly Change[],
  staysWithout: (changes: Change[]) => Promise<boolean>,
): Promise<Change> {
  const innocent: Change[] = [];
  let left = suspects;
  while (left.length > 1) {
    const half = left.slice(0, left.length >> 1);
    const stays = await staysWithout([...innocent, ...half]);
    if (stays) innocent.push(...half);
    left = stays ? left.slice(half.length) : half;
  }
  return left[0];
}

/** Several changes may each be enough to cause an error. They are sought in its file alone. */
async function culpritsOf(
  found: NewError,
  branding: Branding,
  attempt: Attempt,
  { changes }: BrandPlan,
): Promise<Change[]> {
  const culprits: Change[] = [];
  const staysWithout = async (left: readonly Change[]): Promise<boolean> => {
    const without = new Set([...culprits, ...left].map(({ id }) => id));
    const { errors } = await attempt(branding.plan({ without }), found.error.file);
    return errors.some((other) => other.error.code === found.error.code && isAtSamePlace(found, other));
  };
  do
    culprits.push(
      await culpritOf(
        changes.filter((change) => !culprits.includes(change)),
        staysWithout,
      ),
    );
  while (culprits.length < changes.length && (await staysWithout([])));
  return culprits;
}

/** The change that an error points to plainly. A rewrite is likelier than a brand, and costs less to take back. */
function plainCauses(found: NewError, { changes }: BrandPlan): Change[] {
  const named = namedIn(found, changes);
  const isRewritten = ({ form }: Change): boolean => form === 'converted' || form === 'shared';
  const near = changes.filter((change) => isRewritten(change) && change.files.has(found.error.file));
  const rewrites = named.filter((change) => isRewritten(change) || change.form === 'opaque');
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
  for (;;) {
    const trial = await attempt(branding.plan());
    const own = await ownErrors(branding, trial, attempt);
    if (own.length === 0) return trial;
    const blamed = new Map<Change, NewError>();
    for (const found of own.toReversed()) for (const cause of plainCauses(found, trial.plan)) blamed.set(cause, found);
    if (blamed.size === 0)
      for (const cause of await culpritsOf(own[0], branding, attempt, trial.plan)) blamed.set(cause, own[0]);
    for (const [change, found] of blamed) branding.takeBack(change, reasonOf(found));
  }
}
