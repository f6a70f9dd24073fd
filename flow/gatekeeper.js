// @flow
// The only module that can make these types, so holding one proves that it was checked.
export opaque type Email: string = string;
export opaque type Username: string = string;
export opaque type PositiveNumber: number = number;
export opaque type NonEmptyArray<out T>: ReadonlyArray<T> = ReadonlyArray<T>;

export function toEmail(text: string): Email | null {
  return /^[^@]+@[^@]+$/.test(text) ? text : null;
}

export function toUsername(text: string): Username | null {
  return /^\w+$/.test(text) ? text : null;
}

export function toPositive(value: number): PositiveNumber | null {
  return value > 0 ? value : null;
}

export function toNonEmpty<T>(items: ReadonlyArray<T>): NonEmptyArray<T> | null {
  return items.length > 0 ? items : null;
}
