// Regular expressions in settings.
import { Setup, type Step } from '../setup.ts';
import { ConfigFile } from '../syntax/config-file.ts';
import { ancestorsOf, entryOf, isUnderKey, type ConfigNode, type TextNode } from '../syntax/tree.ts';
import { doubtString, staleGlob } from './doubts.ts';
import { patternMatcher } from './renames.ts';

/** Whether a regular expression is about what a tool writes, or is the `test` of a webpack rule for something else. */
function isNotForSources(node: ConfigNode, file: ConfigFile, mayReplace: boolean): boolean {
  const { parent } = node;
  if (parent?.kind === 'call' && parent.name === 'replace') return !mayReplace;
  if (ancestorsOf(node).some((outer) => outer.kind === 'call' && outer.isNew)) return true;
  const rule = node.key === 'test' ? parent?.parent : undefined;
  const loaders = ['loader', 'loaders', 'use'].flatMap((name) => file.valueOf(rule, name) ?? []);
  const mentionsBabel = (loader: ConfigNode): boolean =>
    /babel/i.test(file.slice(loader)) ||
    loader.children.some((child) => /babel/i.test(file.slice(file.resolve(child))));
  return loaders.length > 0 && !loaders.some(mentionsBabel) && !entryOf(rule, 'presets');
}

/** Regular expressions go on matching the files that they matched. */
export const followPatterns: Step = (file, { move }, { tool }) => {
  for (const node of file.all('pattern')) {
    // In Vite's configuration, the others pick the files for plugins that strip Flow.
    if (tool === 'vite' && !isUnderKey(node, /^(esbuild|test)$/)) continue;
    const source = isNotForSources(node, file, tool === 'jest-module')
      ? undefined
      : move.renames.followPattern(node.source);
    if (source) file.setPattern(node, source);
  }
};

/** A regular expression that an unknown tool takes as a string. */
export function noteStalePattern(node: TextNode, file: ConfigFile, setup: Setup): void {
  const { renames } = setup.move;
  const widened = /\\\.|\$$/.test(node.value) ? renames.followPattern(node.value) : undefined;
  if (!widened) return;
  const doubt = staleGlob(node.value, renames.lostBy(patternMatcher(node.value)));
  doubtString(node, widened, { ...doubt, edit: `write ${widened}` }, file, setup);
}
