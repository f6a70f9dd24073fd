// Flow's objects are exact. TypeScript has no counterpart: the nearest is its check of fresh literals.
type Point = { x: number; y: number };

function keysOf(point: Point): string {
  return Object.keys(point).join();
}

console.log(keysOf({ x: 1, y: 2 }));

export function mistakes(solid: { x: number, y: number, z: number }): void {
  // The literal has an extra property.
  // @ts-expect-error
  keysOf({ x: 1, y: 2, z: 3 });
  // only-flow: TypeScript allows extra properties on anything but a fresh literal.
  keysOf(solid);
}
