// @flow
// A type parameter can stand for a whole argument list, and tuples can be spread.
type Point = [number, number];
type Labelled = [string, ...Point];

function call<Args extends ReadonlyArray<unknown>, R>(action: (...args: Args) => R, ...args: Args): R {
  return action(...args);
}

const repeat = (text: string, times: number): string => text.repeat(times);
const origin: Labelled = ['origin', 0, 0];
console.log(call(repeat, 'ab', 2), origin);

export function mistakes(): void {
  // The second argument is a number.
  // $FlowExpectedError[incompatible-type]
  call(repeat, 'ab', 'twice');
  // A coordinate is missing.
  // $FlowExpectedError[invalid-tuple-arity]
  const short: Labelled = ['origin', 0];
}
