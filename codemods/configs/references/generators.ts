import path from 'node:path';
import { isTest } from '../../../project/paths.ts';
import type { Step } from '../setup.ts';
import type { CallNode } from '../syntax/tree.ts';
import { noteGenerator } from './doubts.ts';
import { spelledPath } from './spelled-path.ts';

/** A program whose strings hold Flow, and that writes files, will bring Flow back each time that it runs. */
export const noteFlowGenerator: Step = (file, setup) => {
  const writes = file.all('call').filter(({ name }) => /^(write|output)File(Sync)?$|^createWriteStream$/.test(name));
  if (writes.length === 0 || isTest(file.file) || setup.move.isFlowLeft) return;
  const folders = setup.foldersOf(file.file);
  const converted = new Set(setup.move.renames.all.values());
  const newPathOf = ({ args }: CallNode): string | undefined => {
    const written = (args[0] && spelledPath(args[0], file)) ?? '';
    return (
      setup.move.renames.newPathOf(written, ['.', ...folders]) ??
      folders.map((folder) => path.posix.join(folder, written)).find((place) => converted.has(place))
    );
  };
  const rewriting = writes.filter(newPathOf);
  for (const call of rewriting) noteGenerator(file.file, call, newPathOf(call)!, setup);

  const templates = file.all('code').filter(({ type }) => type === 'TemplateLiteral');
  const pragma = [...file.all('text'), ...templates].find((node) => /@flow\b/.test(file.slice(node)));
  // A `.js.flow` is for the package's Flow users, and has a step of its own.
  if (pragma && rewriting.length === 0 && !/\.flow\b/.test(file.text))
    setup.leaveToUser(file.file, pragma, 'this writes Flow, which nothing reads any more', 'have it write TypeScript');
};
