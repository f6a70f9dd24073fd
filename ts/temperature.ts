// The unit is a phantom: it is in the type and not in the value.
type Celsius = 'celsius';
type Fahrenheit = 'fahrenheit';
type Temperature<Unit> = { degrees: number; unit?: Unit };

function toFahrenheit(from: Temperature<Celsius>): Temperature<Fahrenheit> {
  return { degrees: from.degrees * 1.8 + 32 };
}

function add<Unit>(a: Temperature<Unit>, b: Temperature<Unit>): Temperature<Unit> {
  return { degrees: a.degrees + b.degrees };
}

// At no cost: the value stays a number, and the unit is a brand on its type.
type Degrees<Unit> = number & { readonly unit: Unit };
const degrees = <Unit>(amount: number): Degrees<Unit> => amount as Degrees<Unit>;
const amountOf = <Unit>(temperature: Degrees<Unit>): number => temperature;
const freezes = (water: Degrees<Celsius>): boolean => amountOf(water) <= 0;

// The trap: empty classes as markers.
class CelsiusMarker {}
class FahrenheitMarker {}

const boiling: Temperature<Celsius> = { degrees: 100 };
console.log(toFahrenheit(boiling).degrees, add(boiling, boiling).degrees);
console.log(freezes(degrees<Celsius>(-4)), typeof degrees<Celsius>(-4));

export function mistakes(marked: Temperature<CelsiusMarker>): void {
  // It is in Fahrenheit already.
  // @ts-expect-error
  toFahrenheit(toFahrenheit(boiling));
  // The units differ.
  // @ts-expect-error
  add<Celsius>(boiling, toFahrenheit(boiling));
  // It is a number, but of the wrong unit.
  // @ts-expect-error
  freezes(degrees<Fahrenheit>(20));
  // A bare number has no unit.
  // @ts-expect-error
  freezes(20);
  // only-flow: Empty marker classes are equal in TypeScript; use literal types.
  const confused: Temperature<FahrenheitMarker> = marked;
}
