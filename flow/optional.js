// @flow
// A value that may be absent, as a tagged union and as the language's own maybe type.
type Optional<T> = { kind: 'some', value: T } | { kind: 'none' };

function map<T, U>(optional: Optional<T>, change: (value: T) => U): Optional<U> {
  return optional.kind === 'some' ? { kind: 'some', value: change(optional.value) } : { kind: 'none' };
}

function withDefault<T>(optional: Optional<T>, fallback: T): T {
  return optional.kind === 'some' ? optional.value : fallback;
}

// The caller chooses T, so `first` can hand an item back but can neither read nor invent one.
function first<T>(items: ReadonlyArray<T>): Optional<T> {
  return items.length > 0 ? { kind: 'some', value: items[0] } : { kind: 'none' };
}

function shout(text: ?string): string {
  return text == null ? '(silence)' : text.toUpperCase();
}

console.log(withDefault(map(first(['flow']), (word) => word.length), 0));
console.log(shout('hello'), shout(null), shout(undefined));

export function mistakes<T>(item: T, optional: Optional<number>, text: ?string): void {
  // The value may be absent.
  // $FlowExpectedError[incompatible-type]
  const unchecked: number = optional.value;
  // A maybe type needs a check first.
  // $FlowExpectedError[incompatible-use]
  text.toUpperCase();
  // Nothing is known about T.
  // $FlowExpectedError[incompatible-use]
  item.toUpperCase();
  // T need not be a string.
  // $FlowExpectedError[incompatible-type]
  const invented: T = 'text';
}
