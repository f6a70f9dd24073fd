import type { BrandPlan } from '../../codemods/brand/plan.ts';
import { publishedModules } from '../../project/entry-points.ts';
import { CannotRun } from '../../project/errors.ts';
import { locate } from '../../project/root.ts';
import { workspacePackages } from '../../project/workspaces.ts';
import { assertCanWrite, writeChanges, type WriteOptions } from '../../project/writer.ts';
import { readToolchain } from '../../toolchain/toolchain.ts';
import { abilitiesOf, checkingRunnerOf } from '../branding/abilities.ts';
import { checkerOf, partsOf, tsconfigsOf } from '../branding/checker.ts';
import { formatTrial } from '../branding/format.ts';
import { markMixUps } from '../branding/mark.ts';
import { brandResult, type BrandResult } from '../branding/result.ts';
import { settle } from '../branding/settle.ts';
import { readSources, type Sources } from '../branding/sources.ts';
import { trialsOf } from '../branding/trial.ts';
import { QUIET, type Progress } from '../progress.ts';

export interface BrandOptions extends WriteOptions {
  write?: boolean;
  /** Seal the brands: a class's value must be unwrapped before use, and a plain value cast to enter an alias. */
  opaque?: boolean;
  /** Brand the aliases of `string`, `number` and `bigint` too. */
  aliases?: boolean;
  /** Give each wrapper a type-only brand, and convert none. */
  keepClasses?: boolean;
  /** Put a directive above each mix-up. Default: only where a type error would stop the project's code from running. */
  suppress?: boolean;
  /** Names of classes and aliases. Default: all. */
  only?: readonly string[];
  /** Globs of files to leave alone. */
  ignore?: readonly string[];
  onProgress?: Progress;
}

/** Makes the wrappers declared under `dir` distinct types, throughout their project. */
export async function brand(dir: string, options: BrandOptions = {}): Promise<BrandResult> {
  const { write = false, only, ignore = [], onProgress: progress = QUIET } = options;
  const { root, places } = locate([dir]);
  const sources = readSources(root, ignore);
  const { texts, ignored, unread, typeScript } = sources;
  if (typeScript.length === 0) throw new CannotRun(`there are no TypeScript files in ${dir}`);
  if (write) assertCanWrite(root, options);
  const toolchain = await readToolchain({ project: root, root }, sources.all, workspacePackages(root), typeScript[0]);

  progress('Finding wrappers');
  const { Branding } = await import('../../codemods/brand/index.ts');
  const parts = partsOf(root, typeScript);
  const branding = new Branding({
    root,
    texts,
    unread,
    ignored,
    only,
    tsconfigs: tsconfigsOf(parts),
    within: places[0],
    published: publishedModules(root, typeScript),
    abilities: abilitiesOf(toolchain),
    families: ['static', 'value'],
    sealed: options.opaque ?? false,
    aliases: options.aliases,
    keepsClasses: options.keepClasses,
  });
  branding.assertParses();
  assertKnown(only ?? [], branding.plan(), sources, dir);

  progress('Type-checking');
  const attempt = trialsOf(texts, checkerOf(toolchain.packages, parts));
  const settled = await settle(branding, attempt, texts);
  const trial = await formatTrial(toolchain.packages, settled, attempt, texts);
  const checkingRunner = checkingRunnerOf(toolchain);
  const errors = trial.errors.map(({ error }) => error);
  const marks = errors.length > 0 && (options.suppress ?? checkingRunner !== undefined);
  const marked = marks ? markMixUps(toolchain.packages, trial.texts, errors, (file) => !ignored.has(file)) : undefined;

  const result = brandResult(root, sources.editable, trial, marked);
  if (write) writeChanges(root, result.changes, options, 'Turn wrapper classes into branded types');
  return { ...result, written: write, checkingRunner };
}

function assertKnown(names: readonly string[], plan: BrandPlan, { texts }: Sources, dir: string): void {
  const known = [...plan.converted, ...plan.refused, ...plan.bases, ...plan.aliases].map(({ name }) => name);
  const wasConverted = (name: string): boolean =>
    [...texts.values()].some((text) => text.includes(`'${name}@`) || text.includes(`"${name}@`));
  const unknown = names.find((name) => !known.includes(name) && !wasConverted(name));
  if (unknown === undefined) return;
  const nearMiss = plan.nearMisses.find(({ name }) => name === unknown);
  const hint = nearMiss ? ` (${nearMiss.file}:${nearMiss.line}: ${nearMiss.reason})` : '; an alias needs --aliases';
  throw new CannotRun(`there is no wrapper class named ${unknown} in ${dir}${hint}`);
}
