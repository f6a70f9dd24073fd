export type { Diagnostic, FileChange, RuleUse } from './project/changes.ts';
export { CannotRun } from './project/errors.ts';
