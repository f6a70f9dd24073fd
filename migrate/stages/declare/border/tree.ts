// The mixed tree that declarations are generated for, which may not be on disk yet.
import type { EmitterCache } from '../../../../checkers/declarations.ts';
import type { CompilerOptions } from '../../../../project/tsconfig.ts';
import type { Modules } from '../../plan/modules.ts';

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
