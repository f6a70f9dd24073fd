// A TypeScript file that a merge has put Flow into. Its other lines must not be read as Flow: `as` means less there.
import { parseSync } from 'oxc-parser';
import { typeScriptGlobals } from '../../../checkers/typescript-globals.ts';
import { applyEdits } from '../../../codemods/edits.ts';
import { hunksBetween, type Hunk } from '../../../codemods/hunks.ts';

/** A member keeps its dot, as `React.Node` is not the global `Node`. */
const namesIn = (text: string): string[] => text.match(/\.?[\w$]+/g) ?? [];

/** Of the changes from `text` to `converted`, only those on lines that TypeScript could not read. */
export function onlyFlowConverted(file: string, text: string, converted: string): string {
  const globals = typeScriptGlobals();
  const dropsFlowName = ({ start, end, text: after }: Hunk): boolean =>
    namesIn(text.slice(start, end)).some(
      (name) => !namesIn(after).includes(name) && !globals.has(name) && name !== 'void',
    );
  const declaresHelper = ({ start, end, text: after }: Hunk): boolean =>
    start === end && /^(import )?type /m.test(after);
  const parsesWith = (hunks: readonly Hunk[]): boolean => parseSync(file, applyEdits(text, hunks)).errors.length === 0;

  let kept = hunksBetween(text, converted);
  const doubtful = kept.filter((hunk) => !dropsFlowName(hunk) && !declaresHelper(hunk));
  for (const hunk of doubtful) {
    const others = kept.filter((other) => other !== hunk);
    if (parsesWith(others)) kept = others;
  }
  return applyEdits(text, kept);
}
