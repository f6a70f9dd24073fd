// Installs the packed tarball into an empty folder, and tries each command and the typed library there.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { CheckAnswer } from '../playground/protocol.ts';

const REPO = path.resolve(import.meta.dirname, '../..');
const home = fs.mkdtempSync(path.join(os.tmpdir(), 'flowshift-package-'));
const run = (command: string, ...args: string[]): string =>
  execFileSync(command, args, { cwd: home, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const INSTALLED = path.join(home, 'node_modules/.bin/flowshift');
const flowshift = (...args: string[]): string => run(INSTALLED, ...args);

const FLOW = '// @flow\nconst size: ?number = 1;\nconsole.log(size);\n';
const MISTAKE = "import * as React from 'react';\nexport const size: string = React.useId().length;\n";
const FILES = {
  'loose/a.js': MISTAKE,
  'package.json': '{ "type": "module" }',
  'flow/.flowconfig': '',
  'flow/a.js': FLOW,
  'app/.flowconfig': '',
  'app/a.js': FLOW,
  'ids/package.json': '{}',
  'ids/id.ts': 'export class Id {\n  constructor(readonly value: string) {}\n}\n',
  'use.ts':
    "import { convertText, migrate, type MigrateResult } from 'flowshift';\nconst result: MigrateResult = await migrate('flow', { flow: false });\n// @ts-expect-error the API is typed\nif (!result) convertText(1);\nconsole.log(result.proof.same, convertText('let a: mixed;').text);\n",
};

async function playgroundVerdicts(): Promise<string[]> {
  const server = spawn(INSTALLED, ['playground', '--no-open', '--port', '0'], { cwd: home });
  try {
    const url = String(await once(server.stdout, 'data')).trim();
    assert.match(await (await fetch(`${url}examples.json`)).text(), /type-wrapper/);
    const headers = { 'content-type': 'application/json' };
    const answer = await fetch(`${url}check`, { method: 'POST', headers, body: JSON.stringify({ flow: MISTAKE }) });
    return ((await answer.json()) as CheckAnswer).places.map(({ verdict }) => verdict);
  } finally {
    server.kill();
  }
}

try {
  for (const [file, text] of Object.entries(FILES)) {
    fs.mkdirSync(path.dirname(path.join(home, file)), { recursive: true });
    fs.writeFileSync(path.join(home, file), text);
  }
  // Given a git URL, this tries that instead.
  const source =
    process.argv[2] ?? `./${run('npm', 'pack', REPO, '--silent', '--ignore-scripts').trim().split('\n').at(-1)}`;
  run('npm', 'install', '--silent', '--no-audit', '--no-fund', source);

  assert.match(flowshift('convert', 'app/a.js'), /number \| null \| undefined/);
  assert.match(
    flowshift('migrate', 'app', '--write', '--report', 'report.html'),
    /Migrated 1 file[^]*reports 0 errors/,
  );
  assert.match(fs.readFileSync(path.join(home, 'report.html'), 'utf8'), /<script/);
  flowshift('compare', 'flow', 'app', '--run');
  assert.match(flowshift('compare', 'loose/a.js'), /Both reject: 1\./);
  assert.match(flowshift('compare', 'flow/a.js', 'app/a.ts'), /Pairs: 1/);
  assert.deepEqual(await playgroundVerdicts(), ['both']);
  assert.match(flowshift('fix', 'app'), /Nothing to fix/);
  assert.match(flowshift('undo', 'app'), /Restored 2 files/);
  assert.match(flowshift('brand', 'ids'), /export type Id =/);
  assert.match(flowshift('explain', 'cast'), /satisfies/);
  run('node_modules/.bin/tsc', '--strict', '--module', 'nodenext', 'use.ts');
  assert.equal(run('node', 'use.js'), '1 let a: unknown;\n');
  console.log('The package installs, and its commands and library work.');
} finally {
  fs.rmSync(home, { recursive: true, force: true });
}
