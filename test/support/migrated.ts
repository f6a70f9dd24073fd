import fs from 'node:fs';
import path from 'node:path';
import { checkTypeScript } from '../../checkers/typescript.ts';
import { migrate } from '../../index.ts';
import { makeProject, readTree, REPO } from './project.ts';

/** The last Flow that takes classic syntax and still infers across a whole file. */
export const CLASSIC_FLOW = 'flow-bin-0.142';
/** The current Flow spends seconds on its DOM library at each start. This stands in for an empty .flowconfig. */
const WITHOUT_DOM = '[options]\nbuiltin_lib=core-only\n';

/** A scratch project with React's and Node's types, and the given Flow as its own. */
export function flowProject(files: Record<string, string | Buffer>, flow = 'flow-bin') {
  const isQuickened = flow === 'flow-bin' && files['.flowconfig'] === '';
  const dir = makeProject(isQuickened ? { ...files, '.flowconfig': WITHOUT_DOM } : files, { modules: false });
  fs.mkdirSync(path.join(dir, 'node_modules/@types'), { recursive: true });
  for (const [name, source = name] of [['@types/node'], ['@types/react'], ['flow-bin', flow]]) {
    fs.symlinkSync(path.join(REPO, 'node_modules', source), path.join(dir, 'node_modules', name));
  }
  return dir;
}

/** What tsc reports in a tree on disk, declaration files included. */
export function tscErrors(dir: string) {
  const files = Object.keys(readTree(dir)).filter((file) => /\.[cm]?tsx?$/.test(file));
  return checkTypeScript({ root: dir, files, compilerOptions: { skipLibCheck: false } });
}

/** Migrates Flow texts, without running Flow unless asked, and returns the result with the tree that it left. */
export async function migrated(files: Record<string, string>, options = {}, flow = CLASSIC_FLOW) {
  const dir = flowProject(files, flow);
  const result = await migrate(dir, { write: true, flow: false, ...options });
  return { dir, result, tree: readTree(dir) };
}
