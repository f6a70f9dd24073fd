// Which files are converted, and which stay JavaScript and why.
import path from 'node:path';
import { kindOf } from '../../../codemods/configs/references/kinds.ts';
import { pathMatcher } from '../../../project/find-files.ts';
import { hasPragma } from '../../../project/header.ts';
import { isUnder, isJavaScript, isFixture, isTypeScript, isTest } from '../../../project/paths.ts';
import { flagValues } from '../../../project/shell.ts';
import { isPlainJavaScript, needsCompiler } from '../../../toolchain/plain-javascript.ts';
import type { Toolchain } from '../../../toolchain/toolchain.ts';
import type { LeftFile } from '../../result.ts';
import { Modules } from './modules.ts';
import { isFlowStub } from './shipments/steps.ts';
import { siblingGroups } from './siblings.ts';
import { readSources, skippedRepositories, type FlowSource, type Sources } from './sources.ts';
import { otherPackageOf, type Survey } from './survey.ts';
import type { Tooling } from './tooling.ts';
import { PlainFiles } from './uncompiled/plain-files.ts';
import { unreachedByCompiler } from './uncompiled/unreached.ts';

export interface Selection extends Sources {
  left: LeftFile[];
  /** Those of `left` that run, and whose types can become JSDoc. */
  staying: FlowSource[];
  /** Those of `selected` that Flow did not check. */
  ignored: Set<string>;
  siblings: string[][];
}

export const REASONS = {
  generated: 'a generated file',
  built: 'output of the build',
  fixture: 'a fixture, which tests may read as text',
  ignored: 'ignored by .flowconfig',
  published: 'Flow types beside a hand-written .d.ts',
  stub: "it gives the package's Flow users the types of the sources",
  unreached: 'it runs as it is, and no compiler is seen to read it',
  hidden: 'in a hidden folder',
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

/** What is known of how the project uses its files. */
interface Uses {
  toolchain: Toolchain;
  tooling: Tooling;
  plain: PlainFiles;
}

/** A fixture that is imported is a module like any other, and so is a test of one. */
function fixturesInUse({ files }: Survey, importsOf: (file: string) => string[]): Set<string> {
  if (!files.some((file) => isFixture(file) && isJavaScript(file))) return new Set();
  const used = new Set(files.filter((file) => (isJavaScript(file) || isTypeScript(file)) && !isFixture(file)));
  for (const file of used) for (const imported of importsOf(file)) used.add(imported);
  const testsOne = (file: string): boolean =>
    /\.(test|spec)\.jsx?$/.test(file) && importsOf(file).some((other) => used.has(other));
  return new Set(files.filter((file) => isFixture(file) && (used.has(file) || testsOne(file))));
}

function reasonFinder(survey: Survey, { toolchain, tooling, plain }: Uses): (source: FlowSource) => string | undefined {
  const built = buildFolders(toolchain);
  const modules = new Modules(survey);
  const importsOf = (file: string): string[] => modules.importsOf(file).flatMap(({ javaScript }) => javaScript ?? []);
  const unreached = new Set(unreachedByCompiler(plain, importsOf));
  const usedFixtures = fixturesInUse(survey, importsOf);
  // Flow can go only once the compiler need not strip it.
  const isStripped = (file: string, text: string): boolean =>
    toolchain.compiler !== undefined && (isTest(file) || needsCompiler(text));
  return ({ file, text, role }) => {
    const other = otherPackageOf(survey, file);
    if (other) return `part of the separate package ${other}`;
    if (role === 'libdef') return undefined;
    if (built.some((folder) => isUnder(file, folder))) return REASONS.built;
    if (file.includes('__generated__/') || hasPragma(text, 'generated')) return REASONS.generated;
    if (tooling.loaded.has(file)) return tooling.loaded.get(file);
    if (isFixture(path.posix.relative(`/${survey.place}`, `/${file}`)) && !usedFixtures.has(file))
      return REASONS.fixture;
    if (role === 'companion' && survey.has(declarationOf(file))) return REASONS.published;
    if (isFlowStub(file, survey)) return REASONS.stub;
    if (role === 'module' && file.endsWith('.flow') && file.includes('__tests__/')) return REASONS.typeTest;
    if (!survey.has(file)) return REASONS.hidden;
    if (unreached.has(file)) return REASONS.unreached;
    const isIgnored = survey.flowConfig.ignores(file) && !(isJavaScript(file) && isStripped(file, text));
    return isIgnored ? REASONS.ignored : undefined;
  };
}

/** Whether a file that is left for this reason may be edited. */
const mayBeEdited = (reason: string): boolean =>
  ![REASONS.built, REASONS.generated, REASONS.fixture].includes(reason) && !reason.startsWith('part of');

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
  uses: Uses,
  { ignore, include }: { ignore: readonly string[]; include: readonly string[] },
): Selection {
  const [isIgnored, isIncluded] = [pathMatcher(ignore), pathMatcher(include)];
  const { flowConfig } = survey;
  const hiddenScripts = survey.hidden.filter((file) => isJavaScript(file) && kindOf(file, '') === 'code');
  const candidates = [...survey.files, ...hiddenScripts].filter(
    (file) => (isJavaScript(file) || file.endsWith('.flow')) && !isIgnored(file),
  );
  // What Flow ignores is read too, so that it can be listed. There `all=true` does not make a file Flow.
  const checksAll = (file: string): boolean => flowConfig.checksAll(file) && !flowConfig.ignores(file);
  const read = readSources(survey.root, [survey.place], { ...flowConfig, ignores: () => false, checksAll }, candidates);
  const isOwn = ({ file }: { file: string }): boolean => !otherPackageOf(survey, file);
  const libdefs = read.libdefs.filter(isOwn);
  // The converted files need the library definitions, wherever those lie.
  const hasSources = read.selected.length > 0;
  const sources = new Map([...read.selected, ...(hasSources ? libdefs : [])].map((source) => [source.file, source]));

  const reasonOf = reasonFinder(survey, uses);
  const reasons = new Map<string, string>();
  for (const source of sources.values()) {
    const reason = isIncluded(source.file) && survey.has(source.file) ? undefined : reasonOf(source);
    if (reason) reasons.set(source.file, reason);
  }
  const siblings = siblingGroups(survey.files, uses.toolchain.testRunners.includes('jest'));
  settleSiblings(siblings, sources, reasons);
  const selected = [...sources.values()].filter((source) => !reasons.has(source.file) && !hasTwin(source, survey));
  const left = [...reasons].flatMap(([file, reason]) => (isFlow(sources.get(file)!) ? { file, reason } : []));
  const stays = ({ file, reason }: LeftFile): boolean =>
    isJavaScript(file) &&
    mayBeEdited(reason) &&
    !(reason === REASONS.ignored && needsCompiler(sources.get(file)!.text));
  const isUnchecked = ({ file, role, isForced }: FlowSource): boolean =>
    role === 'module' && flowConfig.ignores(file) && !isForced && !isIncluded(file);
  return {
    selected,
    staying: left.filter(stays).map(({ file }) => sources.get(file)!),
    ignored: new Set(selected.filter(isUnchecked).map(({ file }) => file)),
    libdefs,
    skipped: skippedRepositories(survey.repositories, [survey.place]),
    unreadable: read.unreadable.filter(
      (problem) => isOwn(problem) && !flowConfig.ignores(problem.file) && !isFixture(problem.file),
    ),
    left,
    siblings,
  };
}
