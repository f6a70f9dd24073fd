// Calls of the scripts that ran Flow, wherever they stand: a workflow, a hook, a Dockerfile.
import { Lines } from '../../../project/lines.ts';
import { Setup } from '../setup.ts';
import type { TextChange } from '../syntax/layout.ts';
import { isCommentLine } from './kinds.ts';

const RUNNER = /\b(?:npm(?: +(?:-w|--prefix) +\S+)? +run(?:-script)?|npx|yarn|pnpm|bun)/;
const WORKSPACE = /(?: +(?:workspace|--filter|--cwd|-C) +\S+)?(?: +run)?(?: +--?[\w-]+)*/;
const SCRIPT_CALL = new RegExp(`(?:${RUNNER.source}${WORKSPACE.source} +|\\.bin/)([\\w:-]+)`, 'g');

/** Takes out a call that is alone on its line, and follows a call that stays in the same list of commands. */
function lineRemoval(text: string, call: string, at: number, setup: Setup): TextChange | undefined {
  const lines = new Lines(text);
  const line = lines.lineAt(at);
  const indent = text.slice(lines.startOf(line), at);
  if (line === 1 || lines.textOf(line).trim() !== call) return undefined;
  const above = lines.textOf(line - 1).trimEnd();
  const [callAbove] = above.matchAll(SCRIPT_CALL);
  const isSibling = callAbove?.index === indent.length && above.startsWith(indent) && !/[\\&|]$/.test(above);
  if (!isSibling || setup.scriptNames.get(callAbove[1]) === null) return undefined;
  return { start: lines.startOf(line - 1) + above.length, end: at + call.length, text: '' };
}

/** A call of a script follows its new name. */
export function followScriptCalls(file: string, setup: Setup): void {
  const text = setup.textOf(file) ?? '';
  const changes = [...text.matchAll(SCRIPT_CALL)].flatMap(({ 0: call, 1: script, index }): TextChange[] => {
    if (isCommentLine(text.slice(text.lastIndexOf('\n', index) + 1, index))) return [];
    const isBinary = /^(npx|\.bin)/.test(call);
    const name = isBinary ? undefined : setup.scriptNames.get(script);
    const place = { start: index + call.length - script.length, end: index + call.length };
    if (name) return [{ ...place, text: name }];
    const removal = name === null ? lineRemoval(text, call, index, setup) : undefined;
    if (removal) return [removal];
    const isScript = setup.move.toolchain.packages.manifests.get('')?.scripts?.[script] !== undefined && !isBinary;
    const runsFlow = name === null || (script === 'flow' && !isScript && !setup.move.isFlowChecked);
    if (runsFlow)
      setup.leaveToUser(
        file,
        place,
        'this runs Flow, which is gone',
        `remove it, or run ${setup.move.typeCheck} in its place`,
      );
    return [];
  });
  setup.edit('script-command', file, changes);
}
