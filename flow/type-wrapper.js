// @flow
// Strings and numbers that mean different things get different types.
import { toEmail, toNonEmpty, toPositive, toUsername } from './gatekeeper.js';
import type { Email, NonEmptyArray, PositiveNumber, Username } from './gatekeeper.js';

function invite(name: Username, email: Email, seats: PositiveNumber): string {
  return `${name} <${email}> has ${String(seats)} seats`;
}

function head<T>(items: NonEmptyArray<T>): T {
  return items[0];
}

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

const user = toUsername('ada');
const address = toEmail('ada@example.com');
const count = toPositive(2);
const tags = toNonEmpty(['admin']);
if (user != null && address != null && count != null && tags != null) console.log(invite(user, address, count), head(tags));
console.log(toEmail('nobody'), toPositive(-1));
console.log(WrappedEmail.unwrap(WrappedEmail.wrap('ada@example.com')));

export function mistakes(name: Username, email: Email, seats: PositiveNumber): void {
  // An email is not a username.
  // $FlowExpectedError[incompatible-type]
  invite(email, email, seats);
  // Only the gatekeeper makes an Email.
  // $FlowExpectedError[incompatible-type]
  invite(name, 'unchecked', seats);
  // Only the gatekeeper makes a PositiveNumber.
  // $FlowExpectedError[incompatible-type]
  invite(name, email, -1);
  // The array may be empty.
  // $FlowExpectedError[incompatible-type]
  head<string>([]);
  // only-flow: TypeScript compares classes by members, so all such wrappers are one type.
  // $FlowExpectedError[incompatible-type]
  const other: WrappedEmail = WrappedUsername.wrap('ada');
  // only-flow: A class with no members takes any value but null and undefined in TypeScript.
  // $FlowExpectedError[incompatible-type]
  const answer: WrappedEmail = 42;
}
