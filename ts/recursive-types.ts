// Types that refer to themselves, and a mapped type that renames its keys.
type Json = null | boolean | number | string | ReadonlyArray<Json> | { readonly [key: string]: Json };
type Frozen<T> = T extends object ? { readonly [K in keyof T]: Frozen<T[K]> } : T;
type Getters<T extends object> = { [K in keyof T as `get${Capitalize<K & string>}`]: () => T[K] };

const page: Json = { tags: ['a', { depth: 2 }], draft: null };
const settings: Frozen<{ window: { width: number } }> = { window: { width: 80 } };
const user: Getters<{ name: string; age: number }> = { getName: () => 'Ada', getAge: () => 36 };
console.log(JSON.stringify(page), settings.window.width, user.getName());

export function mistakes(): void {
  // A function is no JSON, however deep it lies.
  // @ts-expect-error
  const deep: Json = { items: [{ run: () => 1 }] };
  // It is frozen at every level.
  // @ts-expect-error
  settings.window.width = 120;
  // The key was renamed.
  // @ts-expect-error
  console.log(user.name);
  // Each getter keeps the type of its key.
  // @ts-expect-error
  const age: string = user.getAge();
}
