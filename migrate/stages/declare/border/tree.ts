// The mixed tree that declarations are generated for, which may not be on disk yet.
import path from 'node:path';
import type { EmitterCache } from '../../../../checkers/declarations.ts';
import type { CompilerOptions, Tsconfig } from '../../../../project/tsconfig.ts';
import type { Draft } from '../../../draft.ts';
import type { Aliases, Modules } from '../../plan/modules.ts';
import type { Survey } from '../../plan/survey.ts';

export interface MixedTree {
  modules: Modules;
  /** Where the project's packages are installed: the project, or a copy of it. */
  root: string;
  tsconfig: string | undefined;
  /** Set on top of the tsconfig. */
  compilerOptions: CompilerOptions;
  /** How the tree differs from the disk; `null` for a file that goes. */
  overlay: ReadonlyMap<string, string | null>;
  cache?: EmitterCache;
}

/** A survey of the project as the drafts leave it. `copied` are the originals that stay beside theirs. */
export function surveyWith(survey: Survey, drafts: readonly Draft[], copied: ReadonlySet<string>): Survey {
  const texts = new Map(drafts.map(({ newPath, after, bom }) => [newPath, { text: after, bom }]));
  const gone = new Set(drafts.map((draft) => draft.path).filter((file) => !texts.has(file) && !copied.has(file)));
  const files = new Set([...survey.files.filter((file) => !gone.has(file)), ...texts.keys()].toSorted());
  return {
    ...survey,
    files: [...files],
    has: (file) => files.has(file),
    read: (file) => texts.get(file) ?? survey.read(file),
  };
}

export function aliasesOf(tsconfig: Tsconfig | undefined): Aliases {
  if (!tsconfig) return {};
  const { baseUrl, paths } = tsconfig.options as { baseUrl?: string; paths?: Aliases };
  const base = path.posix.join(path.posix.dirname(tsconfig.file), baseUrl ?? '.');
  const entries = Object.entries({ ...(baseUrl ? { '*': ['*'] } : {}), ...paths });
  return Object.fromEntries(
    entries.map(([name, places]) => [name, places.map((place) => path.posix.join(base, place))]),
  );
}
