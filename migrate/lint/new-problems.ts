import type { LintMessage } from '../../toolchain/eslint.ts';
import { originOf, type Draft } from '../draft.ts';

/** typescript-eslint has its own copies of core rules. */
const kindOf = ({ ruleId, message }: LintMessage): string => ruleId?.replace('@typescript-eslint/', '') ?? message;

/** The problems of a draft that its original lacked. A problem that moved to another line is no new one. */
export function newProblems(
  draft: Draft,
  before: readonly LintMessage[],
  after: readonly LintMessage[],
): LintMessage[] {
  const unmatched = new Set(before);
  const isMatched = (problem: LintMessage, line?: number): boolean => {
    const isSame = (old: LintMessage): boolean => kindOf(old) === kindOf(problem) && (line ?? old.line) === old.line;
    const match = [...unmatched].find(isSame);
    return match !== undefined && unmatched.delete(match);
  };
  return after
    .filter((problem) => !isMatched(problem, originOf(draft, problem.line)))
    .filter((problem) => !isMatched(problem));
}
