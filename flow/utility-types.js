// @flow
// Types computed from other types: utility, mapped and conditional.
type User = { id: number, name: string };
type Flags<T extends { ... }> = { [K in keyof T]: boolean };
type ItemOf<T> = T extends ReadonlyArray<infer Item> ? Item : T;

const patch: Partial<User> = { name: 'Ada' };
const changed: Flags<User> = { id: false, name: true };
const item: ItemOf<Array<number>> = 1;
console.log(patch, changed, item);

export function mistakes(frozen: Readonly<User>): void {
  // The property is read-only.
  // $FlowExpectedError[cannot-write]
  frozen.id = 2;
  // Pick keeps the property's type.
  // $FlowExpectedError[incompatible-type]
  const picked: Pick<User, 'id'> = { id: 'one' };
  // Every key needs a flag.
  // $FlowExpectedError[incompatible-type]
  const flags: Flags<User> = { id: true };
  // The item is a number.
  // $FlowExpectedError[incompatible-type]
  const text: ItemOf<Array<number>> = 'one';
}
