#!/usr/bin/env node
import { createRequire } from 'node:module';
import { setTimeout } from 'node:timers/promises';
import { Command, CommanderError } from 'commander';
import { CannotRun, memoryShortage } from '../project/errors.ts';
import { registerCompare } from './commands/compare.ts';
import { registerBrand } from './commands/brand.ts';
import { registerConvert } from './commands/convert.ts';
import { registerExplain } from './commands/explain.ts';
import { registerFix, registerMigrate } from './commands/migrate.ts';
import { registerPlayground } from './commands/playground.ts';
import { registerRebase } from './commands/rebase.ts';
import { registerStatus, registerSync } from './commands/staging.ts';
import { registerUndo } from './commands/undo.ts';

const manifest: { version: string; description: string } = createRequire(import.meta.url)('flowshift/package.json');
const program = new Command('flowshift').description(manifest.description).version(manifest.version).exitOverride();
registerCompare(program);
registerPlayground(program);
registerMigrate(program);
registerSync(program);
registerStatus(program);
registerRebase(program);
registerConvert(program);
registerBrand(program);
registerFix(program);
registerExplain(program);
registerUndo(program);

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

program.parseAsync().catch(async (error: unknown) => {
  // Ctrl-C also ends the checkers, which shows here as an error. This lets the signal itself be heard first.
  await setTimeout(20);
  const shortage = memoryShortage(error);
  if (error instanceof CannotRun) console.error(`flowshift: ${error.message}`);
  else if (shortage) console.error(`flowshift: ${shortage}. Free some, or work on one folder at a time.`);
  else if (!(error instanceof CommanderError)) console.error('flowshift: internal error:', error);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
});
