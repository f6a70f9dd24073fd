// The scripts that ran Flow: its check becomes TypeScript's, and the rest go.
import path from 'node:path';
import { nestedLine, RUNNERS, type Command, type Word } from '../../../project/shell.ts';
import { isTypeRemover } from '../../../toolchain/compiler.ts';
import { isFlowPackage } from '../../../toolchain/flow-packages.ts';
import { withMirrorsAsOne } from '../publishing/flow-copies.ts';
import type { Setup } from '../setup.ts';
import type { TextChange } from '../syntax/layout.ts';

export const TYPE_CHECK_SCRIPT = 'typecheck';

const SERVER_COMMANDS = /^(stop|start|server|init|version|coverage|batch-coverage|gen-flow-files|ls)$/;

/** `cp src/index.ts dist/index.js.flow`, once its path has followed the file. */
function copiesSourceAsFlow({ program, args }: Command): boolean {
  const [source = '', target = ''] = args.slice(-2).map(({ text }) => text);
  return /^(cp|shx)$/.test(program) && /\.[cm]?tsx?$/.test(source) && target.endsWith('.flow');
}

/** A program beside Flow's own that serves it. One that compiles, or writes Flow from TypeScript, still has work. */
const isFlowTool = (program: string, { move }: Setup): boolean =>
  /^(flow-(?!bin$)|gen-flow)/.test(program) &&
  !isTypeRemover(program) &&
  isFlowPackage(program, move.toolchain.packages);

/** `check`: it checks the project. `gone`: it has no job without Flow. */
export function flowRoleOf(command: Command, folder: string, setup: Setup): 'check' | 'gone' | undefined {
  if (isFlowTool(command.program, setup) || copiesSourceAsFlow(command)) return 'gone';
  const checksOtherPackage = command.args.some(({ text }) =>
    setup.move.otherPackages.includes(path.posix.join(folder, text)),
  );
  if (!/^flow(-bin)?$/.test(command.program) || checksOtherPackage) return undefined;
  return SERVER_COMMANDS.test(command.args[0]?.text ?? '') ? 'gone' : 'check';
}

/** In `npm run flow check`: the script that ran Flow, and the words that were handed on to it. */
function flowScriptCall({ program, args }: Command, { scriptNames }: Setup): Word[] {
  const words = args.filter(({ text }, index) => text !== '--' && (index > 0 || !/^run(-script)?$/.test(text)));
  return /^(npm|yarn|pnpm|bun)$/.test(program) && scriptNames.get(words[0]?.text) ? words : [];
}

/** The words of a command that name a script whose name changes. Flow's arguments mean nothing to tsc. */
function renamedScriptWords(command: Command, setup: Setup): TextChange[] {
  const { scriptNames } = setup;
  const [script] = flowScriptCall(command, setup);
  if (script) return [{ start: script.start, end: command.args.at(-1)!.end, text: scriptNames.get(script.text)! }];
  if (!RUNNERS.test(command.program)) return [];
  return command.args.flatMap(({ text, start, end }) => {
    const name = scriptNames.get(text);
    return name === undefined ? [] : { start, end, text: name ?? '' };
  });
}

function isGone(command: Command, folder: string, setup: Setup): boolean {
  const scripts = command.args.filter(({ text }) => !/^(run|run-script|-.*)$/.test(text));
  const runsOnlyGone = scripts.length > 0 && scripts.every(({ text }) => setup.scriptNames.get(text) === null);
  if (SERVER_COMMANDS.test(flowScriptCall(command, setup)[1]?.text ?? '')) return true;
  return flowRoleOf(command, folder, setup) === 'gone' || (RUNNERS.test(command.program) && runsOnlyGone);
}

/** What stands before the program's name, as `$(BIN)/` does. */
const folderOf = ({ programWord, program }: Command): string => programWord.text.slice(0, -program.length);

/** A command line without Flow. It is empty if nothing else was there. */
export function withoutFlow(line: string, folder: string, setup: Setup): string {
  const commands = withMirrorsAsOne(line);
  const index = commands.findIndex((command) => isGone(command, folder, setup));
  if (index >= 0) {
    // A command goes with the operator before it; the first one, with the operator after it.
    const start = commands[index - 1]?.end ?? commands[index].start;
    const end = index === 0 ? (commands[1]?.start ?? line.length) : commands[index].end;
    return withoutFlow(line.slice(0, start) + line.slice(end), folder, setup);
  }
  const check = folder === '.' ? setup.move.typeCheck : `tsc --project ${path.posix.relative(folder, '.')}`;
  const inNestedLines = ({ args }: Command): TextChange[] =>
    args
      .flatMap((word) => nestedLine(line, word) ?? [])
      .map((nested) => ({ ...nested, text: withoutFlow(nested.text, folder, setup) || 'echo' }));
  const changes = commands.flatMap((command) =>
    flowRoleOf(command, folder, setup) === 'check'
      ? { start: command.programWord.start, end: command.end, text: folderOf(command) + check }
      : [...renamedScriptWords(command, setup), ...inNestedLines(command)].toSorted((a, b) => a.start - b.start),
  );
  return changes.reduceRight((text, change) => {
    const start = change.text === '' ? change.start - 1 : change.start;
    return text.slice(0, start) + change.text + text.slice(change.end);
  }, line);
}
