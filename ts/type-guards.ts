// A guard narrows where it returns true; an assertion narrows by returning at all.
function isString(value: unknown): value is string {
  return typeof value === 'string';
}

function assertString(value: unknown): asserts value is string {
  if (!isString(value)) throw new TypeError('Expected a string');
}

function shout(value: unknown): string {
  assertString(value);
  return value.toUpperCase();
}

console.log(isString(1), shout('hello'));

export function mistakes(input: unknown): void {
  // The value is not narrowed.
  // @ts-expect-error
  const text: string = input;
  // only-flow: TypeScript trusts the body of a guard.
  const lies = (value: string | number): value is string => typeof value === 'number';
}
