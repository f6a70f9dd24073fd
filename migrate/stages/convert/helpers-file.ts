import fs from 'node:fs';
import path from 'node:path';
import {
  HELPER_NAMES,
  HELPERS_FILE,
  HELPERS_MODULE,
  helpersFileText,
  type HelperName,
} from '../../../codemods/convert/helper-types.ts';
import { HELPER_IMPORT } from '../../../codemods/convert/modules/imports.ts';
import { specifiersIn } from '../../../project/imports.ts';
import { specifierBetween } from '../../../project/paths.ts';
import { readSource } from '../../../project/read-source.ts';
import { draftOf, edited, type Draft } from '../../draft.ts';

const IMPORT = new RegExp(`^import type \\{\\s*([^}]*?),?\\s*\\} from .*/${HELPERS_MODULE}\\.js['"];?\\r?\\n?`, 'dm');
const INLINE = new RegExp(`/${HELPERS_MODULE}\\.js['"]\\)\\.(\\w+)`, 'g');

function helpersUsedBy({ after }: Draft): string[] {
  const imported =
    IMPORT.exec(after)?.[1]
      .split(/,\s*/)
      .map((name) => name.split(' ')[0]) ?? [];
  return [...imported, ...[...after.matchAll(INLINE)].map(([, name]) => name)];
}

/** The generated file with the given helper types, added to the one that an earlier run left. */
export function helpersDraftWith(root: string, names: Iterable<HelperName>, file = HELPERS_FILE): Draft {
  const absolute = path.join(root, file);
  const existing = fs.existsSync(absolute) ? readSource(absolute) : undefined;
  return {
    ...draftOf(file, helpersFileText(names, existing?.text), { bom: existing?.bom }),
    before: existing?.text ?? null,
  };
}

/** The change to a generated file that the drafts call for, if any. A published package has such a file of its own. */
export function helpersChange(root: string, drafts: readonly Draft[], file = HELPERS_FILE): Draft[] {
  const module = file.replace(/\.d\.ts$/, '.js');
  const importsIt = ({ newPath, after }: Draft): boolean =>
    after.includes(HELPERS_MODULE) && specifiersIn(after).includes(specifierBetween(newPath, module));
  const used = new Set(drafts.filter(importsIt).flatMap(helpersUsedBy));
  const names = HELPER_NAMES.filter((name) => used.has(name));
  const draft = helpersDraftWith(root, names, file);
  return used.size > 0 && draft.after !== draft.before ? [draft] : [];
}

/** Drops the imports of helper types that a repair has made needless. */
export function withoutUnusedHelpers(draft: Draft): Draft {
  const { after } = draft;
  const found = after.includes(HELPERS_MODULE) ? IMPORT.exec(after) : null;
  if (!found) return draft;
  const rest = after.replace(found[0], '');
  const names = found[1].split(/,\s*/);
  const kept = names.filter((name) =>
    new RegExp(`\\b${name.split(' ').at(-1)}\\b(?=<|\\s*[^\\w\\s])`).test(rest.replace(/\/\/.*|\/\*[^]*?\*\//g, '')),
  );
  const [start, end] = found.indices![kept.length === 0 ? 0 : 1]!;
  if (kept.length === names.length) return draft;
  const rules = draft.rules.filter(({ rule }) => kept.length > 0 || rule !== HELPER_IMPORT);
  return { ...edited(draft, [{ start, end, text: kept.join(', '), rule: HELPER_IMPORT }]), rules };
}
