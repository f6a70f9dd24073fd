// The class wrapper is never constructed: the value stays a string.
// Flow tells classes apart by name, TypeScript by their members.
class TypeWrapper<T> {
  constructor(_never: never) {}
  static wrap<T>(value: T): TypeWrapper<T> {
    return value as TypeWrapper<T>;
  }
  static unwrap<T>(wrapped: TypeWrapper<T>): T {
    return wrapped as T;
  }
}
class WrappedEmail extends TypeWrapper<string> {}
class WrappedUsername extends TypeWrapper<string> {}

console.log(WrappedEmail.unwrap(WrappedEmail.wrap('ada@example.com')));

export function mistakes(): void {
  // only-flow: TypeScript compares classes by members, so all such wrappers are one type.
  const other: WrappedEmail = WrappedUsername.wrap('ada');
  // only-flow: A class with no members takes any value but null and undefined in TypeScript.
  const answer: WrappedEmail = 42;
}
