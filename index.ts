export { explain } from './codemods/catalogue/index.ts';
export type { Entry } from './codemods/catalogue/entry.ts';
export { convert, convertText, type ConvertedText, type ConvertPathsOptions, type ConvertResult } from './migrate/convert.ts';
export { fix, type FixOptions } from './migrate/fix.ts';
export { migrate, type MigrateOptions } from './migrate/migrate.ts';
export type { FixResult, MigrateResult, RemainingError } from './migrate/result.ts';
export type { Diagnostic, FileChange, RuleUse } from './project/changes.ts';
export { CannotRun } from './project/errors.ts';
export { undo, type UndoResult } from './project/undo.ts';
