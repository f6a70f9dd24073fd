import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { CannotRun, messageOf } from '../project/errors.ts';
import { folderHolding } from '../project/files.ts';

export interface FlowInstall {
  binary: string;
  version: string;
}

/** The folder whose .flowconfig governs `folder`. */
export function findFlowRoot(folder: string): string | undefined {
  return folderHolding('.flowconfig', folder);
}

/** The flow-bin that `folder` has installed, else the bundled one. */
export function findFlow(folder: string | undefined): FlowInstall {
  const owner = folder && folderHolding('node_modules/flow-bin/package.json', folder);
  const home = owner ? path.join(owner, 'node_modules/flow-bin') : 'flow-bin';
  const require = createRequire(import.meta.url);
  let install: { binary: string | null; version: string };
  try {
    install = { binary: require(home), version: require(`${home}/package.json`).version };
  } catch (error) {
    throw new CannotRun(`could not load ${home}: ${messageOf(error)}`);
  }
  const { binary, version } = install;
  if (!binary) throw new CannotRun(`Flow ${version} has no binary for ${process.platform} ${process.arch}`);
  if (!fs.existsSync(binary)) throw new CannotRun(`the binary of Flow ${version} is missing: ${binary}`);
  return { binary, version };
}
