import { findFlow } from '../../../../checkers/flow-install.ts';
import { generatedMark } from '../../../../project/generated.ts';
import type { Packages } from '../../../../toolchain/packages.ts';
import type { Survey } from '../../plan/survey.ts';

const minorOf = (version: string): number => Number(version.split('.')[1]);

/** The Flow to write for: the project's own; once that is gone, the one written for last; else flowshift's. */
export function flowReleaseOf(survey: Survey, packages: Packages): number {
  const own = packages.versionOf('flow-bin');
  if (own) return minorOf(own);
  const releases = survey.generated.flatMap((file) => generatedMark(survey.read(file)!.text)?.release ?? []);
  return releases[0] ?? minorOf(findFlow(survey.root).version);
}
