// @flow
// The result's type follows the argument's.
declare function flip(value: string): number;
declare function flip(value: number): string;
function flip(value: string | number): string | number {
  return typeof value === 'string' ? Number(value) : String(value);
}

console.log(flip('1') + 1, flip(1).length);

export function mistakes(): void {
  // A string gives a number.
  // $FlowExpectedError[incompatible-type]
  const text: string = flip('1');
  // No overload takes a boolean.
  // $FlowExpectedError[incompatible-type]
  flip(true);
}
