import fs from 'node:fs';
import path from 'node:path';
import { CLASSIC_FLOW, flowProject } from '../support/migrated.ts';
import { flowshift, REPO } from '../support/project.ts';

/** A project with `flow/` and `ts/` in it, and React to run. */
export function project(files: Record<string, string>, flow = CLASSIC_FLOW) {
  const dir = flowProject({ '.flowconfig': '', ...files }, flow);
  fs.symlinkSync(path.join(REPO, 'node_modules/react'), path.join(dir, 'node_modules/react'));
  return dir;
}

export function compareIn(dir: string, ...args: string[]) {
  const { status, stdout, stderr } = flowshift(['compare', '--format', 'json', ...args], dir);
  if (status === 2) throw new Error(stderr);
  return { status, result: JSON.parse(stdout) };
}
