// Types computed from other types: utility, mapped and conditional.
type User = { id: number; name: string };
type Flags<T extends object> = { [K in keyof T]: boolean };
type ItemOf<T> = T extends ReadonlyArray<infer Item> ? Item : T;

const patch: Partial<User> = { name: 'Ada' };
const changed: Flags<User> = { id: false, name: true };
const item: ItemOf<Array<number>> = 1;
console.log(patch, changed, item);

export function mistakes(frozen: Readonly<User>): void {
  // The property is read-only.
  // @ts-expect-error
  frozen.id = 2;
  // Pick keeps the property's type.
  // @ts-expect-error
  const picked: Pick<User, 'id'> = { id: 'one' };
  // Every key needs a flag.
  // @ts-expect-error
  const flags: Flags<User> = { id: true };
  // The item is a number.
  // @ts-expect-error
  const text: ItemOf<Array<number>> = 'one';
}
