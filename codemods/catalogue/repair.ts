import type { Section } from './entry.ts';

export const REPAIR_RULES = {
  'assertion-function': {
    kind: 'rule',
    what: 'Declares `invariant` an assertion function.',
    why: 'Flow narrows after a call of anything by that name.',
    before:
      'function invariant(ok: mixed): void {\n  if (!ok) throw new Error();\n}\nexport function size(text: string | null): number {\n  invariant(text);\n  return text.length;\n}',
    after:
      'function invariant(ok: unknown): asserts ok {\n  if (!ok) throw new Error();\n}\nexport function size(text: string | null): number {\n  invariant(text);\n  return text.length;\n}',
  },
  'inferred-guard': {
    kind: 'rule',
    what: 'Writes out the guard of a `%checks` function, or else `boolean`.',
    why: 'Calls narrow, and the body is checked. `Implied<T>` narrows on `true` only.',
    before:
      "type Cat = {| kind: 'cat', age: number |};\ntype Fish = {| kind: 'fish' |};\nfunction isOldCat(pet: Cat | Fish): boolean %checks {\n  return pet.kind === 'cat' && !!pet.age;\n}",
    after:
      "import type { Implied } from './flowshift-helpers.js';\n\ntype Cat = { kind: 'cat', age: number };\ntype Fish = { kind: 'fish' };\nfunction isOldCat(pet: Cat | Fish): pet is Implied<Cat> {\n  return pet.kind === 'cat' && !!pet.age;\n}",
  },
  'nominal-class': {
    kind: 'rule',
    what: 'Gives a private member to a class that another could pass for.',
    why: 'Flow tells classes apart by name, TypeScript by shape. The member has no run-time form.',
    before: 'class Metres {\n  value: number = 0;\n}\nexport let height: Metres;',
    after:
      'class Metres {\n  declare private readonly __Metres: void;\n  value: number = 0;\n}\nexport let height: Metres;',
  },
  'parameter-type': {
    kind: 'rule',
    what: 'Types a parameter from its overloads, the method that it overrides, its callers or its uses.',
    why: 'Flow inferred it; TypeScript would make it `any`.',
    before: 'function twice(amount) {\n  return amount * 2;\n}\ntwice(4);',
    after: 'function twice(amount: number) {\n  return amount * 2;\n}\ntwice(4);',
  },
  'variable-type': {
    kind: 'rule',
    what: 'Types a variable from what is written to it, or from what its readers ask for.',
    why: 'Flow follows `{}`, `[]` and `let x = null` through the whole file.',
    before: "const counts = {};\nfor (const word of ['a']) counts[word] = word.length;",
    after: "const counts: Record<string, number> = {};\nfor (const word of ['a']) counts[word] = word.length;",
  },
  'growing-object': {
    kind: 'rule',
    what: 'Gives its final shape to an object that is filled in after it is made.',
    why: 'Flow accepted each use, so the properties are there by then.',
    before: 'const api = {};\napi.version = 2;\nexport const next: number = api.version + 1;',
    after: 'const api = {} as { version: number };\napi.version = 2;\nexport const next: number = api.version + 1;',
  },
  'call-type-arguments': {
    kind: 'rule',
    what: 'Gives type arguments to `new Map()`, `new Set()`, `reduce`, `new Promise` and a call whose result is annotated.',
    why: 'Without them TypeScript takes `any`, `unknown` or `{}`, or infers from the argument alone.',
    before: "const ages = new Map();\nages.set('Ada', 36);",
    after: "const ages = new Map<string, number>();\nages.set('Ada', 36);",
  },
  'const-literal': {
    kind: 'rule',
    what: 'Keeps the literal types of a constant.',
    why: "TypeScript widens `'a'` in an object to `string`; Flow does not.",
    before: "const circle = { kind: 'circle' };\nexport const shape: { +kind: 'circle' } = circle;",
    after: "const circle = { kind: 'circle' } as const;\nexport const shape: { readonly kind: 'circle' } = circle;",
  },
  'return-type': {
    kind: 'rule',
    what: 'Adds or adjusts a return type.',
    why: 'TypeScript infers none for a recursive function, and wants `void` where nothing is returned.',
    before: 'export function report(): mixed {}',
    after: 'export function report(): void {}',
  },
  'omitted-argument': {
    kind: 'rule',
    what: 'Makes optional a parameter that callers leave out.',
    why: 'Flow allows that wherever the type admits `undefined`.',
    before: 'function log(detail: mixed) {}\nlog();',
    after: 'function log(detail?: unknown) {}\nlog();',
  },
  'union-overload': {
    kind: 'rule',
    what: 'Adds an overload that takes the union of the others.',
    why: 'Flow tries each member of a union against the overloads; TypeScript needs one that takes it whole.',
    before:
      "declare function show(value: string): 'text';\ndeclare function show(value: number): 'digits';\nfunction show(value: any): any {}\nexport const label = (id: string | number): string => show(id);",
    after:
      "function show(value: string): 'text';\nfunction show(value: number): 'digits';\nfunction show(value: string | number): 'text' | 'digits';\nfunction show(value: any): any {}\nexport const label = (id: string | number): string => show(id);",
  },
  'type-bound': {
    kind: 'rule',
    what: 'Gives a type parameter the bound that its use needs.',
    why: 'TypeScript bounds some parameters that Flow leaves free.',
    before: 'type Table<K> = { [K]: number };\nexport type Tables<K> = Array<Table<K>>;',
    after:
      'type Table<K extends PropertyKey> = { [key in K]: number };\nexport type Tables<K extends PropertyKey> = Array<Table<K>>;',
  },
  'computed-key': {
    kind: 'rule',
    what: 'Keeps a computed member name from opening its class.',
    why: 'A member named by a `string` variable gives the class an index signature, which would accept any misspelt member.',
    before: "const tag: string = 'tag';\nexport class Token {\n  [tag]() {}\n}",
    after: "const tag: string = 'tag';\nexport class Token {\n  [tag satisfies PropertyKey]() {}\n}",
  },
  'abstract-method': {
    kind: 'rule',
    what: 'Declares as a method a field that subclasses implement as one.',
    why: 'TypeScript does not let a method override a field.',
    before: 'class Layer {\n  +draw: () => void;\n}\nclass Fill extends Layer {\n  draw() {}\n}',
    after: 'class Layer {\n}\ninterface Layer {\n  draw(): void;\n}\nclass Fill extends Layer {\n  draw() {}\n}',
  },
  'definite-assignment': {
    kind: 'rule',
    what: 'Marks a field or variable as set before use.',
    why: 'Flow does not ask for proof of that.',
    before: 'export class Counter {\n  #count: number;\n  reset() {\n    this.#count = 0;\n  }\n}',
    after: 'export class Counter {\n  #count!: number;\n  reset() {\n    this.#count = 0;\n  }\n}',
  },
  'untyped-base': {
    kind: 'rule',
    what: 'Lets a class that extends `any` take constructor arguments.',
    why: 'TypeScript would allow none.',
    before: 'const Base: any = Object;\nclass Entry extends Base {}\nnew Entry({ id: 1 });',
    after: 'const Base: new (...args: unknown[]) => any = Object;\nclass Entry extends Base {}\nnew Entry({ id: 1 });',
  },
  'partial-dictionary': {
    kind: 'rule',
    what: 'Lets an indexer over a union hold only some of the keys.',
    why: 'In Flow none is required, and reads still give the value type. `Dictionary` does the same.',
    before: "type Stock = { ['tin' | 'zinc']: number };\nconst stock: Stock = { tin: 4 };",
    after:
      "import type { Dictionary } from './flowshift-helpers.js';\n\ntype Stock = Dictionary<'tin' | 'zinc', number>;\nconst stock: Stock = { tin: 4 };",
  },
  'extra-properties': {
    kind: 'rule',
    what: 'Lets a literal of an inexact type have more properties.',
    why: 'TypeScript rejects them in a literal. `Inexact` takes them, and still does not let them be read.',
    before: "export const pet: { name: string, ... } = { name: 'Rex', age: 3 };",
    after:
      "import type { Inexact } from './flowshift-helpers.js';\n\nexport const pet: Inexact<{ name: string }> = { name: 'Rex', age: 3 };",
  },
  'plain-spread': {
    kind: 'rule',
    what: 'Turns `Spread<A, B>` into `A & B`.',
    why: 'The checker shows that no key is in both, so the simpler type means the same.',
    before: 'type Box<T> = {| item: T |};\nexport type Tagged = {| ...Box<number>, tag: string |};',
    after: 'type Box<T> = { item: T };\nexport type Tagged = Box<number> & { tag: string };',
  },
  writable: {
    kind: 'rule',
    what: 'Lets the properties of a spread type be set.',
    why: "Flow's spread drops `readonly`; an intersection keeps it.",
    before: 'type Frozen = {| +size: number |};\nconst copy: {| ...Frozen |} = { size: 1 };\ncopy.size = 2;',
    after:
      "import type { Writable } from './flowshift-helpers.js';\n\ntype Frozen = { readonly size: number };\nconst copy: Writable<Frozen> = { size: 1 };\ncopy.size = 2;",
  },
  'type-name': {
    kind: 'rule',
    what: 'Makes a name that TypeScript cannot use as a type refer to what Flow meant.',
    why: 'It is a value that holds a class, a type that a library definition made global, or one that only that definition has.',
    before: 'export function make(Kind: typeof Date) {\n  const made: Kind = new Kind();\n}',
    after: 'export function make(Kind: typeof Date) {\n  const made: InstanceType<typeof Kind> = new Kind();\n}',
  },
  'type-argument-count': {
    kind: 'rule',
    what: 'Adds or drops type arguments.',
    why: "Flow's and TypeScript's definitions of one library may take different numbers of them.",
    before: 'export const joined: Array<number> = [1].concat<number, Array<number>>([2]);',
    after: 'export const joined: Array<number> = [1].concat([2]);',
  },
  'untyped-require': {
    kind: 'rule',
    what: 'Puts back a plain `require` of a module that has no types.',
    why: 'There is nothing to import, and it was `any` to Flow too. The summary lists the package.',
    before: "const pad = require('untyped-package');",
    after: "const pad = require('untyped-package');",
  },
  'doc-conflict': {
    kind: 'rule',
    what: 'Makes a plain comment of a doc comment whose `@extends` contradicts the class.',
    why: 'No directive can suppress an error inside a comment.',
    before: 'class Root {}\nclass Base extends Root {}\n/** @extends Root */\nexport class Leaf extends Base {}',
    after: 'class Root {}\nclass Base extends Root {}\n/* @extends Root */\nexport class Leaf extends Base {}',
  },
  'exhaustive-check': {
    kind: 'rule',
    what: 'Moves an exhaustiveness check from the tag to the object.',
    why: 'Once every case is handled, TypeScript has emptied the object, and it has no tag to read.',
    before:
      "export function run(job: {| type: 'a' |} | {| type: 'b' |}) {\n  if (job.type !== 'a' && job.type !== 'b') (job.type: empty);\n}",
    after:
      "export function run(job: { type: 'a' } | { type: 'b' }) {\n  if (job.type !== 'a' && job.type !== 'b') ((job satisfies never as { type: never }).type satisfies never);\n}",
  },
  'opaque-boundary': {
    kind: 'rule',
    what: 'Casts to and from an opaque type inside its own file.',
    why: 'The line is first checked with the type transparent, as Flow sees it there, so the cast hides nothing.',
    before: 'export opaque type Cents: number = number;\nexport const cents = (amount: number): Cents => amount;',
    after:
      "export type Cents = number & { readonly 'Cents@opaque-boundary': true };\nexport const cents = (amount: number): Cents => amount as Cents;",
  },
  'non-null': {
    kind: 'rule',
    what: 'Asserts that a value is there, on a line that Flow accepted.',
    why: "Flow proved it, or its library's types say so.",
    before: 'export const last = (names: Array<string>): number => names.pop().length;',
    after: 'export const last = (names: Array<string>): number => names.pop()!.length;',
  },
  assertion: {
    kind: 'rule',
    what: 'Asserts a type, on a line that Flow accepted.',
    why: 'It carries over a refinement, or a lenient rule, that TypeScript lacks.',
    before:
      'const sizes = { small: 1, large: 2 };\nexport const sizeOf = (name: string): number => sizes[name] || sizes.small;',
    after:
      'const sizes = { small: 1, large: 2 };\nexport const sizeOf = (name: string): number => sizes[name as keyof typeof sizes] || sizes.small;',
  },
  'explicit-any': {
    kind: 'rule',
    what: 'Writes `any`, as the last resort.',
    why: 'One visible, counted `any` on a declaration is less to mend than a suppression at each use.',
    before: "try {\n  JSON.parse('');\n} catch (problem) {\n  console.log(problem.code);\n}",
    after: "try {\n  JSON.parse('');\n} catch (problem: any) {\n  console.log(problem.code);\n}",
  },
  'union-flag': {
    kind: 'rule',
    what: "Says of a union's other members that they lack the property by which it is tested.",
    why: 'TypeScript narrows by a property only if every member names it.',
    before:
      'type Job = {| error: Error |} | {| value: number |};\nexport const size = (job: Job): number => (job.error ? 0 : job.value);',
    after:
      'type Job = { error: Error } | { value: number; error?: undefined };\nexport const size = (job: Job): number => (job.error ? 0 : job.value);',
  },
  'optional-property': {
    kind: 'rule',
    what: 'Declares a property that is tested, or marks one that is deleted as optional.',
    why: 'Older releases of Flow let code test for any property, and delete any.',
    before: 'export class Drag {\n  start: number = 0;\n  reset() {\n    delete this.start;\n  }\n}',
    after: 'export class Drag {\n  start?: number = 0;\n  reset() {\n    delete this.start;\n  }\n}',
  },
  augmentation: {
    kind: 'rule',
    what: "Adds to a global type or a package's, in `flowshift-augmentations.d.ts`: `Array.isArray` for read-only arrays, callbacks whose parameters are all optional, and components that return any node.",
    why: 'One declaration there clears an error at every use.',
    before:
      'export const first = (names: string | $ReadOnlyArray<string>): string => (Array.isArray(names) ? names[0] : names);',
    after:
      'export const first = (names: string | ReadonlyArray<string>): string => (Array.isArray(names) ? names[0] : names);',
  },
  'flow-only-type': {
    kind: 'rule',
    what: "Moves a type that only Flow's definition of a package has to a module beside that definition, and imports it from there.",
    why: "The package's own types win, and the moved type refers to their classes.",
    before: "import type { Shade } from 'typed-package';\nexport const shade: Shade = 'dark';",
    after: "import type { Shade } from './flow-typed/typed-package-types';\nexport const shade: Shade = 'dark';",
  },
  'single-cast': {
    kind: 'rule',
    what: 'Leaves one operator of `x satisfies T as T`: `satisfies` where the type need not change, and else `as`.',
    why: 'TypeScript has seen that the value fits.',
    before: 'export const size = (n: number): string => String((n: number));',
    after: 'export const size = (n: number): string => String(n satisfies number);',
  },
  'exhaustive-switch': {
    kind: 'rule',
    what: 'Holds the subject of a `switch` on an enum to the cases that it has.',
    why: 'Flow asks for every member, where there is no `default`.',
    before:
      'enum Tone { Low, High }\nexport function hum(isLow: boolean): void {\n  const tone: Tone = isLow ? Tone.Low : Tone.High;\n  switch (tone) {\n    case Tone.Low:\n    case Tone.High:\n  }\n}',
    after:
      "enum Tone { Low = 'Low', High = 'High' }\nexport function hum(isLow: boolean): void {\n  const tone: Tone = isLow ? Tone.Low : Tone.High;\n  switch (tone satisfies Tone.Low | Tone.High) {\n    case Tone.Low:\n    case Tone.High:\n  }\n}",
  },
  'jsx-factory': {
    kind: 'rule',
    what: 'Gives the function that `@jsx` names a `JSX` namespace, from its own signature.',
    why: 'Flow checks such JSX as calls of the function.',
    before:
      '/** @jsx make */\nconst make = (tag: string, props: {| n: number |}): string => tag;\nexport const cell = <cell n={1} />;',
    after:
      '/** @jsx make */\nconst make = (tag: string, props: { n: number }): string => tag;\ndeclare namespace make.JSX {\n  type Element = ReturnType<typeof make>;\n  type IntrinsicElements = Record<string, NonNullable<Parameters<typeof make>[1]>>;\n}\nexport const cell = <cell n={1} />;',
  },
  'ambient-class': {
    kind: 'rule',
    what: 'Mends a declared class or interface that does not fit its bases.',
    why: 'Flow lets a library definition override a member with any type, and extend an interface.',
    before: 'declare class Tally extends $ReadOnlyMap<string, number> {}',
    after: 'declare class Tally {}\ninterface Tally extends ReadonlyMap<string, number> {}',
  },
  'added-import': {
    kind: 'rule',
    what: 'Imports a type that a repair names.',
    why: 'The annotation must mean the same in this file.',
    before: "type Sides = { ['left' | 'right']: number };\nconst margins: Sides = {};",
    after:
      "import type { Dictionary } from './flowshift-helpers.js';\n\ntype Sides = Dictionary<'left' | 'right', number>;\nconst margins: Sides = {};",
  },
  suppression: {
    kind: 'rule',
    what: 'Puts one `@ts-expect-error`, with code and reason, above a line that no repair cleared.',
    why: 'The project compiles, each place can be found, and a directive that is no longer needed becomes an error.',
    before: "export const port: number = '80';",
    after:
      "// @ts-expect-error TS2322 (Flow rejects this too): Type 'string' is not assignable to type 'number'.\nexport const port: number = '80';",
  },
  'flow-suppression': {
    kind: 'rule',
    what: "Carries one of Flow's suppressions over, with its text.",
    why: 'TypeScript rejects the line too.',
    before: "// $FlowFixMe[incompatible-type] the old store kept text\nexport const port: number = '80';",
    after:
      "// @ts-expect-error TS2322 (Flow suppressed incompatible-type): the old store kept text\nexport const port: number = '80';",
  },
  'stale-suppression': {
    kind: 'rule',
    what: 'Removes a suppression that TypeScript does not need.',
    why: 'It would hide the next mistake on its line.',
    before: '// $FlowFixMe[incompatible-type] fixed long ago\nexport const port: number = 80;',
    after: 'export const port: number = 80;',
  },
} satisfies Section;

export type RepairRule = keyof typeof REPAIR_RULES;
