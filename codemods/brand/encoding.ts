// The one definition of a brand. It is a plain type expression, so it needs no declaration or import,
// stands in .d.ts files and `declare module` blocks, and survives `declaration: true`.

export type Variance = 'invariant' | 'covariant' | 'contravariant';

export interface Brand {
  name: string;
  /** The declaring module's path in the project. It keeps two brands of one name apart. */
  module: string;
  /** Names only. */
  typeParameters: readonly string[];
  /** One for each type parameter. Default: invariant, as in Flow. */
  variances?: readonly Variance[];
  /** The type that a branded value can be used as. Without it the brand is sealed. */
  base?: string;
  /** Whether `base` may hold `null` or `undefined`. Default: yes, unless its text rules that out. */
  nullable?: boolean;
  quote?: "'" | '"';
}

const NEVER_NULLISH =
  /^(?:string|number|boolean|bigint|symbol|object|[\w.]+\[\]|(?:Readonly)?(?:Array|Map|Set)<[^<>]*>)$/;

export function brandType(brand: Brand): string {
  const tag = `{ ${brandMember(brand)} }`;
  const base = brand.base?.trim();
  if (base === undefined) return tag;
  const operand = bindsLooserThanIntersection(base) ? `(${base})` : base;
  // `null & Tag` is `never`, which would hide the null from every reader of the value.
  return (brand.nullable ?? !NEVER_NULLISH.test(base))
    ? `${operand} & (${tag} | null | undefined)`
    : `${operand} & ${tag}`;
}

/** The brand is the property's name, not its value, so that a brand of a brand does not collapse to `never`. */
export function brandMember(brand: Brand): string {
  const { typeParameters, variances } = brand;
  const witnesses = typeParameters.map((parameter, index) => witness(parameter, variances?.[index] ?? 'invariant'));
  return `readonly ${keyOf(brand)}: ${witnesses.length > 0 ? `[${witnesses.join(', ')}]` : 'true'}`;
}

export const ALIAS_KEY = '__alias';

/** Aliases share one property. A plain value may lack it, if it is optional, but another alias contradicts it. */
export const aliasTag = (brand: Brand, isOptional: boolean): string =>
  `{ readonly ${ALIAS_KEY}${isOptional ? '?' : ''}: ${keyOf(brand)} }`;

function keyOf({ name, module, quote = "'" }: Brand): string {
  const key = `${name}@${module.replace(/(?:\.d)?\.[cm]?[jt]sx?(?:\.flow)?$/, '')}`;
  return quote + JSON.stringify(key).slice(1, -1).replaceAll("'", "\\'") + quote;
}

function witness(parameter: string, variance: Variance): string {
  if (variance === 'covariant') return parameter;
  return `(_: ${parameter}) => ${variance === 'invariant' ? parameter : 'void'}`;
}

/** Errs towards yes: spare parentheses are harmless. */
function bindsLooserThanIntersection(type: string): boolean {
  return /\||=>|\bextends\b/.test(type);
}
