// Puts a directive above each mix-up, so that the project still compiles.
import { TypeScriptProject } from '../../checkers/typescript.ts';
import type { TypeScriptError } from '../../checkers/typescript-error.ts';
import { applyEdits, type Edit } from '../../codemods/edits.ts';
import { shortened } from '../../codemods/repair/suppress/index.ts';
import { placeComment } from '../../codemods/repair/suppress/placement.ts';
import { Lines } from '../../project/lines.ts';
import { groupBy } from '../../support/group-by.ts';
import type { Packages } from '../../toolchain/packages.ts';
import type { Texts } from './checker.ts';

export interface Marked {
  /** Of the files that got a directive. */
  texts: Map<string, string>;
  /** The same errors, placed in those texts. */
  errors: TypeScriptError[];
  count: number;
}

function moved(error: TypeScriptError, edits: readonly Edit[], lines: Lines): TypeScriptError {
  const shift = edits.reduce((sum, { start, text }) => sum + (start <= error.start ? text.length : 0), 0);
  return { ...error, start: error.start + shift, end: error.end + shift, ...lines.positionAt(error.start + shift) };
}

/** `isEditable` says which files may get one. */
export function markMixUps(
  packages: Packages,
  overlay: Texts,
  errors: readonly TypeScriptError[],
  isEditable: (file: string) => boolean,
): Marked {
  const directive = packages.isAt('typescript', '<3.9') ? '@ts-ignore' : '@ts-expect-error';
  const byFile = groupBy(errors, ({ file }) => file);
  const project = new TypeScriptProject({ root: packages.root, files: [...byFile.keys()], overlay });
  const marked: Marked = { texts: new Map(), errors: [], count: 0 };
  try {
    for (const [file, own] of byFile) {
      const source = project.sourceFile(file)!;
      const lines = new Lines(source.text);
      const edits = [...groupBy(isEditable(file) ? own : [], ({ line }) => line)].flatMap(([line, onLine]): Edit[] => {
        const reason = shortened(onLine[0].message.replaceAll(`${packages.root}/`, '')).replaceAll('*/', '* /');
        const place = placeComment(source, lines, line, `${directive} Mix-up: ${reason}`);
        if (place) marked.count += onLine.length;
        return place ? [{ start: place.offset, end: place.offset, text: place.text, rule: 'brand-mix-up' }] : [];
      });
      const after = new Lines(applyEdits(source.text, edits));
      if (edits.length > 0) marked.texts.set(file, after.text);
      marked.errors.push(...own.map((error) => moved(error, edits, after)));
    }
  } finally {
    project.close();
  }
  return marked;
}
