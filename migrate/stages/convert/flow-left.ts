import type { Diagnostic } from '../../../project/changes.ts';
import { hasPragma } from '../../../project/header.ts';
import { specifiersIn, moduleNameOf } from '../../../project/imports.ts';
import { isUnder, isJavaScript, isFixture } from '../../../project/paths.ts';
import { needsCompiler } from '../../../toolchain/plain-javascript.ts';
import type { Draft } from '../../draft.ts';
import { REASONS, type Selection } from '../plan/selection.ts';
import { otherPackageOf, type Survey } from '../plan/survey.ts';

/** How much of Flow a migration leaves, and so how much of its tooling must stay. */
export interface FlowLeft {
  /** Files that still need a compiler to strip their Flow types. */
  compiled: string[];
  /** Those, and the others that are still for Flow to check. */
  checked: string[];
  /** Converted library definitions whose originals stay, since Flow still reads them. */
  copied: Set<string>;
}

/** `failures` are the files that must stay JavaScript, and whose types could not become JSDoc. */
export function findFlowLeft(
  survey: Survey,
  selection: Selection,
  drafts: readonly Draft[],
  failures: readonly Diagnostic[],
): FlowLeft {
  const converted = new Map(drafts.map((draft) => [draft.path, draft]));
  const reasons = new Map(selection.left.map(({ file, reason }) => [file, reason]));
  const libdefs = new Set(selection.libdefs.map(({ file }) => file));
  const textOf = (file: string): string => survey.read(file)?.text ?? '';
  const staying = survey.files.filter((file) => {
    const isCode = isJavaScript(file) || file.endsWith('.js.flow');
    const isAccountedFor = converted.has(file) || libdefs.has(file) || reasons.get(file) === REASONS.built;
    return isCode && !isAccountedFor && !otherPackageOf(survey, file);
  });
  const withSyntax = new Set(staying.filter((file) => isJavaScript(file) && needsCompiler(textOf(file))));

  const namesIn = (files: readonly string[]): Set<string> =>
    new Set(files.flatMap((file) => specifiersIn(textOf(file))).map(moduleNameOf));
  const importers = [...converted.keys(), ...staying.filter((file) => !withSyntax.has(file) && !isFixture(file))];
  const importedNames = namesIn(importers);
  const isImported = (file: string): boolean => importedNames.has(moduleNameOf(file));
  const compiled = [...withSyntax].filter((file) => !isFixture(file) || isImported(file));
  const isLaterStage = (file: string): boolean =>
    !isUnder(file, survey.place) &&
    !survey.flowConfig.ignores(file) &&
    (file.endsWith('.flow') || hasPragma(textOf(file), 'flow'));
  const isStillFlow = (file: string): boolean =>
    [REASONS.published, REASONS.typeTest, REASONS.ignored].includes(reasons.get(file) ?? '') || isLaterStage(file);
  const checked = [
    ...new Set([
      ...compiled,
      ...[...selection.unreadable, ...failures].map(({ file }) => file),
      ...staying.filter(isStillFlow),
    ]),
  ];

  const copied = new Set(checked.length > 0 ? [...libdefs].filter((file) => converted.has(file)) : []);
  return { compiled, checked, copied };
}
