import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { CannotRun, messageOf } from './errors.ts';

export interface FlowConfig {
  /** Whether Flow leaves this file, relative to the root, unchecked. */
  ignores: (file: string) => boolean;
  libs: string[];
  all: boolean;
  suppressTypes: string[];
  suppressComments: RegExp[];
  /** `module.name_mapper` pairs, as written. */
  nameMappers: { pattern: string; target: string }[];
  resolveFolders: string[];
  fileExtensions: string[];
}

interface ConfigLine {
  text: string;
  number: number;
}

/** Reads the root's .flowconfig. Without one, every setting has Flow's default. */
export function readFlowConfig(root: string): FlowConfig {
  const file = path.join(root, '.flowconfig');
  const sections = new Map<string, ConfigLine[]>();
  let current: ConfigLine[] = [];
  (fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '').split('\n').forEach((line, index) => {
    const text = line.trim();
    const name = /^\[(\w+)\]$/.exec(text)?.[1];
    if (name) sections.set(name, (current = sections.get(name) ?? []));
    else if (text && !/^[#;]/.test(text)) current.push({ text, number: index + 1 });
  });
  const section = (name: string): ConfigLine[] => sections.get(name) ?? [];
  const optionLines = (name: string): ConfigLine[] =>
    section('options').flatMap(({ text, number }) =>
      text.split('=')[0].trim() === name ? [{ text: text.slice(text.indexOf('=') + 1).trim(), number }] : [],
    );
  const option = (name: string): string[] => optionLines(name).map(({ text }) => text);
  const compile = (pattern: string, line: number): RegExp => {
    try {
      return new RegExp(`^(?:${pattern})`);
    } catch (error) {
      throw new CannotRun(`${file}:${line}: ${messageOf(error)}`);
    }
  };

  const posixRoot = root.replaceAll(path.sep, '/');
  const matcher = (name: string): ((file: string) => boolean) => {
    const rules = section(name).map(({ text, number }) => {
      const written = text.replace(/^!/, '');
      const pattern = isGlob(written)
        ? undefined
        : compile(
            fromOcamlRegex(written).replaceAll('<PROJECT_ROOT>', posixRoot.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')),
            number,
          );
      const matches = pattern
        ? (relative: string) => pattern.test(`${posixRoot}/${relative}`)
        : picomatch(written.replace(/^glob:/, ''), { dot: true });
      return { isNegated: text.startsWith('!'), matches };
    });
    return (relative) => rules.findLast(({ matches }) => matches(relative))?.isNegated === false;
  };
  const [isIgnored, isUntyped] = [matcher('ignore'), matcher('untyped')];
  return {
    ignores: (relative) => isIgnored(relative) || isUntyped(relative),
    libs: [
      'flow-typed',
      ...section('libs').map(({ text }) =>
        path.posix.normalize(text.replace('<PROJECT_ROOT>/', '')).replace(/\/$/, ''),
      ),
    ],
    all: option('all').includes('true'),
    suppressTypes: option('suppress_type'),
    // This option's value is unescaped once before it is read as a pattern.
    suppressComments: optionLines('suppress_comment').map(({ text, number }) =>
      compile(fromOcamlRegex(text.replaceAll('\\\\', '\\')).replaceAll('<VERSION>', '.*'), number),
    ),
    nameMappers: option('module.name_mapper').flatMap((value) => {
      const [, pattern, target] = /^['"](.*)['"]\s*->\s*['"](.*)['"]$/.exec(value) ?? [];
      return pattern ? [{ pattern: fromOcamlRegex(pattern), target }] : [];
    }),
    resolveFolders: [
      ...option('module.system.node.resolve_dirname'),
      ...option('module.system.node.root_relative_dirname'),
    ].filter((folder) => folder !== 'node_modules'),
    fileExtensions: option('module.file_ext'),
  };
}

/** The current Flow reads globs here, and earlier ones read regular expressions. */
const isGlob = (pattern: string): boolean =>
  /^glob:|\*\*/.test(pattern) || !/\.[*+]|[\\$^]|<PROJECT_ROOT>|^\//.test(pattern);

/** In OCaml's patterns `\(`, `\)` and `\|` are the operators, and the bare signs are literal. */
function fromOcamlRegex(pattern: string): string {
  return pattern.replace(/\[\^?\]?[^\]]*\]|\\.|[(){}|]/g, (token) => {
    if (token.startsWith('[')) return token;
    return /^\\[()|]$/.test(token) ? token[1] : token.length === 1 ? `\\${token}` : token;
  });
}
