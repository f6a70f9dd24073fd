import { ts } from 'ts-morph';
import type { RefusalCode } from '../rules.ts';
import type { Context } from '../context.ts';
import type { Program } from '../program.ts';
import { alternativesOf, canBeFalsy, canBeNullish, isPrimitive } from '../types.ts';
import { ancestryOf, descendantsOf, innersOf, lookUp, type ValueClass } from './class.ts';
import { REACHES, type Holders, type Reach } from './holders.ts';

interface Kind {
  code: RefusalCode;
  reach: Reach;
  message: string;
  applies?: (program: Program, inner: ts.Type, of: ValueClass) => boolean;
}

/** Whether the language's own call of this method gives just the value, in every subclass. */
function givesValue(of: ValueClass, method: 'toString' | 'toJSON'): boolean {
  return [of, ...descendantsOf(of)].every((each) => {
    const member = lookUp(each, method);
    const isReader = ancestryOf(each).some(({ readers }) => readers.includes(member!));
    return isReader && ts.isMethodDeclaration(member!) && !lookUp(each, 'valueOf');
  });
}

const isAll = (type: ts.Type, flags: ts.TypeFlags): boolean => alternativesOf(type).every((each) => each.flags & flags);
const JSON_SCALAR = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike;

/** The ways in which a program can tell an instance from the value inside it. */
const KINDS = {
  compared: { code: 'brand-identity', reach: 'itself', message: 'instances are compared by identity' },
  keyed: { code: 'brand-identity', reach: 'itself', message: 'instances are keys of a collection' },
  tested: {
    code: 'brand-truthiness',
    reach: 'itself',
    message: 'an instance is tested for truth, and its value can be falsy',
    applies: (program, inner, { node }) => program.isLooseAt(node) || canBeFalsy(program.checker, inner),
  },
  optional: {
    code: 'brand-truthiness',
    reach: 'itself',
    message: 'an instance may be missing, and so may its value',
    applies: (program, inner, { node }) => program.isLooseAt(node) || canBeNullish(program.checker, inner),
  },
  assumed: {
    code: 'brand-truthiness',
    reach: 'itself',
    message: '`!` assumes an instance, and reading a missing one would no longer throw',
  },
  missing: {
    code: 'brand-missing',
    reach: 'itself',
    message: 'the instance may be missing here, and reading from it would no longer throw',
  },
  classified: {
    code: 'brand-instanceof',
    reach: 'itself',
    message: '`instanceof` would see the object inside',
    applies: (_, inner) => !isPrimitive(inner),
  },
  flattened: {
    code: 'brand-inspected',
    reach: 'inside',
    message: 'flattening would open the array inside',
    applies: ({ checker }, inner) => checker.isArrayLikeType(inner),
  },
  inspected: {
    code: 'brand-inspected',
    reach: 'itself',
    message: 'the type or the properties of an instance are inspected',
  },
  spread: { code: 'brand-inspected', reach: 'itself', message: 'an instance is spread' },
  coerced: {
    code: 'brand-serialised',
    reach: 'inside',
    message: 'an instance is turned into a string or number',
    applies: (_, inner, of) => !(isAll(inner, ts.TypeFlags.StringLike) && givesValue(of, 'toString')),
  },
  stringified: {
    code: 'brand-serialised',
    reach: 'inside',
    message: 'an instance is serialised or logged',
    applies: (_, inner, of) => !(isAll(inner, JSON_SCALAR) && givesValue(of, 'toJSON')),
  },
  serialised: { code: 'brand-serialised', reach: 'inside', message: 'an instance is serialised or logged' },
  escaped: { code: 'brand-escape', reach: 'inside', message: 'an instance escapes to `any` or `unknown`' },
  arrived: {
    code: 'brand-escape',
    reach: 'declared',
    message: 'a value of type `any` or `unknown` is taken for an instance',
  },
  lent: { code: 'brand-escape', reach: 'inside', message: 'an instance is handed to code outside the project' },
  returned: { code: 'brand-escape', reach: 'declared', message: 'an instance comes from code outside the project' },
  published: {
    code: 'brand-published',
    reach: 'inside',
    message: 'the package exports it, or something that holds it',
  },
  decorated: {
    code: 'brand-decorator',
    reach: 'inside',
    message: 'a decorated class holds, takes or returns an instance',
  },
  asserted: { code: 'brand-assertion', reach: 'inside', message: 'the assertion may tell an instance from its value' },
  absent: {
    code: 'brand-assertion',
    reach: 'inside',
    message: 'the assertion would take a missing value for a missing instance',
    applies: ({ checker }, inner) => canBeNullish(checker, inner),
  },
  unfamiliar: { code: 'brand-shape', reach: 'inside', message: 'this use of an instance is not known to be safe' },
  widened: { code: 'brand-structural', reach: 'itself', message: 'an instance is used as another object type' },
  forged: { code: 'brand-structural', reach: 'itself', message: 'another object is used as an instance' },
} satisfies Record<string, Kind>;

export type HazardKind = keyof typeof KINDS;

interface Place {
  kind: Kind;
  type: ts.Type;
  node: ts.Node;
}

/** Collects risky places by type. Which classes they touch is known only once every flow has been seen. */
export class Hazards {
  readonly #places: Place[] = [];

  add(kind: HazardKind, type: ts.Type, node: ts.Node): void {
    if (!isPrimitive(type)) this.#places.push({ kind: KINDS[kind], type, node });
  }

  refuse(context: Context, holders: Holders): void {
    // `new Error()` holds nothing of what some subclass of Error does.
    const typesAt = ({ kind, type, node }: Place): readonly ts.Type[] =>
      kind.reach === 'inside' && ts.isNewExpression(node) && context.program.checker.getTypeAtLocation(node) === type
        ? holders.exactPartsOf(type)
        : [type];
    for (const reach of REACHES) {
      const places = this.#places.filter((place) => place.kind.reach === reach);
      const held = holders.solve(places.flatMap(typesAt), reach);
      for (const place of places) {
        const { kind, node } = place;
        for (const of of new Set(typesAt(place).flatMap((type) => held.get(type) ?? [])))
          if (innersOf(of).some((inner) => kind.applies?.(context.program, inner, of) ?? true))
            context.refuse(of.node, kind.code, node, kind.message);
      }
    }
  }
}
