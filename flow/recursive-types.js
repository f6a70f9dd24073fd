// @flow
// Types that refer to themselves, and keys with new names. Flow remaps none by default, so they are written out.
type Json = null | boolean | number | string | ReadonlyArray<Json> | { readonly [key: string]: Json };
type Frozen<T> = T extends { ... } ? { readonly [K in keyof T]: Frozen<T[K]> } : T;
type UserGetters = { getName: () => string, getAge: () => number };

const page: Json = { tags: ['a', { depth: 2 }], draft: null };
const settings: Frozen<{ window: { width: number } }> = { window: { width: 80 } };
const user: UserGetters = { getName: () => 'Ada', getAge: () => 36 };
console.log(JSON.stringify(page), settings.window.width, user.getName());

export function mistakes(): void {
  // A function is no JSON, however deep it lies.
  // $FlowExpectedError[incompatible-type]
  const deep: Json = { items: [{ run: () => 1 }] };
  // It is frozen at every level.
  // $FlowExpectedError[cannot-write]
  settings.window.width = 120;
  // The key was renamed.
  // $FlowExpectedError[prop-missing]
  console.log(user.name);
  // Each getter keeps the type of its key.
  // $FlowExpectedError[incompatible-type]
  const age: string = user.getAge();
}
