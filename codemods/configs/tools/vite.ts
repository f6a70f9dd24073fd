import { isTypeRemover } from '../../../toolchain/compiler.ts';
import type { Step } from '../setup.ts';
import { isUnderKey, textsIn, type CallNode } from '../syntax/tree.ts';

/** Vite compiles TypeScript itself. */
const removeFlowPlugins: Step = (file, { move }) => {
  const onlyStripsFlow = (call: CallNode): boolean => {
    const named = textsIn(call).map(({ value }) => value);
    return named.length > 0 && named.every((name) => name.includes('flow'));
  };
  const plugins = [
    ...file.callsOf(isTypeRemover),
    ...file.callsOf((name) => name === 'vite-plugin-babel').filter(onlyStripsFlow),
  ];
  if (!move.isFlowLeft) file.remove(plugins.filter(({ parent }) => parent?.kind === 'list'));
};

/** A project with JSX in `.js` files gives esbuild one loader for all that it includes. */
const widenLoader: Step = (file) => {
  const loaders = textsIn(file.scope).filter((node) => node.key === 'loader' && isUnderKey(node, /^esbuild$/));
  for (const node of loaders.filter(({ value }) => value === 'jsx')) file.setText(node, 'tsx');
};

export const VITE_STEPS = [removeFlowPlugins, widenLoader];
