// TypeScript that never was Flow, seen by each real Flow through the generated declarations.
import { expect, test } from 'vitest';
import { checkFlow } from '../../../checkers/flow.ts';
import { sync } from '../../../index.ts';
import { faultFiles } from '../../support/fixture.ts';
import { flowProject } from '../../support/migrated.ts';
import { readTree } from '../../support/project.ts';

const SHOP = `import type { Money } from './money';
export { cents } from './money';
export type { Money };
export type Unit = 'g' | 'ml';
export interface Item { readonly name: string; price: Money; note?: string | null; unit: Unit }
export interface Sale extends Item { percent: number }
export type Event = { kind: 'add'; item: Item } | { kind: 'clear' };
export type Stock = Record<string, number>;
export type Names = readonly string[];
export type Pair = [name: string, count: number];
export type Key = keyof Item;
export type Box<T = string> = { value: T };
export enum Size { Small, Large }
export const limit = 3;
export const origin = { x: 0, y: 0 };
export function total(items: readonly Item[], rate = 1) { return items.length * rate; }
export function each(items: Item[], visit: (item: Item) => void): void { items.forEach(visit); }
export function first<T extends { name: string }>(list: T[]): T | null | undefined { return list[0]; }
export function pad(text: string): string;
export function pad(text: number): number;
export function pad(text: string | number) { return text; }
export function isText(value: unknown): value is string { return typeof value === 'string'; }
export function unbox(box: Box): string { return box.value; }
export function grow(size: Size): Size { return size; }
export class Cart<T> {
  private secret = 1;
  static empty = 'none';
  constructor(readonly owner: string) {}
  add(...items: T[]): this { return this; }
  async pay(): Promise<boolean> { return true; }
}
export default function greet({ name }: { name: string }) { return name; }
`;

const USER = `// @flow
import greet, { cents, total, each, first, pad, isText, unbox, grow, Size, Cart, limit, origin } from './shop';
import type { Item, Event, Stock, Names, Pair, Key, Money } from './shop';
const price: Money = cents(1);
const item: Item = { name: 'a', price, unit: 'g' };
const wrongUnit: Item = { name: 'a', price, unit: 'kg' }; // rejected
const sum: number = total([item]);
const text: string = total([item], 2); // rejected
each([item], (one) => one.name.length);
const found: ?Item = first([item]);
const sure: Item = first([item]); // rejected
const padded: string = pad('a');
const mixedUp: string = pad(1); // rejected
function name(event: Event): string { return event.kind === 'add' ? event.item.name : ''; }
const stock: Stock = { a: 1 };
const wrongStock: Stock = { a: 'one' }; // rejected
function sort(names: Names) { names.push('a'); } // rejected
const pair: Pair = ['a', 1];
const key: Key = 'name';
const noKey: Key = 'colour'; // rejected
function shout(value: string | number): string { return isText(value) ? value : ''; }
unbox({ value: 1 }); // rejected
grow(Size.Small);
grow(0); // rejected
const three: 3 = limit;
const x: number = { ...origin, z: 1 }.x;
const cart: Cart<Item> = new Cart('me');
cart.add(item).add(item);
cart.add(1); // rejected
cart.secret; // rejected
cart.owner = 'you'; // rejected
greet({ name: 1 }); // rejected
`;

const MONEY = `export type Money = { cents: number };
export const cents = (amount: number): Money => ({ cents: amount });
`;

const rejectedLines = USER.split('\n').flatMap((line, index) => (line.endsWith('// rejected') ? index + 1 : []));

const FLOWS = ['flow-bin-0.100', 'flow-bin-0.142', 'flow-bin', ...(process.env.MORE_FLOWS?.split(' ') ?? [])];

test.each(FLOWS)('%s rejects the mistakes, and nothing else', async (flow) => {
  const dir = flowProject({ '.flowconfig': '', 'shop.ts': SHOP, 'money.ts': MONEY, 'user.js': USER }, flow);
  const result = await sync(dir, { write: true });
  const ofEnum = { message: expect.stringContaining('about Size: it is a class') };
  expect(result).toMatchObject({ diagnostics: [ofEnum], flow: { status: 'ran', added: [], suppressed: [] } });
  const { errors } = await checkFlow(dir);
  expect([...new Set(errors.map(({ line }) => line))].toSorted((a, b) => a - b)).toEqual(rejectedLines);
  expect((await sync(dir)).changes).toEqual([]);
  await expect(readTree(dir)['shop.js.flow']).toMatchFileSnapshot(`fixtures/shop.${flow.split('/').at(-1)}.txt`);
});

test('Flow 0.38 reads the same declarations', async () => {
  const user = "// @flow\nimport { total } from './shop';\ntotal([], 1);\ntotal([], 'one');\n";
  const dir = flowProject({ '.flowconfig': '', 'shop.ts': SHOP, 'money.ts': MONEY, 'user.js': user }, 'flow-bin-0.38');
  expect(await sync(dir, { write: true })).toMatchObject({ flow: { added: [], suppressed: [] } });
  expect((await checkFlow(dir)).errors).toMatchObject([{ file: 'user.js', line: 4 }]);
});

test.each(['flow-bin-0.142', 'flow-bin'])(
  'components keep their props, and CommonJS its export, in %s',
  async (flow) => {
    const dir = flowProject(
      {
        '.flowconfig': '',
        'Tag.tsx': `import { Component, type ReactNode } from 'react';
export const Tag = ({ label }: { label: string; children?: ReactNode }) => <b>{label}</b>;
export class Dial extends Component<{ turns: number }> { render() { return null; } }
`,
        'half.ts': 'function half(n: number) { return n / 2; }\nexport = half;\n',
        'user.js': `// @flow
import * as React from 'react';
import { Dial, Tag } from './Tag';
const half = require('./half');
<Tag label="a"><Dial turns={half(2)} /></Tag>;
<Tag label={1} />;
<Dial turns="two" />;
half('two');
`,
      },
      flow,
    );
    expect(await sync(dir, { write: true })).toMatchObject({ diagnostics: [], flow: { added: [], suppressed: [] } });
    expect((await checkFlow(dir)).errors.map(({ line }) => line)).toEqual([6, 7, 8]);
  },
);

test('what a Flow cannot be told is named, and a global that it lacks is declared', async () => {
  const dir = flowProject(
    {
      '.flowconfig': '',
      'kinds.ts': `export type Unwrap<T> = T extends (infer Item)[] ? Item : T;
export type Lock = WakeLockSentinel;
export const size = (text: string) => text.length;
`,
      'user.js': "// @flow\nimport { size } from './kinds';\nsize(1);\n",
    },
    'flow-bin-0.142',
  );
  expect(await sync(dir, { write: true })).toMatchObject({
    diagnostics: ['Unwrap', 'WakeLockSentinel'].map((name) => ({
      file: 'kinds.js.flow',
      message: expect.stringContaining(name),
    })),
    flow: { added: [], suppressed: [] },
  });
  expect((await checkFlow(dir)).errors).toMatchObject([{ file: 'user.js', line: 3 }]);
  expect((await sync(dir)).changes).toEqual([]);
});

test('of 117 uses of hand-written TypeScript, Flow misjudges six, and each has its warning', async () => {
  const files = faultFiles('border-hand-written-ts');
  const dir = flowProject({ ...files, '.flowconfig': '[options]\nserver.max_workers=1\n' });
  const { diagnostics, flow } = await sync(dir, { write: true });
  expect(flow).toMatchObject({ status: 'ran', added: [], suppressed: [] });
  const rejected = new Set(flow.status === 'ran' ? flow.errors.map(({ line }) => line) : []);
  const misjudged = files['src/app/use.js']
    .split('\n')
    .filter((line, index) => line.endsWith('BAD') !== rejected.has(index + 1));
  const expected = [
    ['{ [Color.Red]: 1 }', 'Color: it is a class, whose members are no computed keys'],
    ['e.kind === Color.Red', 'narrow no union'],
    ['nmae', 'update: a misspelt key'],
    ['assertOk(x)', 'assertOk: nothing in it stands for `asserts x`'],
    ['acc.audit()', 'Account: its protected audit'],
    ['new Shape()', 'Shape: it can be constructed'],
  ];
  expect(misjudged).toEqual(expected.map(([use]) => expect.stringContaining(use)));
  for (const [, warning] of expected) expect(diagnostics.map(({ message }) => message).join()).toContain(warning);
  expect((await sync(dir)).changes).toEqual([]);
});

test.each(['flow-bin-0.142', 'flow-bin'])(
  '%s reads namespaces, and a name that is a value and a type',
  async (flow) => {
    const user = `// @flow
import { Geo, Mode, Id, show, run } from './shapes';
run(Mode.On);
run('fast'); // rejected
show(Id.of('a'));
show(1); // rejected
Geo.Flat.area(new Geo.Box(), Geo.Unit.Inch);
Geo.Flat.area({}, Geo.Unit.Inch); // rejected
`;
    const shapes = `export const Mode = { On: 'on', Off: 'off' } as const;
export type Mode = (typeof Mode)[keyof typeof Mode];
export function run(mode: Mode): void {}
export type Id = { text: string };
export const Id = { of: (text: string): Id => ({ text }) };
export function show(id: Id): void {}
export namespace Geo {
  export class Box { side = 1 }
  export enum Unit { Inch }
  export namespace Flat { export function area(box: Box, unit: Geo.Unit): number { return 1; } }
}
`;
    const dir = flowProject({ '.flowconfig': '', 'shapes.ts': shapes, 'user.js': user }, flow);
    const errors = [4, 6, 8].map((line) => ({ file: 'user.js', line }));
    expect((await sync(dir, { write: true })).flow).toMatchObject({ errors, suppressed: [] });
  },
);
