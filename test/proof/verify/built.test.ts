import zlib from 'node:zlib';
import { expect, test } from 'vitest';
import { compareBuilt } from '../../../proof/verify/built/index.ts';
import { Counterparts } from '../../../proof/verify/counterparts.ts';
import { sentencesOf } from '../../../proof/verify/difference.ts';

const SOURCE = "// @flow\nexport const greeting: ?string = 'welcome';\n";
const CHANGES = [
  { path: 'src/a.js', newPath: 'src/a.ts', before: SOURCE, after: "export const greeting = 'welcome';\n" },
  { path: 'static/w.js', newPath: 'static/w.ts', before: '// @flow\nwork();\n', after: 'work();\n' },
  { path: 'src/lib.js', newPath: 'src/lib.d.ts', before: 'declare var a: 1;', after: 'declare var a: 1;' },
  { path: 'src/b.js', newPath: 'src/b.ts', before: 'type B = mixed;', after: 'type B = unknown;' },
  { path: 'src/b.js.flow', newPath: 'src/b.js.flow', before: null, after: '// @flow\ntype B = unknown;' },
].map((change) => ({ ...change, bom: false, rules: [] }));

function compared(before, after, { again = undefined, why = undefined } = {}) {
  const build = (files, folder) => ({
    folder,
    built: new Map(Object.entries(files).map(([file, content]) => [file, Buffer.from(content)])),
    present: new Set(Object.keys(files)),
  });
  const counterparts = new Counterparts({ paths: CHANGES.map(({ path }) => path), textOf: () => '' }, CHANGES, why);
  const result = compareBuilt(
    build(before, '/one'),
    build(after, '/two'),
    counterparts,
    again && build(again, '/three'),
  );
  return [...sentencesOf(result.differences), ...result.uncompared.map(({ reason }) => `uncompared: ${reason}`)];
}

test.each([
  ['comments and layout', { 'a.js': '// @flow\nvar a = "x";' }, { 'a.js': "var a='x'" }],
  ['the folder of the copy', { 'a.json': '["/one/src/a.js"]' }, { 'a.json': '["/two/src/a.ts"]' }],
  ['a source map', { 'a.js': 'f()\n//# sourceMappingURL=data:QQ', 'a.map': '1' }, { 'a.js': 'f()', 'a.map': '2' }],
  [
    'hashes in names',
    { 'main-Bx3k_9aQ.js': 'f()', 'index.html': '<script src="main-Bx3k_9aQ.js">' },
    { 'main-C0dE-7zz.js': 'f()', 'index.html': '<script src="main-C0dE-7zz.js">' },
  ],
  ['a chunk named after its source', { 'src_a_js.js': 'f()' }, { 'src_a_ts.js': 'f()' }],
  [
    'the numbers and the order of modules',
    { 'main.js': 'run({12:(e,t)=>{t(907).go(5)},907:e=>{e.go=go}},12)' },
    { 'main.js': 'run({31:n=>{n.go=go},655:(n,r)=>{r(31).go(5)}},655)' },
  ],
  [
    'ids that are hashes of paths',
    { 'main.js': 'run({0:function(e,t,n){n("dCYn").go(5)},aaaa:function(){f()},dCYn:function(e){e.go=go}})' },
    { 'main.js': 'run({"+fq4":function(e){e.go=go},0:function(e,t,n){n("+fq4").go(5)},aaaa:function(){f()}})' },
  ],
  [
    'modules in an eval',
    { 'main.js': 'run({"./src/a.js":()=>{eval("// @flow\\nf(1)")}})' },
    { 'main.js': 'run({"./src/a.ts":()=>{eval("f( 1 )")}})' },
  ],
  ['a copy of a source', { 'lib/a.js': SOURCE }, { 'lib/a.ts': CHANGES[0].after }],
  ['the empty output of a library definition', { 'dist/lib.js': '"use strict";' }, {}],
  ["Flow's types, and new declarations", { 'a.js.flow': 'x' }, { 'a.d.ts': 'export {};' }],
  ['a compressed file', { 'a.js.gz': zlib.gzipSync('f() // 1') }, { 'a.js.gz': zlib.gzipSync('f()') }],
])('%s make no difference', (_, before, after) => {
  expect(compared(before, after)).toEqual([]);
});

test.each([
  [{ 'a.js': 'f(1)' }, { 'a.js': 'f(2)' }, /^built differently: a.js \(`f\(1\);` became `f\(2\);`/],
  [{ 'a.js': 'export default (a,b)=>a-b' }, { 'a.js': 'export default (a,b)=>b-a' }, /^built differently/],
  [{ 'a.js': 'f({1:"a"})' }, { 'a.js': 'f({2:"a"})' }, /^built differently/],
  [{ 'a.js': 'f(86400000)' }, { 'a.js': 'f(36000000)' }, /^built differently/],
  [{ 'm.js': 'run({12:e=>{e.go(5)}},12)' }, { 'm.js': 'run({31:e=>{e.go(6)}},31)' }, /^built differently/],
  [
    { 'm.js': 'run({dCYn:function(){go(5)}},"dCYn")' },
    { 'm.js': 'run({FmsI:function(){go(6)}},"FmsI")' },
    /^built differently/,
  ],
  [{ 'a.js': 'f({open:function(){go(5)}})' }, { 'a.js': 'f({shut:function(){go(5)}})' }, /^built differently/],
  [{ 'a.js': 'first(); second();' }, { 'a.js': '' }, /^built nearly empty: a.js/],
  [{ 'a.js': 'f()' }, { 'a.js': 'const a: number = 1' }, /no longer JavaScript/],
  [{ 'a.js': 'f()' }, { 'a.ts': 'f()' }, /^no longer built: a.js/],
  [{ 'a.d.ts': 'export {};' }, {}, /^no longer built: a.d.ts/],
  [{ 'a.d.ts': 'export type A = 1;' }, { 'a.d.ts': 'export type B = 1;' }, /no longer exports A/],
  [{ 'dist/w.js': CHANGES[1].before }, { 'dist/w.ts': CHANGES[1].after }, /^no longer built: dist\/w.js/],
  [{ 'a.js': 'go("./w.js")', 'w.js': '' }, { 'a.js': 'go("./w.ts")', 'w.js': '' }, /names .\/w.ts, which is not built/],
  [{ 'a.css': '.a{color:red}' }, { 'a.css': '.a{color:tan}' }, /^built differently/],
  [{}, { 'a.ts.flow': 'x' }, /^newly built: a.ts.flow/],
  [{ 'a.js.flow': SOURCE }, { 'a.js.flow': CHANGES[0].after }, /holds the TypeScript of src\/a.ts/],
])('%j against %j is a difference', (before, after, sentence) => {
  expect(compared(before, after)[0]).toMatch(sentence);
});

test('generated Flow may read as its TypeScript does', () => {
  expect(compared({}, { 'b.js.flow': CHANGES.at(-1).after })).toEqual([]);
});

test('what cannot be compared is said', () => {
  const page = (line) => ({ 'a.html': `<pre>${line}</pre>` });
  expect(compared(page(SOURCE), page(CHANGES[0].after))).toEqual(['uncompared: it shows the sources']);
  expect(compared({ 'a.bin': '\0a' }, { 'a.bin': '\0b' })).toEqual(['uncompared: it is not text']);
});

test('code that may differ must keep what came from the sources', () => {
  const why = 'Babel changed';
  const before = { 'a.js': 'old(); exports.greeting = "welcome"' };
  expect(compared(before, { 'a.js': 'helper(); exports.greeting = "welcome"' }, { why })).toEqual([
    `uncompared: ${why}`,
  ]);
  expect(compared(before, { 'a.js': 'helper(); exports.greeting = ""' }, { why })[0]).toContain('it lacks welcome');
});

test('an id that changes from run to run is masked, and the rest of its file still counts', () => {
  const site = (id, call = 'f') => ({ [`static/${id}/a.js`]: `${call}("${id}")` });
  const again = site('zzzzzzzzzzzz');
  expect(compared(site('qqqqqqqqqqqq'), site('wwwwwwwwwwww'), { again })).toEqual([]);
  expect(compared(site('qqqqqqqqqqqq'), site('wwwwwwwwwwww', 'g'), { again })[0]).toMatch(/^built differently/);
});

test.each(['3-gAu0drF1enKfqfAruqP', 'a_12ab34cd56_mjs-Xy9Q', '-0123456789abcdefABC_'])(
  'the id %s is masked too, although it is escaped or looks like a hash',
  (id) => {
    const site = (own) => ({
      [`static/${own}/a.js`]: 'f()',
      'routes.json': JSON.stringify({ id: own, pattern: `^/data/${own.replaceAll('-', '\\-')}/index$` }),
    });
    const again = site('zzzzzzzzzzzzzzzzzzzzz');
    expect(compared(site('qqqqqqqqqqqqqqqqqqqqq'), site(id), { again })).toEqual([]);
    expect(compared(site(id), site('qqqqqqqqqqqqqqqqqqqqq'), { again })).toEqual([]);
  },
);
