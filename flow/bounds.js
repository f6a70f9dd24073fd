// @flow
// A bound says what a type argument must have; keyof lists an object's keys.
function longest<T extends { readonly length: number, ... }>(a: T, b: T): T {
  return a.length >= b.length ? a : b;
}

function get<T extends { ... }, K extends keyof T>(object: T, key: K): T[K] {
  return object[key];
}

const book = { title: 'Emma', length: 474 };
console.log(longest(book, { title: 'Kim', length: 368 }).title, get(book, 'length'));

export function mistakes(): void {
  // A number has no length.
  // $FlowExpectedError[incompatible-type]
  longest(1, 2);
  // There is no such key.
  // $FlowExpectedError[prop-missing]
  get(book, 'author');
}
