import path from 'node:path';
import type { FlowError } from '../../checkers/flow-error.ts';
import { checkFlow } from '../../checkers/flow.ts';
import { CannotRun, messageOf } from '../../project/errors.ts';
import { isUnder } from '../../project/paths.ts';
import type { Plan } from '../planning/plan.ts';
import type { Survey } from '../planning/survey.ts';
import type { FlowRun } from '../result.ts';
import type { FlowFindings } from './verdicts.ts';

/** An old Flow needs many minutes for a million lines. */
const TIMEOUT_MS = 30 * 60_000;

/** The folders whose .flowconfig governs some of the place to migrate, innermost first. */
function flowRootsOf({ flowConfig: { folders }, place }: Survey): string[] {
  const inside = folders.filter((folder) => folder !== place && isUnder(folder, place));
  const above = folders.find((folder) => isUnder(place, folder));
  if (above !== undefined) return [...inside, above];
  return inside.length > 0 ? inside : [''];
}

const governs = (roots: readonly string[], file: string): string | undefined =>
  roots.find((folder) => isUnder(file, folder));

export async function runFlow(survey: Survey, signal: AbortSignal): Promise<FlowRun> {
  const roots = flowRootsOf(survey);
  const errors: FlowError[] = [];
  let version = '';
  try {
    for (const folder of roots) {
      const checked = await checkFlow(path.join(survey.root, folder), { signal, timeoutMs: TIMEOUT_MS });
      const fromRoot = <Place extends { file: string }>(place: Place): Place => ({
        ...place,
        file: path.posix.join(folder, place.file),
      });
      const placed = checked.errors.map((error) => ({ ...fromRoot(error), related: error.related.map(fromRoot) }));
      errors.push(...placed.filter(({ file }) => governs(roots, file) === folder));
      version = checked.version;
    }
    return { status: 'ran', version, errors };
  } catch (error) {
    if (error instanceof CannotRun || signal.aborted) return { status: 'failed', reason: messageOf(error) };
    throw error;
  }
}

export function findingsOf(run: FlowRun, { survey, selection }: Plan): FlowFindings | undefined {
  if (run.status !== 'ran') return undefined;
  const roots = flowRootsOf(survey);
  const isChecked = (file: string): boolean => governs(roots, file) !== undefined && !survey.flowConfig.ignores(file);
  const files = selection.selected
    .filter(({ file, mayBePlain }) => !mayBePlain && isChecked(file))
    .map(({ file }) => file);
  return { checked: new Set(files), errors: run.errors };
}
