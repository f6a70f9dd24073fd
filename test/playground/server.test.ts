import fs from 'node:fs';
import { request } from 'node:http';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { startPlayground } from '../../dist/playground/server.js';
import { onLinux } from '../support/needing.ts';
import { processesIn } from '../support/processes.ts';
import { flowshift, makeProject } from '../support/project.ts';
import { runPlayground } from './running.ts';

let playground: Awaited<ReturnType<typeof runPlayground>>;
beforeAll(async () => void (playground = await runPlayground()));
afterAll(() => playground.stop());

function post(route: string, body: unknown, headers = {}, url = playground.url) {
  const options = { method: 'POST', headers: { 'content-type': 'application/json', ...headers } };
  return new Promise<{ status; body }>((resolve, reject) => {
    request(url + route, options, async (response) =>
      resolve({ status: response.statusCode, body: await text(response) }),
    )
      .on('error', reject)
      .end(typeof body === 'string' ? body : JSON.stringify(body));
  });
}
const ask = async (route: string, body: object) => JSON.parse((await post(route, body)).body);

test('it repairs with what Flow knows, and underlines the right characters', async () => {
  const flow =
    "export const last = (all: Array<number>): number => [...all].sort()[0];\nconst a = '😀', b: number = 'b';\n";
  const { typescript, underlines, places } = await ask('check', { flow });
  const underlined = (code: string, [{ from, to }]) => code.slice(from, to);
  expect([underlined(flow, underlines.flow), underlined(typescript, underlines.typescript)]).toEqual(["'b'", 'b']);
  expect(places).toMatchObject([{ verdict: 'both' }]);
  const types = await ask('types', { flow, typescript, side: 'flow', offset: flow.indexOf('b:') });
  expect(types).toEqual({ name: 'b', flow: 'number', typescript: 'number' });
  const repaired = await ask('check', { flow: "const both = <T>(a: T, b: T): T => a;\nboth(1, 'two');\n" });
  expect(repaired).toMatchObject({ typescript: expect.stringContaining('both<number | string>('), places: [] });
});

test('ordinary React has only its real mistakes, each in full', async () => {
  const flow = fs.readFileSync(path.join(import.meta.dirname, '../compare/fixtures/react.js'), 'utf8');
  const { places } = await ask('check', { flow });
  const counts = places.map((place) => [place.flow.line, place.flow.messages.length, place.typescript.messages.length]);
  expect(counts).toEqual([
    [7, 2, 2],
    [9, 1, 1],
    [10, 1, 1],
    [11, 0, 1],
  ]);
  expect(places[3].typescript.messages[0].details.join()).toContain("Did you mean 'className'?");
  const mended = flow.replace("'yes'", 'true').replace('onPick(count)', 'onPick(e.clientX)').split('const a =')[0];
  expect((await ask('check', { flow: mended })).places).toEqual([]);
});

test('TypeScript on the left is recognised, and checked as it is', async () => {
  const flow =
    "interface P { readonly x: number }\nclass A { constructor(private n: number) {} }\nconst p: P = { x: 'a' };\n";
  expect(await ask('check', { flow })).toMatchObject({
    isTypeScript: true,
    typescript: flow,
    underlines: { flow: [], typescript: [{ code: 'TS2322' }] },
  });
});

test('a text that does not parse has no TypeScript, and says where', async () => {
  const answer = await ask('check', { flow: 'let a: = 1;' });
  expect(answer.typescript).toBeUndefined();
  expect(answer.underlines.flow[0]).toMatchObject({ from: 7 });
});

test('it runs none of the code, and no import reaches outside', async () => {
  const outside = makeProject(
    { 'secret.ts': "export const key = 'hidden';\nexport class Id { constructor(readonly value: string) {} }\n" },
    { modules: false },
  );
  const [secret, trace] = ['secret', 'ran'].map((name) => JSON.stringify(path.join(outside, name)));
  const flow = `import { key } from ${secret};\nrequire('fs').writeFileSync(${trace}, '');\nexport const shown: 1 = key;\n`;
  const relative = JSON.stringify(`../../../${path.basename(outside)}/secret`);
  const typescript = `/// <reference path="${outside}/secret.ts" />\nimport { key } from ${relative};\nimport * as React from 'react';\nexport const shown: 1 = key;\nexport const id: 1 = React.useId();\n`;
  const answers = [await ask('check', { flow }), await ask('check', { flow, typescript })];
  expect(JSON.stringify(answers)).not.toContain('hidden');
  expect(answers.map(({ underlines }) => underlines.typescript.map(({ code }) => code))).toEqual([
    ['TS2307'],
    ['TS6053', 'TS2307', 'TS2322'],
  ]);
  const branded = await ask('brand', { typescript: `import { Id } from ${secret};\nexport class Own extends Id {}\n` });
  expect(branded.summary).toContain('its base has no types');
  expect(fs.readdirSync(outside)).toEqual(['secret.ts']);
});

test.each([
  ['another host', 'check', { flow: '' }, { host: 'example.test' }, 403],
  ['another origin', 'check', { flow: '' }, { origin: 'http://example.test' }, 403],
  ['a form', 'check', { flow: '' }, { 'content-type': 'text/plain' }, 415],
  ['too much code', 'check', { flow: 'a'.repeat(300_000) }, {}, 413],
  ['no JSON', 'check', '{', {}, 400],
  ['a wrong field', 'types', { flow: '', typescript: '', side: 'left', offset: 0 }, {}, 400],
  ['another route', 'constructor', {}, {}, 404],
])('it refuses %s', async (_, route, body, headers, status) => {
  expect(await post(route, body, headers)).toMatchObject({ status });
});

test('it listens on loopback, and says so if its port is taken', () => {
  const { hostname, port } = new URL(playground.url);
  expect(hostname).toBe('127.0.0.1');
  expect(flowshift(['playground', '--no-open', '--port', port])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`cannot listen on port ${port}`),
  });
});

test('a request that takes too long is ended, and the next is answered', async () => {
  const { url, close } = await startPlayground({ port: 0, timeoutMs: 4000 });
  const union = (prefix: string) => Array.from({ length: 300 }, (_, index) => `{ ${prefix}${index}: 1 }`).join(' | ');
  const spreads = Array.from({ length: 40 }, (_, index) => `export const c${index} = [{ ...a, ...b }];`);
  const typescript = `declare const a: ${union('a')};\ndeclare const b: ${union('b')};\n${spreads.join('\n')}`;
  try {
    expect(await post('check', { flow: '', typescript }, {}, url)).toMatchObject({ status: 504 });
    expect(await post('check', { flow: 'let a: ?string;' }, {}, url)).toMatchObject({ status: 200 });
  } finally {
    await close();
  }
});

onLinux().test('Ctrl-C leaves no process and no file', async () => {
  expect(processesIn(playground.dir).length).toBeGreaterThan(2);
  await playground.stop();
  await vi.waitFor(() => expect(processesIn(playground.dir)).toEqual([]), 10_000);
  expect(fs.readdirSync(playground.dir)).toEqual([]);
});
