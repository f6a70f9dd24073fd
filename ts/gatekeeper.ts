// The only module that can make these types, so holding one proves that it was checked.
declare const brand: unique symbol;
type Brand<T, Name> = T & { readonly [brand]: Name };

export type Email = Brand<string, 'Email'>;
export type Username = Brand<string, 'Username'>;
export type PositiveNumber = Brand<number, 'PositiveNumber'>;
export type NonEmptyArray<T> = Brand<ReadonlyArray<T>, 'NonEmptyArray'>;

export function toEmail(text: string): Email | null {
  return /^[^@]+@[^@]+$/.test(text) ? (text as Email) : null;
}

export function toUsername(text: string): Username | null {
  return /^\w+$/.test(text) ? (text as Username) : null;
}

export function toPositive(value: number): PositiveNumber | null {
  return value > 0 ? (value as PositiveNumber) : null;
}

export function toNonEmpty<T>(items: ReadonlyArray<T>): NonEmptyArray<T> | null {
  return items.length > 0 ? (items as NonEmptyArray<T>) : null;
}
