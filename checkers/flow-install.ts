import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { CannotRun, messageOf } from '../project/errors.ts';
import { folderHolding } from '../project/files.ts';

export interface FlowInstall {
  binary: string;
  version: string;
  isBundled: boolean;
}

/** The folder whose .flowconfig governs `folder`. */
export function findFlowRoot(folder: string): string | undefined {
  return folderHolding('.flowconfig', folder);
}

function load(home: string): { binary: string | null; version: string } {
  const require = createRequire(import.meta.url);
  try {
    return { binary: require(home), version: require(`${home}/package.json`).version };
  } catch (error) {
    throw new CannotRun(`could not load ${home}: ${messageOf(error)}`);
  }
}

/** What a loader exits with where a library is missing, as libelf often is for an early Flow. */
const NOT_LOADED = 127;
const START_MS = 500;

/** A binary that is slow to answer has started all the same. */
function canStart(binary: string): boolean {
  const { pid, status } = spawnSync(binary, ['version'], { timeout: START_MS, stdio: 'ignore' });
  return pid > 0 && status !== NOT_LOADED;
}

/** The flow-bin that `folder` has installed, if its binary runs on this machine; else the bundled one. */
export function findFlow(folder: string | undefined): FlowInstall {
  const owner = folder && folderHolding('node_modules/flow-bin/package.json', folder);
  const own = owner ? load(path.join(owner, 'node_modules/flow-bin')) : undefined;
  if (own?.binary && canStart(own.binary)) return { binary: own.binary, version: own.version, isBundled: false };
  const { binary, version } = load('flow-bin');
  if (!binary) throw new CannotRun(`Flow ${version} has no binary for ${process.platform} ${process.arch}`);
  if (!fs.existsSync(binary)) throw new CannotRun(`the binary of Flow ${version} is missing: ${binary}`);
  return { binary, version, isBundled: true };
}
