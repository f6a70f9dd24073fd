import { spawn } from 'node:child_process';
import type { Command } from 'commander';
import { formatOption, wholeNumber } from '../options.ts';
import { printJson } from '../rewriting.ts';

interface Flags {
  port?: number;
  open: boolean;
  format: string;
}

const HIGHEST_PORT = 65_535;
const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

function openBrowser(url: string): void {
  spawn(OPENERS[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => console.error('No browser could be opened. Open the address yourself.'))
    .unref();
}

export function registerPlayground(program: Command): void {
  program
    .command('playground')
    .description('serve a page with Flow on the left, its migration on the right, and both checkers')
    .option('--port <number>', 'the port on 127.0.0.1 (default: 4336, or any free one)', wholeNumber(0, HIGHEST_PORT))
    .option('--no-open', 'do not open a browser')
    .addOption(formatOption())
    .action(async (flags: Flags) => {
      const { startPlayground } = await import('../../playground/server.ts');
      const { url } = await startPlayground({ port: flags.port });
      if (flags.format === 'json') printJson({ url });
      else console.log(url);
      console.error('The playground is running. Ctrl-C stops it.');
      if (flags.open) openBrowser(url);
    });
}
