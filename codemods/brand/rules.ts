import type { DiagnosticEntry, Section } from '../catalogue/entry.ts';

const ID = 'class Id { constructor(readonly value: string) {} }\n';

function refusal(what: string, why: string, todo: string, before: string, after?: string): DiagnosticEntry {
  return {
    kind: 'diagnostic',
    what: `A wrapper stays a class: ${what}`,
    why,
    todo,
    before: ID + before,
    after: after && ID + after,
  };
}

const REFUSALS = {
  'brand-instanceof': refusal(
    '`instanceof` tests it.',
    'A brand does not exist at run time.',
    'Tell the cases apart by a tag, or keep the class.',
    'const isId = (x: Id | number) => x instanceof Id;',
  ),
  'brand-subclass': refusal(
    'a class that stays extends or implements it, or a call depends on which subclass it meets.',
    'A branded value has no prototype, and does not know its class.',
    'Free the subclass, or give each subclass its own method.',
    'class AdminId extends Id { since = new Date(); }',
    'class AdminId extends Id {}',
  ),
  'brand-inherits': refusal(
    "it extends a class that is a package's, is made by a call, or holds more than the value.",
    "Only the members of a simple base of the project's can become functions.",
    'Nothing: the type-only brand makes it distinct.',
    'class AdminId extends Timestamped(Id) {}',
  ),
  'brand-tagged': refusal(
    'a field that exists for the checker alone makes it distinct already.',
    'Its author has chosen a brand, and the class cannot be mixed up.',
    'Nothing, or name it with `--only` to convert it.',
    "class AdminId extends Id { declare readonly tag: 'AdminId'; }",
  ),
  'brand-missing': refusal(
    'an index, a cast or a field that is not always set may give no instance.',
    'Reading the field of a missing instance throws; a missing value would go on as `undefined`.',
    'Test for it at once.',
    'const first = (ids: Id[]) => ids[0].value;',
    'const first = (ids: Id[]) => ids[0]?.value;',
  ),
  'brand-optional-chain': refusal(
    'a method follows `?.`, and what stands before that can be neither repeated nor computed earlier.',
    'The call of a function needs a test of its own, which names the value twice.',
    'Put the value in a variable.',
    'const show = (key: string) => find(key)?.format();',
    'const show = (key: string) => { const id = find(key); return id?.format(); };',
  ),
  'brand-assertion': refusal(
    "a test's assertion would see another thing.",
    'A snapshot, a match of properties or a comparison with another type tells an instance from its value.',
    'Compare it with another instance, or assert on the field.',
    "expect(new Id('a')).toEqual({ value: 'a' });",
    "expect(new Id('a')).toEqual(new Id('a'));",
  ),
  'brand-published': refusal(
    'an entry point of the package exports it, or something that holds it.',
    "The package's users build it with `new` and read its field.",
    'Keep the class, or mark the package `"private": true` if it is not published.',
    'export { Id };',
  ),
  'brand-mutation': refusal(
    'its field can change.',
    'All holders of an instance see the change; holders of a plain value would not.',
    'Build a new instance for a new value.',
    'class Count { constructor(public n: number) {} up() { this.n++; } }',
    'class Count { constructor(public n: number) {} up() { return new Count(this.n + 1); } }',
  ),
  'brand-identity': refusal(
    'instances are compared, or are keys of a Map, Set or WeakMap.',
    'Two instances with one value differ; two branded values would be equal.',
    'If equal values are meant, compare or key by the field.',
    'const same = (a: Id, b: Id) => a === b;',
    'const same = (a: Id, b: Id) => a.value === b.value;',
  ),
  'brand-truthiness': refusal(
    'an instance is tested for truth or presence.',
    "An instance is always truthy; its value may be `''`, `0` or `null`.",
    'Compare with `undefined` or `null`.',
    'const has = (id?: Id) => (id ? 1 : 0);',
    'const has = (id?: Id) => (id !== undefined ? 1 : 0);',
  ),
  'brand-serialised': refusal(
    'an instance is serialised, logged or turned into a string, alone or inside an object.',
    'The text would change.',
    'Pass the field instead.',
    "console.log(new Id('a'));",
    "console.log(new Id('a').value);",
  ),
  'brand-inspected': refusal(
    'an instance is spread, or its type or properties are inspected.',
    'The plain value has another type and other properties.',
    'Name the field.',
    'const copy = (id: Id) => ({ ...id });',
    'const copy = (id: Id) => ({ value: id.value });',
  ),
  'brand-decorator': refusal(
    'it is decorated, or a decorated class holds, takes or returns it.',
    'Decorators apply to classes only, and hand what they decorate to a library.',
    'Remove the decorator, or keep the class.',
    '@entity class Key { constructor(readonly value: string) {} }',
  ),
  'brand-escape': refusal(
    'an instance goes to, or comes from, `any`, `unknown`, JavaScript or a library.',
    'What that code does with the instance cannot be seen or rewritten.',
    'Give the place a type, or pass the field.',
    'const keep = (id: Id): unknown => id;',
    'const keep = (id: Id): Id => id;',
  ),
  'brand-ignored': refusal(
    'a file that `--ignore` names builds it or reads from it.',
    'That file would have to change too.',
    'Narrow the glob, or keep the class.',
    "new Id('in an ignored file');",
  ),
  'brand-structural': refusal(
    'an instance is used as another object type, or another object as an instance.',
    'The other side expects an object with the field.',
    'Use the class on both sides.',
    "const id: Id = { value: 'a' };",
    "const id: Id = new Id('a');",
  ),
  'brand-class-use': refusal(
    'the class or one of its methods is used as a value.',
    'The object that replaces the class cannot be constructed, and its functions take the instance as an argument.',
    'Pass a function that makes the call.',
    'const Make = Id;',
    'const make = (text: string) => new Id(text);',
  ),
  'brand-shape': refusal(
    'a member or a use has no counterpart on a branded value.',
    'Overloads, computed names, merged declarations and the like need a class.',
    'Simplify what the message names, or keep the class.',
    'interface Id { extra(): void }',
  ),
};

export type RefusalCode = keyof typeof REFUSALS;

const ABOUT_DECLARATIONS: RefusalCode[] = [
  'brand-subclass',
  'brand-inherits',
  'brand-tagged',
  'brand-published',
  'brand-decorator',
  'brand-ignored',
  'brand-shape',
];

/** Whether a change at the reason's own place removes it. */
export const isAboutUse = (code: string): boolean =>
  code in REFUSALS && !ABOUT_DECLARATIONS.includes(code as RefusalCode);

export const BRAND_RULES: Section = {
  'brand-static-wrapper': {
    kind: 'rule',
    what: 'A class that extends `TypeWrapper` becomes a branded type and an object with `wrap` and `unwrap`.',
    why: 'TypeScript compares classes by their members, so it takes all empty wrappers for one type.',
    before: 'class Email extends TypeWrapper<string> {}',
    after:
      "type Email = string & { readonly 'Email@mail': true };\nconst Email = {\n  wrap: (inner: string): Email => inner as Email,\n  unwrap: (outer: Email): string => outer,\n};",
  },
  'brand-marker': {
    kind: 'rule',
    what: 'An empty class that is a type argument of a wrapper gets a declared member.',
    why: 'Otherwise `Length<Metres>` and `Length<Feet>` are one type.',
    before: 'class Metres {}',
    after: "class Metres { declare readonly 'Metres@units': true; }",
  },
  'brand-unused-base': {
    kind: 'rule',
    what: 'A wrapper base that nothing uses any more is removed, with its imports.',
    why: 'Its static methods name the type parameter of the class, which TypeScript forbids.',
    before: "import { TypeWrapper, log } from './util';",
    after: "import { log } from './util';",
  },
  'brand-value-class': {
    kind: 'rule',
    what: 'A class with one field that never changes becomes a branded type and an object of functions.',
    why: 'Classes with the same field are interchangeable; brands are not, and they allocate nothing.',
    before: ID.trimEnd(),
    after:
      "type Id = string & { readonly 'Id@ids': true };\nconst Id = {\n  wrap: (value: string): Id => value as Id,\n  unwrap: (outer: Id): string => outer,\n};",
  },
  'brand-shared-base': {
    kind: 'rule',
    what: 'A base that stays a class gets a branded type and functions beside it, for the subclasses that go.',
    why: 'They still need its checks and methods.',
    before: 'class Title extends Text {}',
    after:
      "type Title = BrandedText & { readonly 'Title@book': true };\nconst Title = {\n  wrap: (value: string): Title => BrandedText.wrap(value) as Title,\n  unwrap: (outer: Title): string => outer,\n};",
  },
  'brand-value-use': {
    kind: 'rule',
    what: '`new`, field reads, destructuring and method calls follow a converted value class.',
    why: 'The value is no longer inside an object.',
    before: 'new Quantity(2).plus(other).amount * 3',
    after: 'Quantity.plus(Quantity.wrap(2), other) * 3',
  },
  'brand-type-only': {
    kind: 'rule',
    what: 'A wrapper that stays a class gets a member that only the checker sees.',
    why: 'No other class has that member, so none passes for this one.',
    before: 'class ShelfId extends Uuid {}',
    after: 'class ShelfId extends Uuid {\n  declare protected readonly shelfIdBrand: never;\n}',
  },
  'brand-alias': {
    kind: 'rule',
    what: 'With `--aliases`, an alias of `string`, `number` or `bigint` gets a brand.',
    why: 'A plain value still fits, unless `--opaque` is given, but another alias does not.',
    before: 'type UserId = string;',
    after: "type UserId = string & { readonly __alias?: 'UserId@ids' };",
  },
  'brand-alias-cast': {
    kind: 'rule',
    what: 'With `--aliases --opaque`, a plain value that enters an alias is cast.',
    why: 'The casts are the places at which to check a value.',
    before: "const id: UserId = 'u1';",
    after: "const id: UserId = 'u1' as UserId;",
  },
  'brand-mix-up': {
    kind: 'rule',
    what: 'A directive marks a place where one wrapper passes for another.',
    why: 'ts-jest and ts-node run no file that has a type error.',
    before: 'locate(crate);',
    after:
      "// @ts-expect-error Mix-up: Argument of type 'CrateId' is not assignable to parameter of type 'ShelfId'.\nlocate(crate);",
  },
  'brand-taken-back': {
    kind: 'diagnostic',
    what: 'A wrapper or an alias got a weaker brand than it might have, or none.',
    why: 'The stronger one gave a type error that is no mix-up.',
    todo: 'Change the code that the message points to, and run `brand` again.',
    before: `${ID}class FakeId implements Id { value = 'fake'; }`,
  },
  ...REFUSALS,
};
