// A .flowconfig that was written for an earlier Flow, as the bundled one reads it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { isGlob, PROJECT_ROOT } from '../project/flowconfig.ts';

const PATTERN_SECTIONS = new Set(['[ignore]', '[untyped]', '[declarations]']);
const TIMEOUT_MS = 60_000;

/**
 * The glob nearest to one of OCaml's patterns, which match from the start of an absolute path. A file that it takes in
 * wrongly is only left unchecked.
 */
function globOf(pattern: string): string {
  const tokens: Record<string, string> = { '.*': '*', '.+': '*', '\\(': '{', '\\|': ',', '\\)': '}', '\\)?': ',}' };
  const glob = pattern
    .replace(/^\^|\$$/g, '')
    .replace(/\.[*+]|\\\)\?|\\.|\[\.\]/g, (token) => tokens[token] ?? token[1])
    .replace(/(?<=^|\/)\*(?=\/|$)/g, '**')
    .replace(/^\*(?!\*)/, '**/*')
    .replace(`${PROJECT_ROOT}/`, '');
  if (pattern.endsWith('$') || glob.endsWith('**')) return glob;
  return glob.endsWith('/') ? `${glob}**` : `${glob.replace(/\*$/, '')}{*,*/**}`;
}

/** A section may stand only once now, and its patterns are globs. */
function withCurrentSections(text: string): string[] {
  const sections = new Map<string, string[]>();
  let name = '';
  for (const line of text.split('\n').map((written) => written.trim())) {
    if (/^\[\w+\]$/.test(line)) name = line;
    else if (line !== '' && !/^[#;]/.test(line)) {
      const [, negation, pattern] = /^(!?)(.*)$/.exec(line)!;
      const isRegex = PATTERN_SECTIONS.has(name) && !isGlob(pattern);
      sections.set(name, [...(sections.get(name) ?? []), isRegex ? negation + globOf(pattern) : line]);
    }
  }
  sections.delete('[version]');
  return [...sections].flat(2);
}

/** The lines, counted from 1, that Flow objects to. It stops at the first that it cannot read. */
function refusedLines(binary: string, file: string): number[] {
  const { stdout } = spawnSync(binary, ['config', 'check', '--json', file], { encoding: 'utf8', timeout: TIMEOUT_MS });
  return [...(stdout ?? '').matchAll(/"line":(\d+)/g)].map(([, line]) => Number(line));
}

/** Writes the translation of `original` to `target`, without the settings that Flow says it no longer has. */
export function translateFlowConfig(binary: string, original: string, target: string): void {
  let lines = withCurrentSections(fs.readFileSync(original, 'utf8'));
  for (;;) {
    fs.writeFileSync(target, `${lines.join('\n')}\n`);
    const refused = refusedLines(binary, target);
    const accepted = lines.filter((_, index) => !refused.includes(index + 1));
    if (accepted.length === lines.length) return;
    lines = accepted;
  }
}

export const acceptsFlowConfig = (binary: string, file: string): boolean =>
  spawnSync(binary, ['config', 'check', file], { timeout: TIMEOUT_MS }).status === 0;
