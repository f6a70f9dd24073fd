// @flow
// The class wrapper is never constructed: the value stays a string.
// Flow tells classes apart by name, TypeScript by their members.
class TypeWrapper<T> {
  constructor(_never: empty) {}
  static wrap(value: T): this {
    return value as any;
  }
  static unwrap(wrapped: TypeWrapper<T>): T {
    return wrapped as any;
  }
}
class WrappedEmail extends TypeWrapper<string> {}
class WrappedUsername extends TypeWrapper<string> {}

console.log(WrappedEmail.unwrap(WrappedEmail.wrap('ada@example.com')));

export function mistakes(): void {
  // only-flow: TypeScript compares classes by members, so all such wrappers are one type.
  // $FlowExpectedError[incompatible-type]
  const other: WrappedEmail = WrappedUsername.wrap('ada');
  // only-flow: A class with no members takes any value but null and undefined in TypeScript.
  // $FlowExpectedError[incompatible-type]
  const answer: WrappedEmail = 42;
}
