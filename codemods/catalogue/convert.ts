import type { Section } from './entry.ts';

export const CONVERT_RULES = {
  'flow-pragma': {
    kind: 'rule',
    what: 'Removes the `@flow` pragma.',
    why: 'It means nothing to TypeScript. The rest of its comment stays.',
    before: '/**\n * Prices in cents.\n * @flow strict\n */\nexport const rate = 2;',
    after: '/**\n * Prices in cents.\n */\nexport const rate = 2;',
  },
  'comment-type': {
    kind: 'rule',
    what: 'Turns comment types into real ones.',
    why: 'TypeScript reads no types from comments in its own files.',
    before: 'function half(n /*: number */) /*: number */ {\n  return n / 2;\n}',
    after: 'function half(n: number): number {\n  return n / 2;\n}',
  },
  'keyword-type': {
    kind: 'rule',
    what: 'Renames `mixed`, `empty`, `bool` and `*`.',
    why: 'These are the TypeScript names of the same types. `*` has none, and acted as `any`.',
    before: 'type Parts = [mixed, empty, Array<*>];',
    after: 'type Parts = [unknown, never, Array<any>];',
  },
  'maybe-type': {
    kind: 'rule',
    what: 'Spells out a maybe type.',
    why: '`?T` admits both `null` and `undefined`.',
    before: 'type Note = ?string;',
    after: 'type Note = string | null | undefined;',
  },
  'void-type': {
    kind: 'rule',
    what: 'Turns `void` into `undefined`, except as a result.',
    why: "Flow's `void` is the value `undefined`. TypeScript's is a result that must not be used.",
    before: 'type Label = string | void;\ntype Reset = () => void;',
    after: 'type Label = string | undefined;\ntype Reset = () => void;',
  },
  'type-parentheses': {
    kind: 'rule',
    what: 'Adds the parentheses that TypeScript needs.',
    why: 'The two languages group unions, functions and arrays differently.',
    before: 'type Tick = ?() => number;',
    after: 'type Tick = (() => number) | null | undefined;',
  },
  'function-type': {
    kind: 'rule',
    what: 'Names the parameters of a function type.',
    why: 'TypeScript would read a bare type as a name.',
    before: 'type Blend = (string, number) => string;',
    after: 'type Blend = (arg1: string, arg2: number) => string;',
  },
  'optional-parameter': {
    kind: 'rule',
    what: 'Marks the parameters that a caller may leave out.',
    why: 'Flow lets any trailing argument that may be `undefined` be left out, and allows `?` where TypeScript does not.',
    before: 'function pad(text?: string, width: number, fill: ?string) {}',
    after: 'function pad(text: string | undefined, width: number, fill?: string | null) {}',
  },
  'object-type': {
    kind: 'rule',
    what: 'Drops exactness marks, and spells empty objects, call slots and well-known symbols.',
    why: 'TypeScript has no exact objects beyond its check of literals, and its `{}` admits numbers and strings.',
    before: 'type Size = {| width: number |};\ntype Anything = { ... };',
    after: 'type Size = { width: number };\ntype Anything = object;',
  },
  'method-signature': {
    kind: 'rule',
    what: 'A method of an object type or an interface becomes a read-only property, unless it is overloaded.',
    why: "TypeScript compares a method's parameters both ways, and lets it be assigned. Flow does neither.",
    before: 'type Sink = { take(item: string): void };',
    after: 'type Sink = { readonly take: (item: string) => void };',
  },
  'inexact-object': {
    kind: 'rule',
    what: 'Drops the `...` of an inexact object.',
    why: 'Every TypeScript object type admits more properties, except in a literal.',
    before: 'type Named = { name: string, ... };',
    after: 'type Named = { name: string };',
  },
  indexer: {
    kind: 'rule',
    what: 'Turns an indexer into an index signature or a mapped type.',
    why: 'An index signature takes only strings, numbers and symbols as keys.',
    before: "type Ages = { [string]: number };\ntype Sides = { ['left' | 'right']: number };",
    after: "type Ages = { [key: string]: number };\ntype Sides = { [key in 'left' | 'right']: number };",
  },
  'object-spread': {
    kind: 'rule',
    what: 'Turns a type spread into an intersection, leaving out what is overridden.',
    why: 'In a spread the later property wins. In an intersection both would apply.',
    before: 'type Draft = {| id: null, title: string |};\ntype Saved = {| ...Draft, id: number |};',
    after: "type Draft = { id: null, title: string };\ntype Saved = Omit<Draft, 'id'> & { id: number };",
  },
  variance: {
    kind: 'rule',
    what: 'Turns `+` and `-` into `readonly`, `out` and `in`.',
    why: "These are TypeScript's words for variance.",
    before: 'type Source<+T> = { +next: () => T };',
    after: 'type Source<out T> = { readonly next: () => T };',
  },
  'type-parameter': {
    kind: 'rule',
    what: 'Rewrites bounds, and gives a static method the type parameters that it uses.',
    why: "TypeScript writes a bound with `extends`, and hides a class's type parameters from its static members.",
    before: 'class Box<T: string> {\n  static keep(value: T): T {\n    return value;\n  }\n}',
    after: 'class Box<T extends string> {\n  static keep<T extends string>(value: T): T {\n    return value;\n  }\n}',
  },
  'type-arguments': {
    kind: 'rule',
    what: 'Removes empty and inferred type arguments.',
    why: 'TypeScript infers them when none are given.',
    before: "const names = new Set<_>(['a']);",
    after: "const names = new Set(['a']);",
  },
  'tuple-type': {
    kind: 'rule',
    what: 'Moves variance from the elements to the tuple, and spells an open end.',
    why: 'TypeScript has read-only tuples but no read-only elements.',
    before: 'type Row = [+id: number, ...];',
    after: 'type Row = readonly [id: number, ...unknown[]];',
  },
  'indexed-access': {
    kind: 'rule',
    what: 'Spells out an optional indexed access.',
    why: 'TypeScript has no `?.` in types.',
    before: "type User = { name: string } | null;\ntype Name = User?.['name'];",
    after: "type User = { name: string } | null;\ntype Name = NonNullable<User>['name'] | undefined;",
  },
  'utility-type': {
    kind: 'rule',
    what: "Replaces Flow's utility types, removed ones too.",
    why: 'Each has a TypeScript form; those that call a function type have it written in place.',
    before: 'type Point = { x: number };\ntype Axis = $Keys<Point>;\ntype Lists = $ObjMap<Point, <V>(V) => Array<V>>;',
    after:
      'type Point = { x: number };\ntype Axis = keyof Point;\ntype Lists = { [Key in keyof Point]: Array<Point[Key]> };',
  },
  'global-type': {
    kind: 'rule',
    what: "Renames the types of Flow's standard library.",
    why: "TypeScript's libraries and @types/node name them differently. `Object` and `Function` are `any` to Flow.",
    before: 'type Job = { timer: TimeoutID, data: Object };',
    after: 'type Job = { timer: ReturnType<typeof setTimeout>, data: any };',
  },
  'value-as-type': {
    kind: 'rule',
    what: 'Says which type a variable that holds a class stands for.',
    why: 'To Flow such a variable names the instances too; to TypeScript it is only a value.',
    before: 'const kit = { Ruler: class {} };\nlet ruler: kit.Ruler;',
    after: 'const kit = { Ruler: class {} };\nlet ruler: InstanceType<typeof kit.Ruler>;',
  },
  'react-type': {
    kind: 'rule',
    what: "Maps Flow's React types to those of @types/react.",
    why: 'The names differ, and so does the order of some type arguments.',
    before:
      "import * as React from 'react';\ntype Props = { title: React.Node, onKey: (event: SyntheticKeyboardEvent<>) => void };",
    after:
      "import * as React from 'react';\ntype Props = { title: React.ReactNode, onKey: (event: React.KeyboardEvent) => void };",
  },
  cast: {
    kind: 'rule',
    what: 'Keeps a cast checked. One that is all of a variable or a field becomes its annotation.',
    why: "Flow's cast may only widen. TypeScript's `as` may also narrow, so `satisfies` does the checking.",
    before: "const id = ('a': string | number);\nconst size = ((id: any): number);\nconst ids = ([]: Array<number>);",
    after:
      "const id = 'a' satisfies string | number as string | number;\nconst size = id as any as number;\nconst ids: Array<number> = [];",
  },
  'opaque-type': {
    kind: 'rule',
    what: 'Turns an opaque type into a brand.',
    why: 'A brand cannot be made or, without a supertype, read outside its file.',
    before: 'export opaque type Cents: number = number;',
    after: "export type Cents = number & { readonly 'Cents@example': true };",
  },
  'type-guard': {
    kind: 'rule',
    what: 'Turns `%checks` and `implies` into type guards.',
    why: 'Calls go on narrowing. Where TypeScript infers the guard, the annotation is just removed.',
    before: "function isText(value: mixed): boolean %checks {\n  return typeof value === 'string';\n}",
    after: "function isText(value: unknown): value is string {\n  return typeof value === 'string';\n}",
  },
  overload: {
    kind: 'rule',
    what: 'Joins `declare function` to the function that it describes.',
    why: 'TypeScript wants overloads right above the body, and exported alike.',
    before:
      'declare function id(value: string): string;\ndeclare function id(value: number): number;\nexport function id(value: mixed) {\n  return value;\n}',
    after:
      'export function id(value: string): string;\nexport function id(value: number): number;\nexport function id(value: unknown) {\n  return value;\n}',
  },
  'class-field': {
    kind: 'rule',
    what: 'Marks a field that only gives a type with `declare`, or removes it if it annotates a method.',
    why: 'Otherwise it would become a real field, and overwrite an inherited value with `undefined`.',
    before: 'class Tank {\n  litres: number;\n}',
    after: 'class Tank {\n  declare litres: number;\n}',
  },
  signature: {
    kind: 'rule',
    what: 'Removes annotations that TypeScript forbids, and wraps the result of an async function.',
    why: 'Constructors and setters have no return type, and an async function returns a promise.',
    before: 'class Gauge {\n  constructor(): void {}\n}',
    after: 'class Gauge {\n  constructor() {}\n}',
  },
  'type-import': {
    kind: 'rule',
    what: 'Makes an import of types only an `import type`.',
    why: 'It must load nothing at run time.',
    before: "import { type ComponentType } from 'react';",
    after: "import type { ComponentType } from 'react';",
  },
  'import-typeof': {
    kind: 'rule',
    what: 'Turns `import typeof` into a type import and `typeof` at each use.',
    why: 'TypeScript has no such import.',
    before: "import typeof { version as Version } from 'react';\nlet current: Version;",
    after: "import type { version as Version } from 'react';\nlet current: typeof Version;",
  },
  commonjs: {
    kind: 'rule',
    what: 'Types `require` and `module.exports`.',
    why: 'As plain calls they are `any` to TypeScript. These forms compile to the same code.',
    before: "const path = require('path');\nconst { EOL } = require('os');\nmodule.exports = path.sep + EOL;",
    after:
      "import path = require('path');\nconst { EOL }: typeof import('os') = require('os');\nexport = path.sep + EOL;",
  },
  declaration: {
    kind: 'rule',
    what: 'Rewrites `declare` statements.',
    why: 'TypeScript orders the keywords differently, and exports a value only by name.',
    before: 'declare export function total(): number;\ndeclare export default string;',
    after:
      'export declare function total(): number;\ndeclare const defaultExport: string;\nexport default defaultExport;',
  },
  'codegen-spec': {
    kind: 'rule',
    what: 'A React Native codegen spec keeps `Object`, its required parameters and plain casts, and spread props become `extends`.',
    why: 'Codegen reads the syntax, and knows only these forms. They give it the same schema.',
    before:
      "type Props = $ReadOnly<{| ...ViewProps, style: Object |}>;\nexport default (codegenNativeComponent<Props>('Dial'): HostComponent<Props>);",
    after:
      "interface Props extends ViewProps { readonly style: Object }\nexport default codegenNativeComponent<Props>('Dial') as HostComponent<Props>;",
  },
  libdef: {
    kind: 'rule',
    what: 'Keeps a library definition global, and sets aside what installed types cover.',
    why: 'An import statement would make its names local, and two declarations of one name conflict.',
    before: "import type { Context } from 'react';\ndeclare type Theme = Context<string>;",
    after: "type Theme = import('react').Context<string>;",
  },
  'helper-import': {
    kind: 'rule',
    what: 'Imports the helper types, or the React namespace, that the converted types use.',
    why: 'Helper types live in one generated file, `flowshift-helpers.d.ts`.',
    before: 'type Row = { cell: React$Node };',
    after: "import type * as React from 'react';\ntype Row = { cell: React.ReactNode };",
  },
  'jsx-text': {
    kind: 'rule',
    what: 'Escapes `>` and `}` in JSX text.',
    why: 'TypeScript does not allow them bare.',
    before: 'const arrow = <b>a -> b</b>;',
    after: 'const arrow = <b>a -&gt; b</b>;',
  },
  enum: {
    kind: 'rule',
    what: 'Turns a Flow enum into a TypeScript one, with the methods that may be used.',
    why: "Members keep their values, and nothing depends on Flow's enum runtime.",
    before: 'enum Tide { Ebb, Flood }',
    after: "enum Tide { Ebb = 'Ebb', Flood = 'Flood' }",
  },
  component: {
    kind: 'rule',
    what: 'Turns component syntax into a function of props.',
    why: "It is what Flow's own compiler does.",
    before:
      "import * as React from 'react';\ncomponent Tally(count: number, unit: string = 'kg') {\n  return <i>{count}{unit}</i>;\n}",
    after:
      "import * as React from 'react';\nfunction Tally({ count, unit = 'kg' }: { count: number, unit?: string }): React.ReactNode {\n  return <i>{count}{unit}</i>;\n}",
  },
  hook: {
    kind: 'rule',
    what: 'Turns a hook into a function.',
    why: 'A hook is a function with rules that only a linter can check in TypeScript.',
    before: 'hook useDouble(n: number): number {\n  return n * 2;\n}',
    after: 'function useDouble(n: number): number {\n  return n * 2;\n}',
  },
  match: {
    kind: 'rule',
    what: 'Turns `match` into a chain of `if`s.',
    why: 'The tests narrow as the patterns did, and `satisfies never` keeps the check that every case is handled.',
    before: "const sign = (side: 'up' | 'down') => match (side) {\n  'up' => 1,\n  'down' => -1,\n};",
    after:
      "const sign = (side: 'up' | 'down') => (() => {\n  if (side === 'up') return 1;\n  if (side === 'down') return -1;\n  throw new Error('No case matched: ' + String(side satisfies never));\n})();",
  },
  record: {
    kind: 'rule',
    what: 'Turns a record into a class with read-only fields.',
    why: "It is what Flow's own compiler does.",
    before: 'record Point {\n  x: number,\n}\nconst origin = Point { x: 0 };',
    after:
      'class Point {\n  declare private readonly __record: never;\n  constructor({ x }: { x: number }) {\n    this.x = x;\n  }\n  readonly x: number;\n}\nconst origin = new Point({ x: 0 });',
  },
} satisfies Section;

export type ConvertRule = keyof typeof CONVERT_RULES;
