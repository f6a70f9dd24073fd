import type { Step } from '../setup.ts';
import { entryOf } from '../syntax/tree.ts';

const SOURCE_EXTENSIONS = { sourceExts: ['js', 'jsx', 'ts', 'tsx', 'json'] };

/** By default Metro tries `.json` after `.js` and before `.ts`. */
export const preferSources: Step = (file, setup) => {
  const [rival] = setup.move.jsonRivals;
  if (!rival) return;
  const resolver = file.valueOf(file.settings, 'resolver');
  const own = entryOf(resolver, 'sourceExts');
  if (resolver?.kind === 'object' && !own) return file.addEntries(resolver, SOURCE_EXTENSIONS);
  if (!resolver && file.addSettings({ resolver: SOURCE_EXTENSIONS })) return;
  if (own && /\bts\b.*\bjson\b/s.test(file.slice(own))) return;
  const why = `Metro would find a JSON file in the place of ${rival}`;
  setup.leaveToUser(file.file, own, why, "in resolver.sourceExts, put 'ts' and 'tsx' before 'json'");
};
