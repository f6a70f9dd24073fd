// Which files are converted, and which stay JavaScript and why.
import path from 'node:path';
import { pathMatcher } from '../../../project/find-files.ts';
import { hasPragma } from '../../../project/header.ts';
import { isUnder, isJavaScript, isFixture } from '../../../project/paths.ts';
import { flagValues } from '../../../project/shell.ts';
import { isPlainJavaScript } from '../../../toolchain/plain-javascript.ts';
import type { Toolchain } from '../../../toolchain/toolchain.ts';
import type { LeftFile } from '../../result.ts';
import { siblingGroups } from './siblings.ts';
import { readSources, skippedRepositories, type FlowSource, type Sources } from './sources.ts';
import { otherPackageOf, type Survey } from './survey.ts';
import type { Tooling } from './tooling.ts';

export interface Selection extends Sources {
  left: LeftFile[];
  siblings: string[][];
}

export const REASONS = {
  generated: 'a generated file',
  built: 'output of the build',
  fixture: 'a fixture, which tests may read as text',
  ignored: 'ignored by .flowconfig',
  published: 'Flow types beside a hand-written .d.ts',
  typeTest: 'as TypeScript, the test runner would run it',
};

const declarationOf = (file: string): string => file.replace(/(\.[cm]?jsx?)?(\.flow)?$/, '.d.ts');

/** Whether a library definition has its TypeScript twin, from an earlier stage of the migration. */
export const hasTwin = ({ file, role }: FlowSource, survey: Survey): boolean =>
  role === 'libdef' && survey.has(declarationOf(file));

function buildFolders({ commands }: Toolchain): string[] {
  return commands.flatMap((command) => {
    const flags = /^(babel|flow-remove-types)$/.test(command.program) ? ['-d', '--out-dir'] : [];
    const inputs = new Set(
      command.args.map(({ text }) => text).filter((text, index, all) => all.indexOf(text) !== index),
    );
    return flagValues(command, flags)
      .filter(({ text }) => !inputs.has(text))
      .map(({ text }) => path.posix.join(command.folder, text).replace(/\/$/, ''));
  });
}

function reasonFinder(
  survey: Survey,
  toolchain: Toolchain,
  tooling: Tooling,
): (source: FlowSource) => string | undefined {
  const built = buildFolders(toolchain);
  return ({ file, text, role }) => {
    const other = otherPackageOf(survey, file);
    if (other) return `part of the separate package ${other}`;
    if (role === 'libdef') return undefined;
    if (built.some((folder) => isUnder(file, folder))) return REASONS.built;
    if (file.includes('__generated__/') || hasPragma(text, 'generated')) return REASONS.generated;
    if (isFixture(path.posix.relative(`/${survey.place}`, `/${file}`))) return REASONS.fixture;
    if (role === 'companion' && survey.has(declarationOf(file))) return REASONS.published;
    if (role === 'module' && file.endsWith('.flow') && file.includes('__tests__/')) return REASONS.typeTest;
    return tooling.loaded.get(file) ?? (survey.flowConfig.ignores(file) ? REASONS.ignored : undefined);
  };
}

const isFlow = ({ mayBePlain, text }: FlowSource): boolean => !mayBePlain || !isPlainJavaScript(text);

/** Siblings move together: one that is plain or ignored comes along, and one that must stay holds the rest. */
function settleSiblings(
  groups: readonly string[][],
  sources: ReadonlyMap<string, FlowSource>,
  reasons: Map<string, string>,
): void {
  const isMock = (file: string): boolean => file.includes('/__mocks__/');
  for (const group of groups) {
    const moving = group.filter((file) => sources.has(file) && !reasons.has(file) && isFlow(sources.get(file)!));
    if (moving.length === 0) continue;
    const mustStay = (file: string): boolean =>
      !sources.has(file) || (reasons.get(file) ?? REASONS.ignored) !== REASONS.ignored;
    // A mock alone is no reason to convert the plain module that it stands for.
    const anchor = group.find(mustStay) ?? (moving.every(isMock) ? group.find((file) => !isMock(file)) : undefined);
    for (const file of anchor ? moving : []) reasons.set(file, `it must keep the same extension as ${anchor}`);
    for (const file of anchor ? [] : group) {
      reasons.delete(file);
      sources.get(file)!.isForced = true;
    }
  }
}

export function selectSources(
  survey: Survey,
  toolchain: Toolchain,
  tooling: Tooling,
  { ignore, include }: { ignore: readonly string[]; include: readonly string[] },
): Selection {
  const [isIgnored, isIncluded] = [pathMatcher(ignore), pathMatcher(include)];
  const { flowConfig } = survey;
  const candidates = survey.files.filter((file) => (isJavaScript(file) || file.endsWith('.flow')) && !isIgnored(file));
  // What Flow ignores is read too, so that it can be listed. There `all=true` does not make a file Flow.
  const checksAll = (file: string): boolean => flowConfig.checksAll(file) && !flowConfig.ignores(file);
  const read = readSources(survey.root, [survey.place], { ...flowConfig, ignores: () => false, checksAll }, candidates);
  const isOwn = ({ file }: { file: string }): boolean => !otherPackageOf(survey, file);
  const libdefs = read.libdefs.filter(isOwn);
  // The converted files need the library definitions, wherever those lie.
  const hasSources = read.selected.length > 0;
  const sources = new Map([...read.selected, ...(hasSources ? libdefs : [])].map((source) => [source.file, source]));

  const reasonOf = reasonFinder(survey, toolchain, tooling);
  const reasons = new Map<string, string>();
  for (const source of sources.values()) {
    const reason = isIncluded(source.file) ? undefined : reasonOf(source);
    if (reason) reasons.set(source.file, reason);
  }
  const siblings = siblingGroups(survey.files, toolchain.testRunners.includes('jest'));
  settleSiblings(siblings, sources, reasons);
  return {
    selected: [...sources.values()].filter((source) => !reasons.has(source.file) && !hasTwin(source, survey)),
    libdefs,
    skipped: skippedRepositories(survey.repositories, [survey.place]),
    unreadable: read.unreadable.filter(
      (problem) => isOwn(problem) && !flowConfig.ignores(problem.file) && !isFixture(problem.file),
    ),
    left: [...reasons].flatMap(([file, reason]) => (isFlow(sources.get(file)!) ? { file, reason } : [])),
    siblings,
  };
}
