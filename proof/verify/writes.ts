// Which files a command writes, told by their change times.
import fs from 'node:fs';
import path from 'node:path';
import { relativePath } from '../../project/paths.ts';
import { ScratchCopy } from '../../project/scratch.ts';

const PACKAGES_AND_CACHES = /(^|\/)(node_modules|\.git|\.[\w-]*cache|\.[\w-]+\/(.*\/)?cache)$/;
const BY_PRODUCTS = /\.(tsbuildinfo|log|snap)$/;
/** Within a build's folder, `coverage` is a module like any other. */
const COVERAGE = /^((?!(lib|dist|build|esm?|cjs)\/)[^/]+\/)*(coverage|\.nyc_output)\//;

export interface Writes {
  /** What it built, by path. */
  built: Map<string, Buffer>;
  /** The texts of its coverage reports. */
  coverage: string[];
  /** Every file that is there afterwards. */
  present: Set<string>;
}

function changeTimes(root: string, folder: string, times = new Map<string, bigint>()): Map<string, bigint> {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const absolute = path.join(folder, entry.name);
    const file = relativePath(root, absolute);
    if (PACKAGES_AND_CACHES.test(file) || BY_PRODUCTS.test(file)) continue;
    if (entry.isDirectory()) changeTimes(root, absolute, times);
    else if (entry.isFile() || entry.isSymbolicLink())
      times.set(file, fs.lstatSync(absolute, { bigint: true }).ctimeNs);
  }
  return times;
}

function contentOf(file: string): Buffer {
  return fs.lstatSync(file).isFile() ? fs.readFileSync(file) : Buffer.from(fs.readlinkSync(file));
}

/** Gives a function that says what has been written since this call. A build may write beside the project too. */
export function watchWrites({ root, tree }: ScratchCopy): () => Writes {
  const earlier = changeTimes(root, tree);
  return () => {
    const times = changeTimes(root, tree);
    const written = [...times.keys()].filter((file) => earlier.get(file) !== times.get(file)).toSorted();
    const read = (file: string): Buffer => contentOf(path.join(root, file));
    return {
      built: new Map(written.filter((file) => !COVERAGE.test(file)).map((file) => [file, read(file)])),
      coverage: written
        .filter((file) => COVERAGE.test(file) && !file.endsWith('.html'))
        .map((file) => String(read(file))),
      present: new Set(times.keys()),
    };
  };
}
