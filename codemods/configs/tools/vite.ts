import { isTypeRemover } from '../../../toolchain/compiler.ts';
import type { Step } from '../setup.ts';
import { isUnderKey, textsIn } from '../syntax/tree.ts';

/** Vite compiles TypeScript itself. */
const removeFlowPlugins: Step = (file, { move }) => {
  if (!move.isFlowLeft) file.remove(file.callsOf(isTypeRemover).filter(({ parent }) => parent?.kind === 'list'));
};

/** A project with JSX in `.js` files gives esbuild one loader for all that it includes. */
const widenLoader: Step = (file) => {
  const isLoader = (node: (typeof texts)[number]): boolean =>
    node.value === 'jsx' && node.key === 'loader' && isUnderKey(node, /^esbuild$/);
  const texts = textsIn(file.scope);
  for (const node of texts.filter(isLoader)) file.setText(node, 'tsx');
};

export const VITE_STEPS = [removeFlowPlugins, widenLoader];
