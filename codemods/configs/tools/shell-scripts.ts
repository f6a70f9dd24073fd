// A shell script or a Makefile. No command is taken out, as the code around it may need one.
import { commandsInFile, type Command } from '../../../project/shell.ts';
import { flowCopiesInLine } from '../publishing/flow-copies.ts';
import type { Setup } from '../setup.ts';
import type { TextChange } from '../syntax/layout.ts';
import { rewriteLine } from './commands.ts';
import { flowRoleOf, withoutFlow } from './flow-commands.ts';

export function rewriteShellScript(file: string, folder: string, setup: Setup): void {
  const script = setup.textOf(file) ?? '';
  const changeOf = (command: Command): TextChange[] => {
    const { start, end } = command;
    const written = script.slice(start, end);
    const leaveToUser = (why: string, edit: string): void => setup.leaveToUser(file, command, why, edit);
    const role = setup.move.isFlowChecked ? undefined : flowRoleOf(command, folder, setup);
    if (role === 'gone') leaveToUser('this runs Flow, which is gone', 'remove it');
    const line = rewriteLine(written, { folder, setup, leaveToUser });
    const text = setup.move.isFlowChecked ? line : withoutFlow(line, folder, setup) || written;
    return text === written ? [] : [{ start, end, text }];
  };
  const mirrors = flowCopiesInLine(script).filter(({ isMirror }) => isMirror);
  const isNoMirror = ({ programWord: { start } }: Command): boolean =>
    !mirrors.some((mirror) => mirror.start <= start && start < mirror.end);
  setup.edit('script-command', file, commandsInFile(file, script).filter(isNoMirror).flatMap(changeOf));
}
