import { mayHoldStaticWrappers } from '../codemods/brand/may-hold-wrappers.ts';
import type { Diagnostic, FileChange } from '../project/changes.ts';
import { edited, originOf, type Draft } from './draft.ts';

export interface Rebranded {
  drafts: Draft[];
  /** Files that held only a base class that nothing uses now. */
  deletions: FileChange[];
  /** The Flow names of the files whose run-time code changed. */
  branded: string[];
  diagnostics: Diagnostic[];
}

/** Turns static wrapper classes into brands. They are sealed, as they were in Flow. */
export async function brandWrappers(root: string, drafts: Draft[], compilerOptions: Record<string, unknown>): Promise<Rebranded> {
  const texts = new Map(drafts.map((draft) => [draft.newPath, draft.after]));
  if (!mayHoldStaticWrappers(texts)) return { drafts, deletions: [], branded: [], diagnostics: [] };
  const { planBrands } = await import('../codemods/brand/index.ts');
  const { edits, deleted, refused } = planBrands({ root, texts, compilerOptions, families: ['static'], sealed: true });
  const isDeleted = ({ newPath }: Draft): boolean => deleted.includes(newPath);
  return {
    drafts: drafts.flatMap((draft) => (isDeleted(draft) ? [] : edited(draft, edits.get(draft.newPath) ?? []))),
    deletions: drafts.filter(isDeleted).map(({ path, before, bom }) => ({ path, newPath: path, before, after: null, bom, rules: [] })),
    branded: drafts.filter((draft) => isDeleted(draft) || edits.has(draft.newPath)).map(({ path }) => path),
    diagnostics: refused.flatMap(({ reasons }) => reasons).map((reason) => {
      const draft = drafts.find(({ newPath }) => newPath === reason.file);
      return draft ? { ...reason, file: draft.path, line: originOf(draft, reason.line) } : reason;
    }),
  };
}
