import { structuredPatch } from 'diff';
import picocolors from 'picocolors';
import type { FileChange } from '../project/changes.ts';
import { colors } from './colors.ts';

/** A unified diff that `git apply` takes in the project root. */
export function formatPatch(
  changes: readonly FileChange[],
  coloured = Boolean(process.stdout.isTTY) && colors.isColorSupported,
): string {
  const paint = picocolors.createColors(coloured);
  const painters: Record<string, (text: string) => string> = { '+': paint.green, '-': paint.red, '@': paint.cyan };
  const lines = changes.flatMap((change) => {
    const hunks = hunksOf(change);
    return [
      ...headerOf(change, hunks.length > 0).map(paint.bold),
      ...hunks.map((line) => painters[line[0]]?.(line) ?? line),
    ];
  });
  return lines.map((line) => `${line}\n`).join('');
}

function headerOf({ path, newPath, before, after }: FileChange, hasHunks: boolean): string[] {
  if (before === after && path === newPath) return [];
  const from = quoted(`a/${before === null ? newPath : path}`);
  const to = quoted(`b/${after === null ? path : newPath}`);
  const header = [`diff --git ${from} ${to}`];
  if (before === null) header.push('new file mode 100644');
  else if (after === null) header.push('deleted file mode 100644');
  else if (path !== newPath) header.push(`rename from ${quoted(path)}`, `rename to ${quoted(newPath)}`);
  // The tab ends a name that has a space in it.
  const label = (name: string, text: string | null): string =>
    text === null ? '/dev/null' : name + (name.includes(' ') ? '\t' : '');
  return hasHunks ? [...header, `--- ${label(from, before)}`, `+++ ${label(to, after)}`] : header;
}

function hunksOf({ before, after, bom }: FileChange): string[] {
  const onDisk = (text: string | null): string => (text === null ? '' : (bom ? '\uFEFF' : '') + text);
  const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
  const { hunks } = structuredPatch('', '', onDisk(before), onDisk(after), undefined, undefined, { context: 3 });
  return hunks.flatMap((hunk) =>
    [`@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`].concat(hunk.lines),
  );
}

/** Git reads other characters, accents among them, as they are. */
function quoted(path: string): string {
  const escaped = path
    .replaceAll(/["\\]/g, '\\$&')
    .replaceAll(/\p{Cc}/gu, (control) =>
      [...Buffer.from(control)].map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join(''),
    );
  return escaped === path ? path : `"${escaped}"`;
}
