// The first check of a project. A file that stalls TypeScript, or ends it, is set aside, so that the rest can go on.
import { TypeScriptStopped } from '../../../checkers/typescript.ts';
import type { TypeScriptError } from '../../../checkers/typescript-error.ts';
import type { Diagnostic } from '../../../project/changes.ts';
import { withOpening } from '../../../project/header.ts';
import type { Draft } from '../../draft.ts';
import type { CheckRequest } from './check-request.ts';
import { Workspace } from './workspace.ts';

const DEFAULT_CHECK_SECONDS = 30;
/** The whole project gets one file's limit for each so many characters, or a large one would always seem to stall. */
const SIZE_FOR_A_LIMIT = 3_000_000;

interface FirstCheck {
  workspace: Workspace;
  errors: TypeScriptError[];
  /** These are converted, and neither checked nor repaired. */
  setAside: Draft[];
  diagnostics: Diagnostic[];
}

/** What other files see of a file that is set aside. */
const unchecked = (draft: Draft): Draft => ({
  ...draft,
  after: withOpening(draft.after, '// @ts-nocheck\n'),
});

function workspaceWithout(request: CheckRequest, setAside: readonly Draft[]): Workspace {
  const texts = setAside.map(unchecked).flatMap(
    ({ path, newPath, after }) =>
      [
        [path, null],
        [newPath, after],
      ] as const,
  );
  return new Workspace({
    ...request,
    drafts: request.drafts.filter((draft) => !setAside.includes(draft)),
    overlay: new Map<string, string | null>([...request.overlay, ...texts]),
  });
}

/** Checks the files one by one, and gives those at which TypeScript stopped, each with the reason. */
function findStalling(request: CheckRequest, limitMs: number): Map<Draft, string> {
  const stalling = new Map<Draft, string>();
  for (const pending = [...request.drafts]; pending.length > 0;) {
    const workspace = workspaceWithout(request, [...stalling.keys()]);
    const { project } = workspace;
    try {
      project.withTimeLimit(limitMs, (nextStep) => {
        for (; pending.length > 0; pending.shift()) {
          nextStep();
          project.errors([pending[0].newPath]);
        }
      });
    } catch (error) {
      if (!(error instanceof TypeScriptStopped)) throw error;
      stalling.set(pending.shift()!, error.message);
    } finally {
      workspace.close();
    }
  }
  return stalling;
}

function checked(workspace: Workspace, errorsOf: () => TypeScriptError[]): FirstCheck {
  try {
    return { workspace, errors: errorsOf(), setAside: [], diagnostics: [] };
  } catch (error) {
    workspace.close();
    throw error;
  }
}

export function firstCheck(request: CheckRequest): FirstCheck {
  const { checkTimeout = DEFAULT_CHECK_SECONDS, running, progress } = request;
  const limitMs = checkTimeout * 1000;
  const whole = new Workspace(request);
  const errorsOf = (): TypeScriptError[] => whole.project.errors();
  // A TypeScript that is lent must not be ended. Its owner sets the limit.
  if (running) return checked(whole, errorsOf);
  const size = request.drafts.reduce((sum, { after }) => sum + after.length, 0);
  const wholeLimitMs = limitMs * Math.max(1, size / SIZE_FOR_A_LIMIT);
  try {
    return checked(whole, () => whole.project.withTimeLimit(wholeLimitMs, errorsOf));
  } catch (error) {
    if (!(error instanceof TypeScriptStopped)) throw error;
  }

  progress('TypeScript is slow: looking for the file that holds it up');
  const stalling = findStalling(request, limitMs);
  const setAside = [...stalling.keys()];
  const rest = workspaceWithout(request, setAside);
  const diagnostics = [...stalling].map(([{ path: file }, reason]): Diagnostic => ({
    code: 'not-checked',
    severity: 'warning',
    file,
    line: 1,
    column: 1,
    message: `${reason}, so this file is neither checked nor repaired`,
  }));
  return { ...checked(rest, () => rest.project.errors()), setAside, diagnostics };
}
