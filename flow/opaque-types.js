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

const user = toUsername('ada');
const address = toEmail('ada@example.com');
const count = toPositive(2);
const tags = toNonEmpty(['admin']);
if (user != null && address != null && count != null && tags != null) console.log(invite(user, address, count), head(tags));
console.log(toEmail('nobody'), toPositive(-1));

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
}
