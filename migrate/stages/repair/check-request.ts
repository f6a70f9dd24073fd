import type { OpaqueType } from '../../../codemods/convert/conversion.ts';
import type { FileChange } from '../../../project/changes.ts';
import type { Draft } from '../../draft.ts';
import type { Linter } from '../../lint/linter.ts';
import type { Progress } from '../../progress.ts';
import type { FlowAnswers } from './project-flow.ts';
import type { SuppressOptions } from './suppressing.ts';
import type { WorkspaceOptions } from './workspace.ts';

export interface CheckRequest extends WorkspaceOptions, SuppressOptions {
  /** Unset if Flow is not run. It is awaited only after TypeScript's first check, so that the two run side by side. */
  flow?: FlowAnswers;
  opaqueTypes: ReadonlyMap<string, OpaqueType[]>;
  /** Whether some `@types` packages that exist are not installed yet. */
  awaitsTypes?: boolean;
  /** Gives the generated declarations anew for the repaired drafts. */
  renewDeclarations?: (drafts: readonly Draft[]) => Promise<readonly FileChange[]>;
  /** Gives the library definitions without what the repaired drafts do not need. */
  pruneLibdefs?: (drafts: readonly Draft[]) => Draft[];
  /** Gives the drafts that change, or are new, so that published declarations stand alone. */
  preparePublishing?: (drafts: readonly Draft[]) => Promise<Draft[]>;
  linter?: Linter;
  /** Seconds that TypeScript may spend on one file. */
  checkTimeout?: number;
  progress: Progress;
}
