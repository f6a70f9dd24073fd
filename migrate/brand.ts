import fs from 'node:fs';
import path from 'node:path';
import type { TypeScriptError } from '../checkers/typescript-error.ts';
import { checkTypeScript } from '../checkers/typescript.ts';
import type { BrandPlan, RefusedWrapper, Wrapper } from '../codemods/brand/index.ts';
import { applyEdits } from '../codemods/edits.ts';
import type { FileChange } from '../project/changes.ts';
import { CannotRun, messageOf } from '../project/errors.ts';
import { findFiles, TYPESCRIPT_FILES } from '../project/find-files.ts';
import { groupBy } from '../project/group-by.ts';
import { Lines } from '../project/lines.ts';
import { readSource, type SourceText } from '../project/read-source.ts';
import { locate } from '../project/root.ts';
import { assertCanWrite, writeChanges, type WriteOptions } from '../project/writer.ts';
import { QUIET, type Progress } from './progress.ts';

export interface BrandOptions extends WriteOptions {
  write?: boolean;
  /** Seal the brands, so that a value must be unwrapped before use. */
  opaque?: boolean;
  /** Class names. Default: every wrapper. */
  only?: readonly string[];
  /** Globs of files to leave alone. */
  ignore?: readonly string[];
  onProgress?: Progress;
}

export interface BrandResult {
  command: 'brand';
  root: string;
  written: boolean;
  changes: FileChange[];
  converted: Wrapper[];
  refused: RefusedWrapper[];
  /** Type errors that only the branded code has, placed in the new text. */
  mixUps: TypeScriptError[];
}

/** Turns the wrapper classes declared under `dir` into branded types, throughout their project. */
export async function brand(dir: string, options: BrandOptions = {}): Promise<BrandResult> {
  const { write = false, opaque = false, only, ignore = [], onProgress: progress = QUIET } = options;
  const { root, places } = locate([dir]);
  const files = findFiles(root, TYPESCRIPT_FILES);
  if (files.length === 0) throw new CannotRun(`there are no TypeScript files in ${dir}`);
  if (write) assertCanWrite(root, options);
  const sources = new Map(findFiles(root, TYPESCRIPT_FILES, ignore).map((file) => [file, read(root, file)]));
  const ignored = new Set(files.filter((file) => !sources.has(file)));

  progress('Type-checking');
  const before = checkTypeScript({ root, files });
  // A use in a file that cannot be parsed would be missed.
  const broken = before.find(({ isSyntactic, file }) => isSyntactic && !ignored.has(file));
  if (broken)
    throw new CannotRun(`${broken.file}:${broken.line}:${broken.column}: ${broken.message} Nothing was changed.`);

  progress('Finding wrappers');
  const { planBrands } = await import('../codemods/brand/index.ts');
  // JavaScript and ignored files are never rewritten, but they can keep a class from being converted.
  const fixed = [...findFiles(root, '**/*.{js,jsx,mjs,cjs}'), ...ignored].map(
    (file) => [file, fs.readFileSync(path.join(root, file), 'utf8')] as const,
  );
  const texts = new Map([...fixed, ...[...sources].map(([file, { text }]) => [file, text] as const)]);
  const tsconfig = [path.join(root, 'tsconfig.json')].find((file) => fs.existsSync(file));
  const plan = planBrands({
    root,
    texts,
    tsconfig,
    within: places[0],
    ignored,
    families: ['static', 'value'],
    sealed: opaque,
    only,
  });
  const { converted, refused } = plan;
  const unknown = only?.find(
    (name) =>
      ![...converted, ...refused].some((wrapper) => wrapper.name === name) &&
      ![...texts.values()].some((text) => text.includes(`'${name}@`) || text.includes(`"${name}@`)),
  );
  if (unknown !== undefined) throw new CannotRun(`there is no wrapper class named ${unknown} in ${dir}`);
  const changes = [...sources].flatMap(([file, source]) => changeOf(file, source, plan));

  progress('Type-checking the result');
  const overlay = new Map(changes.map(({ path: file, after }) => [file, after]));
  const after =
    changes.length > 0
      ? checkTypeScript({ root, files: files.filter((file) => overlay.get(file) !== null), overlay })
      : [];
  if (write) writeChanges(root, changes, options, 'Turn wrapper classes into branded types');
  return {
    command: 'brand',
    root,
    written: write,
    changes,
    converted,
    refused,
    mixUps: newErrors(before, after, plan),
  };
}

function read(root: string, file: string): SourceText {
  try {
    return readSource(path.join(root, file));
  } catch (error) {
    throw new CannotRun(`${file}: ${messageOf(error)}. Nothing was changed.`);
  }
}

function changeOf(file: string, { text, bom }: SourceText, plan: BrandPlan): FileChange[] {
  const change = { path: file, newPath: file, before: text, bom };
  if (plan.deleted.includes(file)) return [{ ...change, after: null, rules: [{ rule: 'brand-unused-base', line: 1 }] }];
  const edits = plan.edits.get(file);
  if (!edits) return [];
  const lines = new Lines(text);
  return [
    {
      ...change,
      after: applyEdits(text, edits),
      rules: edits.map(({ rule, start }) => ({ rule, line: lines.lineAt(start) })),
    },
  ];
}

/** An old error is known by its code and by where the edits moved it, since its message may name other types now. */
function newErrors(
  before: readonly TypeScriptError[],
  after: readonly TypeScriptError[],
  { edits }: BrandPlan,
): TypeScriptError[] {
  const earlier = groupBy(before, ({ file }) => file);
  const wasAt = (old: TypeScriptError, offset: number): boolean => {
    let shift = 0;
    for (const { start, end, text } of edits.get(old.file) ?? []) {
      if (start > old.start) break;
      if (old.start < end) return offset >= start + shift && offset < start + shift + text.length;
      shift += text.length - (end - start);
    }
    return offset === old.start + shift;
  };
  return after.filter(
    (error) => !earlier.get(error.file)?.some((old) => old.code === error.code && wasAt(old, error.start)),
  );
}
