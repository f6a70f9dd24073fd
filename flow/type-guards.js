// @flow
// A guard narrows where it returns true; an assertion narrows by returning at all.
// Here the nearest thing to an assertion function is one that returns the narrowed value.
function isString(value: unknown): value is string {
  return typeof value === 'string';
}

function assertString(value: unknown): string {
  if (!isString(value)) throw new TypeError('Expected a string');
  return value;
}

function shout(value: unknown): string {
  return assertString(value).toUpperCase();
}

console.log(isString(1), shout('hello'));

export function mistakes(input: unknown): void {
  // The value is not narrowed.
  // $FlowExpectedError[incompatible-type]
  const text: string = input;
  // only-flow: TypeScript trusts the body of a guard.
  // $FlowExpectedError[incompatible-type-guard]
  const lies = (value: string | number): value is string => typeof value === 'number';
}
