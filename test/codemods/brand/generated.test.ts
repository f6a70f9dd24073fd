// Generated programs print the same before and after, whichever of their classes go.
import { execFileSync, spawnSync } from 'node:child_process';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { brand } from '../../../index.ts';
import { makeProject, REPO } from '../../support/project.ts';

const INNERS = [
  { type: 'string', values: ["''", "'a'"] },
  { type: 'number', values: ['0', '7'] },
  { type: 'boolean', values: ['false', 'true'] },
  { type: 'string | undefined', values: ['undefined', "'a'"] },
  { type: 'number | null', values: ['null', '1'] },
  { type: 'readonly number[]', values: ['[]', '[1, 2]'] },
  { type: 'Date', values: ['new Date(0)', 'new Date(5)'] },
];

const METHODS = 'again() { return new W(this.value); } get text() { return `<${this.value}>`; }';
const CLASSES = [
  (type) => `class W { constructor(readonly value: ${type}) {} ${METHODS} }`,
  (type) =>
    `class W { readonly value: ${type}; constructor(v: ${type}) { this.value = v; Object.freeze(this); } ${METHODS} }`,
  (type) =>
    `class W { #v: ${type}; constructor(v: ${type}) { this.#v = v; } get value() { return this.#v; } ${METHODS} }`,
  (type) => `class W { constructor(readonly value: ${type}) {} toString() { return 'w'; } ${METHODS} }`,
  // Static state, and constructors with side effects.
  (type, [first]) =>
    `class W { static made = 0; static readonly FIRST = new W(${first});
  constructor(readonly value: ${type}) { W.made++; } ${METHODS} }
console.log(String([W.FIRST.text, W.FIRST.text, W.made]));`,
  (type, [first]) =>
    `class W { private static readonly seen: string[] = []; static readonly FIRST = new W(${first});
  readonly value: ${type};
  constructor(v: ${type}) { console.log(W.seen.push(typeof v)); this.value = v; } ${METHODS} }`,
  // Inheritance: a base's checks, its hooks, and the order in which they run.
  (type) =>
    `abstract class Base<T> { constructor(readonly value: T) { console.log(this.constructor.name.length); this.check(value); }
  protected abstract check(value: T): void; }
class W extends Base<${type}> { protected check(v: ${type}) { console.log(typeof v); } ${METHODS} }`,
  (type) =>
    `class Base<T> { static made = 0; constructor(readonly value: T) { console.log(++Base.made); }
  get text() { return \`<\${this.value}>\`; } }
class W extends Base<${type}> { constructor(v: ${type}) { console.log('before'); super(v); console.log(this.text); }
  again() { return new W(this.value); } }`,
  (type) =>
    `abstract class Base<T> { constructor(readonly value: T) { console.log(this.label()); } label() { return 'base'; } }
class W extends Base<${type}> { private readonly own = 'w'; override label() { return String(this.own); } ${METHODS} }`,
];

/** Each gives an instance, or `undefined`, from the instance `$`. */
const ROUTES = [
  '$',
  '$.again()',
  '[$][0]',
  '({ held: $ }).held',
  '(<T,>(x: T) => x)($)',
  '((x: W) => x)($)',
  'new Map([[1, $]]).get(1)',
  '[$].map((x) => x).pop()',
  '[$, undefined].filter(Boolean)[0]',
  '[$].find((x) => x)',
  '[[$]].flat()[0]',
  '([] as W[]).concat($)[0]',
  '((x = b) => x)($)',
  '(({ x = b }: { x?: W }) => x)({ x: $ })',
  '(some($) ?? b)',
  '(some($) || b)',
  '(some($) && b)',
  'some($)?.again()',
  'none?.again()',
  'Object.values({ x: $ })[0]',
  '[...new Set([$, $.again()])].at(-1)',
  '(function* () { yield $; })().next().value as W',
  'new (class Box<T> { constructor(public x: T, public y = 1) {} })($).x',
  '[$, b].sort(() => -1)[0]',
];
/** So many of them, from the first, never give `undefined`. */
const CERTAIN_ROUTES = 6;

/** Each shows something of `$`, which may be `undefined`. */
const VIEWS = [
  '$?.value',
  '$?.text',
  '$?.again().text.length',
  '$?.again().value?.toString()',
  '$ === undefined',
  '$ == null',
  '$ ? 1 : 2',
  '$ === a',
  'typeof $',
  '`${$}`',
  'JSON.stringify({ x: $ })',
  '[$].includes(a)',
  '[$].join()',
  '[$].map(String)',
  '[$].every(Boolean)',
  '$ instanceof Date',
  'Object.keys({ ...$ })',
  '(<T,>(x: T) => !x)($)',
  '((...all: unknown[]) => all.map((x) => typeof x))($)',
  'new (class extends Saved { x = $; })().save()',
  '(function (_?: W) { return typeof arguments[0]; })($)',
  '(({ value }: W) => value)($ ?? b)',
];
const PLAIN_VIEWS = 4;

const program = fc
  .record({
    inner: fc.constantFrom(...INNERS),
    shape: fc.constantFrom(...CLASSES),
    routes: fc.array(fc.oneof(fc.constantFrom(...ROUTES.slice(0, CERTAIN_ROUTES)), fc.constantFrom(...ROUTES)), {
      minLength: 1,
      maxLength: 2,
    }),
    view: fc.oneof(fc.constantFrom(...VIEWS.slice(0, PLAIN_VIEWS)), fc.constantFrom(...VIEWS)),
  })
  .map(({ inner, shape, routes: [first, second], view }) => {
    const isCertain = (step) => ROUTES.indexOf(step) < CERTAIN_ROUTES;
    const route = second ? second.replaceAll('$', () => (isCertain(first) ? `(${first})` : `(${first})!`)) : first;
    const isPresent = isCertain(second ?? first);
    const shown = isPresent ? view.replaceAll('$?.', '$$.') : view;
    return `${shape(inner.type, inner.values)}
${view.includes('Saved') ? 'class Saved { save() { return JSON.stringify(this); } }' : ''}
const [a, b] = [new W(${inner.values[0]}), new W(${inner.values[1]})];
${route.includes('some') ? 'const some = (x: W): W | undefined => x;' : ''}
${route.includes('none') ? 'const none = ([] as W[]).pop();' : ''}
for (const each of [a, b]) {
  try {
    const got: W${isPresent ? '' : ' | undefined'} = ${route.replaceAll('$', 'each')};
    console.log(${shown.replace(/\$(?!\{)/g, 'got')});
  } catch {
    console.log('threw');
  }
}
export {};
`;
  });

const RUNNER = `
  const printed = {};
  for (const file of require('node:fs').readdirSync('.')) {
    console.log = (value) => (printed[file] ??= []).push(require('node:util').inspect(value));
    require('./' + file);
  }
  process.stdout.write(JSON.stringify(printed));`;

function run(dir: string) {
  const { stdout } = spawnSync(path.join(REPO, 'node_modules/.bin/tsc'), { cwd: dir, encoding: 'utf8' });
  const printed = execFileSync(process.execPath, ['-e', RUNNER], { cwd: path.join(dir, '.out'), encoding: 'utf8' });
  return { failing: new Set(stdout.match(/^\w+\.ts/gm)), printed: JSON.parse(printed) };
}

const SEED = Number(process.env.SEED ?? 16);
const PROGRAMS = 250;

test.each([
  { strict: true, opaque: false },
  { strict: true, opaque: true },
  { strict: false, opaque: false },
])(
  'strict: $strict, opaque: $opaque',
  async ({ strict, opaque }) => {
    const texts = fc.sample(program, { seed: SEED + Number(opaque), numRuns: PROGRAMS });
    // Each class has a name of its own, as in a real project.
    const files = texts.map((text, index) => [`p${index}.ts`, text.replace(/\bW\b/g, `W${index}`)]);
    const compilerOptions = { strict, target: 'es2023', module: 'commonjs', outDir: '.out', types: [] };
    const tsconfig = JSON.stringify({ compilerOptions });
    const dir = makeProject({ ...Object.fromEntries(files), 'tsconfig.json': tsconfig }, { modules: false });
    const before = run(dir);
    const { converted, refused, mixUps } = await brand(dir, { write: true, opaque });
    const after = run(dir);

    const differing = files.filter(([file]) => {
      const script = file.replace('.ts', '.js');
      return String(before.printed[script]) !== String(after.printed[script]);
    });
    expect(differing).toEqual([]);
    expect([...after.failing].filter((file) => !before.failing.has(file))).toEqual([]);
    expect(mixUps).toEqual([]);
    expect(converted.length + refused.filter((kept) => kept.brand !== 'none').length).toBe(PROGRAMS);
    expect(converted.length).toBeGreaterThan(PROGRAMS / 10);
  },
  300_000,
);
