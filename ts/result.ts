// Failure as a value: the type says what can go wrong, which a thrown error cannot.
type Result<T, E> = { ok: true; value: T } | { ok: false; error: E };
type AgeError = 'not a number' | 'negative';

function andThen<T, U, E>(result: Result<T, E>, next: (value: T) => Result<U, E>): Result<U, E> {
  return result.ok ? next(result.value) : { ok: false, error: result.error };
}

function parse(text: string): Result<number, AgeError> {
  const value = Number(text);
  return Number.isNaN(value) ? { ok: false, error: 'not a number' } : { ok: true, value };
}

function checkAge(value: number): Result<number, AgeError> {
  return value < 0 ? { ok: false, error: 'negative' } : { ok: true, value };
}

for (const text of ['42', '-1', 'old']) {
  const age = andThen(parse(text), checkAge);
  console.log(age.ok ? age.value : age.error);
}

export function mistakes(result: Result<number, AgeError>): void {
  // The failure is not handled.
  // @ts-expect-error
  const age: number = result.value;
  // This error is not on the list.
  // @ts-expect-error
  const failure: Result<number, AgeError> = { ok: false, error: 'too old' };
  // A result is not its value.
  // @ts-expect-error
  checkAge(result);
}
