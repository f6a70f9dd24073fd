// Which classes can go together.
import type { ts } from 'ts-morph';
import type { Need, Reason } from './context.ts';

type Classes = Set<ts.ClassDeclaration>;

/** The largest part of `free` in which each class has all that it needs. `kept` is taken to have that. */
export function settleNeeds(free: Iterable<ts.ClassDeclaration>, needs: readonly Need[], kept?: ts.Node): Classes {
  const going = new Set(free);
  for (let size = -1; size !== going.size;) {
    size = going.size;
    for (const { of, on } of needs) if (of !== kept && !going.has(on)) going.delete(of);
  }
  return going;
}

/** The needs of a class that would not be met even if nothing else stood against it. */
export function unmetNeeds(node: ts.ClassDeclaration, free: Classes, needs: readonly Need[]): Reason[] {
  const own = needs.filter(({ of }) => of === node);
  const going = own.length > 0 ? settleNeeds([...free, node], needs, node) : free;
  return own.filter(({ on }) => !going.has(on)).map(({ reason }) => reason);
}
