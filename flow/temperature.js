// @flow
// The unit is a phantom: it is in the type and not in the value.
class Celsius {}
class Fahrenheit {}
type Temperature<Unit> = { degrees: number, unit?: Unit };

function toFahrenheit(from: Temperature<Celsius>): Temperature<Fahrenheit> {
  return { degrees: from.degrees * 1.8 + 32 };
}

function add<Unit>(a: Temperature<Unit>, b: Temperature<Unit>): Temperature<Unit> {
  return { degrees: a.degrees + b.degrees };
}

// The trap: empty classes as markers.
class CelsiusMarker {}
class FahrenheitMarker {}

const boiling: Temperature<Celsius> = { degrees: 100 };
console.log(toFahrenheit(boiling).degrees, add(boiling, boiling).degrees);

export function mistakes(marked: Temperature<CelsiusMarker>): void {
  // It is in Fahrenheit already.
  // $FlowExpectedError[incompatible-type]
  toFahrenheit(toFahrenheit(boiling));
  // The units differ.
  // $FlowExpectedError[incompatible-type]
  add<Celsius>(boiling, toFahrenheit(boiling));
  // only-flow: Empty marker classes are equal in TypeScript; use literal types.
  // $FlowExpectedError[incompatible-type]
  const confused: Temperature<FahrenheitMarker> = marked;
}
