import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { CLI, makeProject } from '../support/project.ts';

/** The real command, with its scratch folders in a folder of the test's. */
export async function runPlayground() {
  const dir = makeProject({}, { modules: false });
  const args = [CLI, 'playground', '--no-open', '--port', '0'];
  const child = spawn(process.execPath, args, { cwd: dir, env: { ...process.env, TMPDIR: dir } });
  const url = String(await once(child.stdout, 'data')).trim();
  const stop = async () => child.kill('SIGINT') && (await once(child, 'exit'));
  return { dir, url, stop };
}
