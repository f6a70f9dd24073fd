/** JavaScript to put in as it is. */
export class Code {
  constructor(readonly text: string) {}
}

export type Value = string | number | boolean | null | Code | readonly Value[] | Settings;

export interface Settings {
  readonly [name: string]: Value | undefined;
}

export type Language = 'script' | 'json' | 'yaml';

/** How a file writes its values. */
export interface Style {
  language: Language;
  quote: string;
  /** One level. */
  indent: string;
  lineBreak: string;
  /** npm writes package.json with every item on a line of its own. */
  spreadsAll: boolean;
}

const WIDTH = 100;

export function printText(text: string, { language, quote }: Pick<Style, 'language' | 'quote'>): string {
  const json = JSON.stringify(text);
  if (quote !== "'" || text.includes("'")) return json;
  return `'${language === 'yaml' ? text : json.slice(1, -1).replaceAll('\\"', '"')}'`;
}

function printKey(name: string, style: Style): string {
  const plain = style.language === 'yaml' ? /^[a-z][\w/-]*$/i : /^[a-z_$][\w$]*$/i;
  return style.language !== 'json' && plain.test(name) ? name : printText(name, style);
}

export const definedEntries = (settings: Settings): [string, Value][] =>
  Object.entries(settings).filter((entry): entry is [string, Value] => entry[1] !== undefined);

/** A value on one line, or over several if it does not fit and `indent`, that of its first line, is given. */
export function printValue(value: Value, style: Style, indent?: string): string {
  if (value instanceof Code) return value.text;
  if (typeof value === 'string') return printText(value, style);
  if (typeof value !== 'object' || value === null) return String(value);
  const isList = Array.isArray(value);
  const items = (inner?: string): string[] =>
    isList
      ? value.map((item) => printValue(item, style, inner))
      : definedEntries(value as Settings).map(([name, item]) => printEntry(name, item, style, inner));
  const inline = isList ? `[${items().join(', ')}]` : `{ ${items().join(', ')} }`.replace('{  }', '{}');
  const fits = !style.spreadsAll && (indent ?? '').length + inline.length < WIDTH - 20;
  if (indent === undefined || fits || items().length === 0) return inline;

  const inner = indent + style.indent;
  const lines = items(inner).map((item) => style.lineBreak + inner + item);
  const [open, close] = isList ? '[]' : '{}';
  return `${open}${lines.join(',')}${style.language === 'script' ? ',' : ''}${style.lineBreak}${indent}${close}`;
}

export const printEntry = (name: string, value: Value, style: Style, indent?: string): string =>
  `${printKey(name, style)}: ${printValue(value, style, indent)}`;

/** The text of a new JSON file. */
export const jsonText = (settings: Settings): string =>
  `${printValue(settings, { language: 'json', quote: '"', indent: '  ', lineBreak: '\n', spreadsAll: false }, '')}\n`;
