import { Setup } from '../../../codemods/configs/setup.ts';
import { removeDependencies } from '../../../codemods/configs/tools/dependencies.ts';
import { specifiersIn } from '../../../project/imports.ts';
import { packageOf } from '../../../project/packages.ts';
import { mentionsPackage, isFlowPackage } from '../../../toolchain/flow-packages.ts';
import type { Plan } from '../plan/index.ts';
import { otherPackageOf } from '../plan/survey.ts';

/** The files that say how the tools run. */
export const settingsFiles = ({ tooling, toolchain }: Plan): string[] => [
  ...tooling.targets.map(({ file }) => file),
  ...toolchain.shellScripts.keys(),
];

/** Flow's packages go, but for those that some setting, script, import or other package still needs. */
export function removeFlowPackages(plan: Plan, setup: Setup): string[] {
  const { survey, toolchain, tooling } = plan;
  const { isFlowLeft, isFlowChecked } = setup.move;
  const candidates = toolchain.packages.declared.filter(
    (name) => isFlowPackage(name, toolchain.packages) && !(isFlowChecked && /^flow-(bin|typed)$/.test(name)),
  );
  if (isFlowLeft || candidates.length === 0) return [];
  const settingsIn = (text: string): string =>
    text.replace(/^\s*(\/\/|#).*/gm, '').replace(/"(\w*[dD]ependencies|keywords)": *(\{[^}]*\}|\[[^\]]*\])/g, '');
  const settings = settingsFiles(plan).map((file) => settingsIn(setup.textOf(file) ?? ''));
  const code = survey.files.filter((file) => /\.[cm]?jsx?$/.test(file) && !otherPackageOf(survey, file));
  const imported = new Set(code.flatMap((file) => specifiersIn(setup.textOf(file) ?? '')).map(packageOf));
  // Code may hand a plugin's name to Babel.
  const sources = code.map((file) => setup.textOf(file) ?? '').filter((text) => !/^\s*declare module\b/m.test(text));
  const isUsed = (name: string): boolean =>
    imported.has(name) ||
    sources.some((text) => text.includes(`'${name}'`) || text.includes(`"${name}"`)) ||
    settings.some((text) => mentionsPackage(text, name, toolchain.packages)) ||
    toolchain.packages.dependentOn(name, candidates) !== undefined;
  const unused = candidates.filter((name) => !isUsed(name));
  for (const target of tooling.targets.filter(({ tool }) => tool === 'manifest')) {
    setup.run('flow-removed', target, [removeDependencies(unused)]);
  }
  return unused;
}
