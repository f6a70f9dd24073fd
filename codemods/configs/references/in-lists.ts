// Files with a path or a glob on each line: ignore files, CODEOWNERS and .gitattributes. None of them knows braces.
import path from 'node:path';
import { lineBreakOf } from '../../../project/lines.ts';
import { Setup } from '../setup.ts';

export function followInList(file: string, setup: Setup): void {
  const text = setup.textOf(file)!;
  const { renames } = setup.move;
  const folders = [path.posix.basename(file) === 'CODEOWNERS' ? '.' : path.posix.dirname(file)];
  const present = new Set(text.split(/\r?\n/).map((line) => line.trimEnd()));
  const changes = [...text.matchAll(/^([^\s#]\S*)(.*)$/gm)].flatMap(({ 0: line, 1: pattern, 2: rest, index }) => {
    // A name without a slash holds at any depth.
    const isBareName = /^!?[^/*]+$/.test(pattern);
    const renamed = isBareName ? undefined : renames.followPath(pattern, folders);
    const globs = isBareName
      ? renames.splitName(pattern, folders)
      : renames.splitGlob(pattern, folders, { isLenient: true });
    const lines = (renamed ? [renamed] : (globs ?? [])).map((followed) => followed + rest);
    const needed = lines.filter((other) => other === line || !present.has(other.trimEnd()));
    return needed.length > 0 ? { start: index, end: index + line.length, text: needed.join(lineBreakOf(text)) } : [];
  });
  setup.edit(
    'renamed-path',
    file,
    changes.filter(({ start, end, text: lines }) => lines !== text.slice(start, end)),
  );
}
