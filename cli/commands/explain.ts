import type { Command } from 'commander';
import { CannotRun } from '../../project/errors.ts';
import { formatOption } from '../options.ts';
import { printJson } from '../rewriting.ts';

export function registerExplain(program: Command): void {
  program
    .command('explain')
    .description('describe a rule or a diagnostic; with no code, list them all')
    .argument('[code]', 'such as maybe-type')
    .addOption(formatOption())
    .action(async (given: string | undefined, { format }: { format: string }) => {
      const [{ CATALOGUE, explain }, { explanation, listOfCodes }] = await Promise.all([
        import('../../codemods/catalogue/index.ts'),
        import('../../report/explain.ts'),
      ]);
      const code = given?.toLowerCase();
      const entry = code === undefined ? undefined : explain(code);
      if (code !== undefined && !entry)
        throw new CannotRun(`no rule or diagnostic is called "${given}"; \`flowshift explain\` lists them`);
      if (format === 'json') printJson(entry ? { code, ...entry } : CATALOGUE);
      else process.stdout.write(entry ? explanation(code!, entry) : listOfCodes(CATALOGUE));
    });
}
