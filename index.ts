export { explain } from './codemods/catalogue/index.ts';
export type { Entry } from './codemods/catalogue/entry.ts';
export { convertText, type ConvertedText } from './migrate/stages/convert/convert-text.ts';
export {
  convert,
  type ConvertOnlyOptions,
  type ConvertPathsOptions,
  type ConvertResult,
} from './migrate/commands/convert.ts';
export { fix, type FixOptions } from './migrate/commands/fix.ts';
export { migrate, type MigrateOptions } from './migrate/commands/migrate.ts';
export type { FixResult, MigrateResult, PackageChanges, RemainingError } from './migrate/result.ts';
export type { ManualStep } from './codemods/configs/move.ts';
export type { Verification } from './proof/verify/result.ts';
export type { Diagnostic, FileChange, RuleUse } from './project/changes.ts';
export { CannotRun } from './project/errors.ts';
export type { UndoResult } from './project/restore.ts';
export { undo } from './project/undo.ts';
export { brand, type BrandOptions } from './migrate/commands/brand.ts';
export type { BrandResult } from './migrate/branding/result.ts';
export { renderReport, type Reportable } from './report/html/render.ts';
export { compare, type ComparedPair, type CompareOptions, type CompareResult } from './compare/compare.ts';
export { compareMigrated, type CompareMigratedOptions } from './migrate/commands/compare-migrated.ts';
export type { Place } from './compare/places.ts';
export type { Loss, ProbeResult } from './compare/probes/probe.ts';
export { sync, type SyncOptions, type SyncResult } from './migrate/commands/sync.ts';
export { status, type FolderStatus, type StatusOptions, type StatusResult } from './migrate/commands/status.ts';
export { rebase, type RebaseOptions } from './migrate/commands/rebase.ts';
export type { CarriedCommit, RebaseResult } from './migrate/rebase/result.ts';
