import type { TypeScriptError } from '../../checkers/typescript-error.ts';
import { brandResult, type BrandResult } from './result.ts';
import { settle } from './settle.ts';
import { trialsOf } from './trial.ts';

/** Brands the classes and aliases of one text, and reads nothing from disk. `check` gives the errors of any text. */
export async function brandText(
  root: string,
  file: string,
  text: string,
  check: (text: string) => TypeScriptError[],
): Promise<BrandResult> {
  const { Branding } = await import('../../codemods/brand/index.ts');
  const texts = new Map([[file, text]]);
  const branding = new Branding({
    root,
    texts,
    isConfined: true,
    published: [],
    abilities: { takesDeclare: true, typeImports: 'inline' },
    families: ['static', 'value'],
    sealed: false,
    aliases: true,
  });
  const attempt = trialsOf(texts, async (overlay) => check(overlay.get(file) ?? text));
  const trial = await settle(branding, attempt, texts);
  return brandResult(root, new Map([[file, { text, bom: false }]]), trial);
}
