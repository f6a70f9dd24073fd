import { mayHoldStaticWrappers } from '../../../codemods/brand/may-hold-wrappers.ts';
import type { Diagnostic } from '../../../project/changes.ts';
import { publishedModules } from '../../../project/entry-points.ts';
import { lineBreakOf } from '../../../project/lines.ts';
import { edited, originOf, type Draft } from '../../draft.ts';

export interface Rebranded {
  drafts: Draft[];
  /** The Flow names of the files whose run-time code changed. */
  branded: string[];
  diagnostics: Diagnostic[];
}

const EMPTIED = '// The wrappers that extended the class in this file are brands now. It can be deleted.\nexport {};\n';

interface WrapperOptions {
  root: string;
  compilerOptions: Record<string, unknown>;
  takesDeclare: boolean;
  isConfined?: boolean;
  /** Gives the drafts that other files import. */
  findShared: () => ReadonlySet<string>;
}

/** Turns static wrapper classes into brands. They are sealed, as they were in Flow. */
export async function brandWrappers(drafts: Draft[], options: WrapperOptions): Promise<Rebranded> {
  const { root, compilerOptions, takesDeclare, isConfined, findShared } = options;
  const texts = new Map(drafts.map((draft) => [draft.newPath, draft.after]));
  if (!mayHoldStaticWrappers(texts)) return { drafts, branded: [], diagnostics: [] };
  const { Branding } = await import('../../../codemods/brand/index.ts');
  const { edits, deleted, refused } = new Branding({
    root,
    texts,
    compilerOptions,
    isConfined,
    published: publishedModules(root, [...texts.keys()]),
    abilities: { takesDeclare, typeImports: 'inline' },
    families: ['static'],
    sealed: true,
  }).plan();
  const shared = findShared();
  const held = drafts.find(({ newPath }) => shared.has(newPath) && (edits.has(newPath) || deleted.includes(newPath)));
  if (held) {
    const message =
      'wrapper classes stay for now, as files outside this stage may use them; run `flowshift brand --opaque` after the last';
    const warning = { code: 'wrappers-postponed', severity: 'warning', file: held.path, line: 1, column: 1 } as const;
    return { drafts, branded: [], diagnostics: [{ ...warning, message }] };
  }
  // Every Flow file has a counterpart afterwards, so one that held only an unused base class is emptied, not deleted.
  for (const file of deleted)
    edits.set(file, [
      {
        start: 0,
        end: texts.get(file)!.length,
        text: EMPTIED.replaceAll('\n', lineBreakOf(texts.get(file)!)),
        rule: 'brand-unused-base',
      },
    ]);
  return {
    drafts: drafts.map((draft) => edited(draft, edits.get(draft.newPath) ?? [])),
    branded: drafts.filter((draft) => edits.has(draft.newPath)).map(({ path }) => path),
    diagnostics: refused
      .flatMap(({ reasons }) => reasons)
      .map((reason) => {
        const draft = drafts.find(({ newPath }) => newPath === reason.file);
        return draft ? { ...reason, file: draft.path, line: originOf(draft, reason.line) } : reason;
      }),
  };
}
