import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { checkFlow } from '../../checkers/flow.ts';
import { findFlow } from '../../checkers/flow-install.ts';
import { FlowServer } from '../../checkers/flow-server.ts';
import { makeProject } from '../support/project.ts';

const WRONG = "// @flow\nfunction f(n: number) {}\nf('a');\n";

test('checks a folder with no .flowconfig and writes nothing there', async () => {
  const dir = makeProject({ 'a.js': WRONG }, { modules: false });
  const { errors } = await checkFlow(dir);
  expect(errors).toMatchObject([
    {
      file: 'a.js',
      line: 3,
      column: 3,
      code: 'incompatible-type',
      related: expect.arrayContaining([{ file: 'a.js', line: 2 }]),
    },
  ]);
  expect(fs.readdirSync(dir)).toEqual(['a.js']);
});

test('uses a .flowconfig further up, and reports the given folder only', async () => {
  const dir = makeProject(
    { '.flowconfig': '[options]\nall=true\n', 'src/a.js': WRONG.replace('@flow', ''), 'b.js': WRONG },
    { modules: false },
  );
  expect((await checkFlow(path.join(dir, 'src'))).errors.map((error) => error.file)).toEqual(['a.js']);
});

test("leaves out the errors in Flow's own library, and no others", async () => {
  const dir = makeProject(
    {
      '.flowconfig': '[declarations]\n.*/quiet.js\n',
      'flow-typed/clash.js': 'declare class EventTarget {\n  length: Missing;\n}\n',
      'quiet.js': WRONG,
      'flowlib_own/a.js': WRONG,
    },
    { modules: false },
  );
  const { errors, unread } = await checkFlow(dir);
  expect([...new Set(errors.map(({ file }) => file))].toSorted()).toEqual(['flow-typed/clash.js', 'flowlib_own/a.js']);
  expect(unread).toBe(0);
});

test('a broken .flowconfig is a failure with its cause', async () => {
  await expect(checkFlow(makeProject({ '.flowconfig': '[options]\nnonsense=1\n' }))).rejects.toThrow(/nonsense/);
});

function withFlowScript(script: string | undefined) {
  const dir = makeProject(
    {
      'node_modules/flow-bin/package.json': '{"version":"0.1.0"}',
      'node_modules/flow-bin/index.js': "module.exports = __dirname + '/flow';",
    },
    { modules: false },
  );
  if (script) fs.writeFileSync(path.join(dir, 'node_modules/flow-bin/flow'), script, { mode: 0o755 });
  return dir;
}

test.each([
  ['hangs', '#!/bin/sh\nexec sleep 60\n', /no answer within/],
  ['crashes', '#!/bin/sh\necho out of memory >&2\nexit 3\n', /out of memory/],
])('a Flow that %s is a failure', async (_, script, cause) => {
  await expect(checkFlow(withFlowScript(script), { timeoutMs: 1000 })).rejects.toThrow(cause);
});

test('a flow-bin without a binary gives way to the bundled Flow', () => {
  expect(findFlow(withFlowScript(undefined))).toMatchObject({ isBundled: true });
});

test('a `flow status` that misses its answer is asked again', async () => {
  const { binary, version } = findFlow(undefined);
  const dir = makeProject(
    {
      '.flowconfig': '[options]\nbuiltin_lib=core-only\n',
      'a.js': WRONG,
      'node_modules/flow-bin/package.json': JSON.stringify({ version }),
      'node_modules/flow-bin/index.js': "module.exports = __dirname + '/flow';",
      'node_modules/flow-bin/flow': `#!/bin/sh\n[ "$1" = status ] && mkdir asked && exec sleep 600\nexec "${binary}" "$@"\n`,
    },
    { modules: false },
  );
  fs.chmodSync(path.join(dir, 'node_modules/flow-bin/flow'), 0o755);
  const server = new FlowServer(dir, {});
  const { errors } = await server.report().finally(() => server.stop());
  expect([errors.map(({ line }) => line), fs.existsSync(path.join(dir, 'asked'))]).toEqual([[3], true]);
});
