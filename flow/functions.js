// @flow
// Type arguments are inferred from the call.
function pair<A, B>(left: A, right: B): [A, B] {
  return [left, right];
}

function both<T>(left: T, right: T): Array<T> {
  return [left, right];
}

console.log(pair('a', 1), both(1, 2));

export function mistakes(): void {
  // The first item is a string.
  // $FlowExpectedError[incompatible-type]
  const swapped: [number, number] = pair('a', 1);
  // only-typescript: Flow infers a union for T; TypeScript picks one candidate.
  both(1, 'two');
}
