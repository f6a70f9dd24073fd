// `npm start`: compares the paired examples, then migrates the Flow ones in a scratch folder.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { COMMAND_FILE } from '../project/own-package.ts';

const REPO = path.resolve(import.meta.dirname, '../..');

function flowshift(...args: string[]): void {
  console.log(`\n$ flowshift ${args.join(' ')}\n`);
  const { status } = spawnSync(process.execPath, [path.join(REPO, COMMAND_FILE), ...args], {
    cwd: REPO,
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(status ?? 2);
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'flowshift-examples-'));
fs.cpSync(path.join(REPO, 'flow'), scratch, { recursive: true });
fs.writeFileSync(path.join(scratch, '.flowconfig'), '');
fs.symlinkSync(path.join(REPO, 'node_modules'), path.join(scratch, 'node_modules'), 'junction');
const report = path.join(scratch, 'report.html');

flowshift('compare', '--run');
flowshift('migrate', scratch, '--write', '--report', report);
console.log(`\nThe migrated examples: ${scratch}\nThe report: ${report}`);
