import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { folderHolding, linkOrCopy } from '../project/files.ts';
import { TemporaryFolder } from '../project/temporary-folder.ts';
import { checkFlow } from './flow.ts';
import type { FlowError } from './flow-error.ts';
import { findFlowRoot } from './flow-install.ts';
import type { FlowOptions } from './flow-session.ts';

/** A scratch copy of the Flow project around `folder`, to be checked with other texts. Close it when done. */
export class FlowCopy {
  readonly #temporary = new TemporaryFolder('copy');
  readonly #scratch = this.#temporary.path;
  readonly #folder: string;

  constructor(folder: string) {
    const root = findFlowRoot(folder) ?? folder;
    const copy = path.join(this.#scratch, 'project');
    this.#folder = path.join(copy, path.relative(root, folder));
    // Flow does not look behind symbolic links, so the files are linked one by one.
    const ignore = ['**/.git/**', '**/node_modules/flow-bin/**'];
    for (const file of globSync(['**/*.{js,jsx,mjs,cjs,flow,json,css}', '.flowconfig'], {
      cwd: root,
      dot: true,
      ignore,
    })) {
      linkOrCopy(path.join(root, file), path.join(copy, file));
    }
    if (!findFlowRoot(folder)) fs.writeFileSync(path.join(copy, '.flowconfig'), '');
    const owner = folderHolding('node_modules/flow-bin', folder);
    if (!owner) return;
    fs.mkdirSync(path.join(this.#scratch, 'node_modules'));
    fs.symlinkSync(
      path.join(owner, 'node_modules/flow-bin'),
      path.join(this.#scratch, 'node_modules/flow-bin'),
      'junction',
    );
  }

  check(texts: ReadonlyMap<string, string>, options: FlowOptions): Promise<{ version: string; errors: FlowError[] }> {
    for (const [file, text] of texts) {
      const target = path.join(this.#folder, file);
      // Writing through a hard link would change the original.
      fs.rmSync(target, { force: true });
      fs.writeFileSync(target, text);
    }
    return checkFlow(this.#folder, options);
  }

  close(): void {
    this.#temporary.dispose();
  }
}
