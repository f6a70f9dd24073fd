import type { Step } from '../setup.ts';
import { entryOf } from '../syntax/tree.ts';

/** A parser that is named for every file cannot read the new ones. */
export const limitFlowParser: Step = (file, { move }) => {
  const { settings } = file;
  const entry = entryOf(settings, 'parser');
  if (settings?.kind !== 'object' || entry?.value.kind !== 'text' || !/flow|^bab/.test(entry.value.value)) return;
  if (!move.isFlowLeft) return file.remove([entry]);
  const files = move.renames.extensions.map((extension) => `*${extension}`);
  const isLimited = /\btypescript\b/.test(file.slice(settings));
  if (!isLimited) file.addToList(settings, 'overrides', [{ files, options: { parser: 'typescript' } }]);
};
