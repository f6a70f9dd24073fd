// Only ESLint knows what shared configurations turn on, and which parser they give a file.
import type { Move } from '../../../codemods/configs/move.ts';
import { isTest } from '../../../project/paths.ts';
import { ProjectEslint, type LintRules } from '../../../toolchain/eslint.ts';
import type { Draft } from '../../draft.ts';
import type { Plan } from '../plan/index.ts';

type LintSetup = Pick<Move, 'lintRules' | 'typeScriptLint'>;

/** Of the rules that misread TypeScript, those that `eslint:recommended` turns on. */
const RECOMMENDED: LintRules = {
  'no-undef': ['error'],
  'no-redeclare': ['error'],
  'no-dupe-class-members': ['error'],
  'no-unused-vars': ['error'],
};

/** Where ESLint gives no answer, its recommended rules are assumed, and its files are taken at their word. */
function assumed({ survey, toolchain: { configs, packages } }: Plan): LintSetup {
  const texts = configs
    .filter(({ tool }) => tool === 'eslint')
    .map(({ file, section }) =>
      section ? JSON.stringify(packages.manifests.get('')?.[section]) : survey.read(file)?.text,
    );
  if (!texts.join().includes('typescript-eslint')) return { lintRules: RECOMMENDED };
  const parser = { version: packages.versionOf('@typescript-eslint/parser') };
  return { lintRules: RECOMMENDED, typeScriptLint: { rules: {}, settings: {}, plugins: [], parser } };
}

/** ESLint takes seconds to start, and `rebase` configures once for each commit. */
const answers = new WeakMap<Plan['toolchain'], LintSetup>();

/** What ESLint applies to a typical source, under its old name and under its new one. */
export async function lintSetupOf(plan: Plan, modules: readonly Draft[]): Promise<LintSetup> {
  const { packages, configs } = plan.toolchain;
  const sample = modules.find(({ path }) => !isTest(path)) ?? modules[0];
  if (!plan.editsConfigs || !sample || !configs.some(({ tool }) => tool === 'eslint')) return { lintRules: {} };
  if (!packages.installedAt('eslint')) return assumed(plan);
  if (!answers.has(plan.toolchain)) answers.set(plan.toolchain, await askEslint(plan, sample));
  return answers.get(plan.toolchain)!;
}

async function askEslint(plan: Plan, sample: Draft): Promise<LintSetup> {
  const { packages, commands } = plan.toolchain;
  const eslint = new ProjectEslint(packages, commands);
  try {
    const { rules } = await eslint.configOf(sample.path);
    // A parser that cannot load parses nothing.
    const ofTypeScript = await eslint.configOf(sample.newPath).catch(() => undefined);
    const parsesTypeScript = ofTypeScript?.parser.name?.includes('typescript-eslint');
    return { lintRules: rules, typeScriptLint: parsesTypeScript ? ofTypeScript : undefined };
  } catch {
    return assumed(plan);
  } finally {
    await eslint.close();
  }
}
