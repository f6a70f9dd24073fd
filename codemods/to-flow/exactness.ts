// TypeScript cannot say whether an object is exact, so that is read from the Flow that stood for it before.
import type { Node } from '../convert/syntax/node.ts';
import { findAll, keyName } from '../convert/syntax/tree.ts';

/** `plain` is as the project's `exact_by_default` has it. */
export type Braces = 'exact' | 'inexact' | 'plain';

interface EarlierObject {
  keys: string[];
  braces: Braces;
}

function bracesOf({ exact, inexact }: Node): Braces {
  if (exact) return 'exact';
  return inexact ? 'inexact' : 'plain';
}

export class Exactness {
  readonly hadIntersection: boolean;
  readonly wasInterface: boolean;
  readonly #objects: EarlierObject[];

  constructor(earlier: readonly Node[]) {
    const nodes = earlier.flatMap((node) => findAll(node, () => true));
    const bodies = new Set(nodes.filter(({ type }) => /Interface|DeclareClass/.test(type)).map(({ body }) => body));
    this.hadIntersection = nodes.some(({ type }) => type === 'IntersectionTypeAnnotation');
    this.wasInterface = earlier.some(({ type }) => type.includes('Interface'));
    this.#objects = nodes
      .filter((node) => node.type === 'ObjectTypeAnnotation' && !bodies.has(node))
      .toSorted((a, b) => a.range[0] - b.range[0])
      .map((node) => ({
        keys: node.properties.flatMap((one) => keyName(one) ?? []),
        braces: bracesOf(node),
      }));
  }

  /** The braces of the earlier object that is most like one with these keys. Ask in the order of the text. */
  of(keys: readonly string[]): Braces | undefined {
    const shared = ({ keys: own }: EarlierObject): number => own.filter((key) => keys.includes(key)).length;
    const same = this.#objects.findIndex(
      (object) => object.keys.length === keys.length && shared(object) === keys.length,
    );
    if (same >= 0) return this.#objects.splice(same, 1)[0].braces;
    const [closest] = this.#objects.toSorted((a, b) => shared(b) - shared(a));
    return closest && shared(closest) > 0 ? closest.braces : undefined;
  }
}
