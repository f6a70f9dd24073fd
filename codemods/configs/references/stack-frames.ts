import path from 'node:path';
import { moduleNameOf, specifiersIn } from '../../../project/imports.ts';
import { isTest } from '../../../project/paths.ts';
import type { Step } from '../setup.ts';

const FRAME = /(?<![\w$.-])([\w$-]+(?:\\*\.[\w$-]+)*?)\\*(\.jsx?)(?=:)/dg;

/** A test may expect a stack trace, whose frames name the test's own file and those that it imports. */
export const followStackFrames: Step = (file, { move: { renames } }) => {
  if (!isTest(file.file)) return;
  const near = new Set([path.posix.parse(file.file).name, ...specifiersIn(file.text).map(moduleNameOf)]);
  for (const found of file.text.matchAll(FRAME)) {
    const name = found[1].replaceAll('\\', '');
    const renamed = near.has(name) ? renames.followPathEnd(name + found[2], { mayBeName: true }) : undefined;
    const [start, end] = found.indices![2]!;
    if (renamed) file.replace({ start, end }, path.posix.extname(renamed));
  }
};
