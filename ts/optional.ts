// A type with a parameter: give it a type, and it gives a type back.
type Optional<X> = X | null;

function withDefault<X>(optional: Optional<X>, fallback: X): X {
  return optional === null ? fallback : optional;
}

// The caller chooses X, so `first` can hand an item back but can neither read nor invent one.
function first<X>(items: ReadonlyArray<X>): Optional<X> {
  return items.length > 0 ? items[0] : null;
}

// With a tag, a null that is present differs from no value.
type Maybe<X> = { kind: 'some'; value: X } | { kind: 'none' };
const present: Maybe<null> = { kind: 'some', value: null };

// The counterpart of Flow's maybe type takes undefined too.
function shout(text: string | null | undefined): string {
  return text == null ? '(silence)' : text.toUpperCase();
}

console.log(withDefault(first(['flow']), 'none'), withDefault(first<string>([]), 'none'), present.kind);
console.log(shout('hello'), shout(null), shout(undefined));

export function mistakes<X>(item: X, name: Optional<string>, maybe: Maybe<number>): void {
  // The parameter says what else it may be.
  // @ts-expect-error
  const size: Optional<number> = 'large';
  // It may be null.
  // @ts-expect-error
  name.toUpperCase();
  // The value may be absent.
  // @ts-expect-error
  const unchecked: number = maybe.value;
  // Nothing is known about X.
  // @ts-expect-error
  item.toUpperCase();
  // X need not be a string.
  // @ts-expect-error
  const invented: X = 'text';
}
