import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onExit } from 'signal-exit';
import { isPresent } from './files.ts';
import { isRunning } from './running.ts';

const PID_NAMESPACE = '/proc/self/ns/pid';
const OWNED_NAME = /^flowshift-[a-z]+-(?<system>[\da-f]{4})-(?<pid>\d+)-\w{6}$/;
/** Earlier releases did not name the owner. No run takes a day. */
const UNOWNED_NAME = /^flowshift-copy-\w{6}$/;
const DAY_MS = 24 * 60 * 60_000;

const remove = (folder: string): void => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 });

/** Containers may share a temporary folder, and cannot see each other's processes. */
function systemMark(): string {
  const namespace = isPresent(PID_NAMESPACE) ? fs.readlinkSync(PID_NAMESPACE) : '';
  const hash = createHash('sha256').update(os.hostname() + namespace);
  return hash.digest('hex').slice(0, 4);
}

function isAbandoned(folder: string): boolean {
  const name = path.basename(folder);
  if (UNOWNED_NAME.test(name)) return Date.now() - fs.lstatSync(folder).mtimeMs > DAY_MS;
  const owner = OWNED_NAME.exec(name)?.groups;
  return owner?.system === systemMark() && Number(owner.pid) !== process.pid && !isRunning(Number(owner.pid));
}

/** Removes the folders of runs that were killed. */
export function removeAbandonedFolders(): void {
  for (const name of fs.readdirSync(os.tmpdir())) {
    const folder = path.join(os.tmpdir(), name);
    try {
      if (isAbandoned(folder)) remove(folder);
    } catch {
      // It is another user's, or another run is removing it.
    }
  }
}

/** A temporary folder that goes when it is disposed of, or when the process ends. */
export class TemporaryFolder {
  readonly path: string;
  readonly #stopWatching: () => void;

  constructor(purpose: string) {
    const prefix = path.join(os.tmpdir(), `flowshift-${purpose}-${systemMark()}-${process.pid}-`);
    this.path = fs.realpathSync(fs.mkdtempSync(prefix));
    this.#stopWatching = onExit(() => remove(this.path));
  }

  dispose(): void {
    this.#stopWatching();
    remove(this.path);
  }
}
