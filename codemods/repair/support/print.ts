import path from 'node:path';
import * as ts from '../../../checkers/typescript-api.ts';
import { anyOf } from '../../../support/any-of.ts';
import type { HelperName } from '../../convert/helper-types.ts';
import type { RepairContext, TypeImport } from '../repair.ts';
import { elementOf, expectedAt, isInformative, withoutSubtypes } from './types.ts';

/** A type as source text, and the imports that the text needs. */
export interface Printed {
  text: string;
  imports: TypeImport[];
}

/** Past this a type is no help to a reader. */
const LONGEST = 200;
const { NoTruncation, UseFullyQualifiedType, UseAliasDefinedOutsideCurrentScope, UseSingleQuotesForStringLiteralType } =
  ts.NodeBuilderFlags;
const KEYWORD_LIST = anyOf(`
  any unknown never void null undefined string number boolean bigint symbol object true false typeof keyof
  readonly new is asserts extends infer in this unique import abstract`);

const KEYWORDS = new RegExp(`^${KEYWORD_LIST}$`);

export const plain = (text: string): Printed => ({ text, imports: [] });

/** Builds one printed type from others. */
export function compose(parts: readonly Printed[], build: (...texts: string[]) => string): Printed {
  return { text: build(...parts.map((part) => part.text)), imports: parts.flatMap((part) => part.imports) };
}

export const helper = (name: HelperName, { helpersFile }: RepairContext): Printed => ({
  text: name,
  imports: [{ name, from: helpersFile }],
});

/** An alias that is in scope, or an array of one. TypeScript's own printer would search the whole file for its name. */
function byNameInScope(type: ts.Type, at: ts.Node, context: RepairContext): string | undefined {
  const { checker } = context;
  const alias = type.getAliasSymbol();
  if (alias) {
    const isPlain = type.getAliasTypeArguments().length === 0;
    return isPlain && checker.resolveName(alias.name, ts.SymbolFlags.Type, at) === alias ? alias.name : undefined;
  }
  const element = type.isTypeReference() && type.getSymbol()?.name === 'Array' ? elementOf(type, context) : undefined;
  const name = element && byNameInScope(element, at, context);
  return name && `${name}[]`;
}

/** Spells a type so that it means the same at `at`. Fails for one that is too long or names something out of reach. */
export function printType(type: ts.Type, at: ts.Node, context: RepairContext, longest = LONGEST): Printed | undefined {
  const name = byNameInScope(type, at, context);
  if (name && name.length <= longest) return plain(name);
  for (const aliases of [UseAliasDefinedOutsideCurrentScope, 0]) {
    // Truncation is much cheaper than printing a huge type whole.
    if (context.checker.typeToString(type, undefined, aliases).length > longest) continue;
    const raw = context.checker.typeToString(
      type,
      at,
      NoTruncation | UseFullyQualifiedType | UseSingleQuotesForStringLiteralType | aliases,
    );
    const printed = withImports(
      raw.replace(/; \}/g, ' }').replace(/(\?: [^;{}()]*) \| undefined(?=;| \}|\)|,)/g, '$1'),
      at,
      context,
    );
    if (printed && printed.text.length <= longest) return printed;
  }
  return undefined;
}

/** The type that is asked of `value`. If that has no short name, it is spelt as a part of what holds the value. */
export function printExpected(
  value: ts.Node,
  at: ts.Node,
  context: RepairContext,
  longest: number,
): Printed | undefined {
  const { parent } = value;
  if (ts.isSpreadElement(parent)) return printExpected(parent.parent, at, context, longest);
  const expected = expectedAt(value, context);
  if (!isInformative(expected, context)) return undefined;
  const own = printType(context.checker.getNonNullableType(expected) ?? expected, at, context, longest);
  const whole = !own && ts.isArrayLiteralExpression(parent) ? printExpected(parent, at, context, longest) : undefined;
  return whole && /^[\w$.]+$/.test(whole.text) ? compose([whole], (name) => `${name}[number]`) : own;
}

export function printUnion(
  types: readonly ts.Type[],
  at: ts.Node,
  context: RepairContext,
  longest = LONGEST,
): Printed | undefined {
  const members = withoutSubtypes(types, context).map((type) => printType(type, at, context, longest));
  if (members.length === 0 || !members.every((member) => member !== undefined)) return undefined;
  const printed = compose(members, (...texts) => unionText(texts));
  return printed.text.length <= longest ? printed : undefined;
}

export function unionText(texts: readonly string[]): string {
  if (texts.length === 1) return texts[0];
  const nullish = ['null', 'undefined'].filter((word) =>
    texts.some((text) => new RegExp(`(^|\\| )${word}( \\| undefined)?$`).test(text) && !isFunctionText(text)),
  );
  const rest = texts
    .map((text) =>
      isFunctionText(text) ? `(${text})` : text.replace(/(^|( \| ))(null|undefined)( \| undefined)?$/, ''),
    )
    .filter(Boolean);
  return [...new Set([...rest, ...nullish])].join(' | ');
}

function isFunctionText(text: string): boolean {
  let outer = text.replaceAll('=>', '\u2192');
  for (let shorter = ''; shorter !== outer; outer = outer.replace(/\([^()]*\)|\{[^{}]*\}|<[^<>]*>|\[[^[\]]*\]/g, ''))
    shorter = outer;
  return outer.includes('\u2192');
}

export const arrayText = (element: string): string =>
  /^[\w$.]+(\[\])*$/.test(element) ? `${element}[]` : `Array<${element}>`;

/** Turns TypeScript's `import('/path').Name` into `Name` and an import. */
function withImports(raw: string, at: ts.Node, context: RepairContext): Printed | undefined {
  const { checker, files } = context;
  const imports: TypeImport[] = [];
  const isVisible = (name: string): boolean =>
    checker.resolveName(
      name,
      ts.SymbolFlags.Type | ts.SymbolFlags.Value | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias,
      at,
    ) !== undefined;
  const isDeclaredHere = (name: string): boolean =>
    checker.resolveName(name, ts.SymbolFlags.Type | ts.SymbolFlags.Value | ts.SymbolFlags.Alias, at, true) !==
    undefined;
  let isReachable = true;
  const text = raw.replace(
    /import\(['"]([^'"]+)['"](?:, \{[^)]*\})?\)(?:\.([\w$]+))?/g,
    (whole, written: string, member: string | undefined) => {
      const from = declaringModule(moduleOf(written, at.getSourceFile()), member, at, context);
      const isDefault = member === undefined || member === 'default';
      const name = isDefault ? defaultName(from, files) : member;
      const isTaken =
        isDeclaredHere(name) ||
        (isVisible(name) &&
          new RegExp(`(?<![\\w$.'"/])${name.replaceAll('$', '\\$')}(?![\\w$'"])`).test(at.getSourceFile().text));
      if (!isTaken && !imports.some((other) => other.name === name && other.from !== from)) {
        imports.push({ name, from, isDefault });
        return name;
      }
      isReachable &&= !path.isAbsolute(written);
      return whole;
    },
  );
  const isBound = (name: string): boolean => imports.some((other) => other.name === name) || isVisible(name);
  return isReachable && !text.includes('...;') && !/\.\.\. \d+ more/.test(text) && freeNamesIn(text).every(isBound)
    ? { text, imports }
    : undefined;
}

/** The names in a type's text that must be in scope where it stands. */
export function freeNamesIn(text: string): string[] {
  const withoutStrings = text.replace(/'(?:\\.|[^'])*'|"(?:\\.|[^"])*"/g, '');
  const names = withoutStrings.match(/(?<![\w$.])[A-Za-z_$][\w$]*(?![\w$]|\??[:(]| is\b)/g) ?? [];
  const isOwnParameter = (name: string): boolean => new RegExp(`[<,] ?${name}\\b[^(]*>\\(`).test(text);
  return [...new Set(names)].filter((name) => !KEYWORDS.test(name) && !isOwnParameter(name));
}

/**
 * TypeScript names the nearest module that passes a type on, often an index. A reader wants the one that declares it.
 */
function declaringModule(from: string, name: string | undefined, at: ts.Node, context: RepairContext): string {
  if (!name || !path.isAbsolute(from)) return from;
  const own = context.files.find(
    ({ fileName }) => fileName.startsWith(`${from}.`) || fileName.startsWith(`${from}/index.`),
  );
  const module = own && context.checker.getSymbolAtLocation(own);
  const exported = module && context.checker.getMemberInModuleExports(module, name);
  const symbol =
    exported && exported.flags & ts.SymbolFlags.Alias ? context.checker.getAliasedSymbol(exported) : exported;
  const home = symbol?.name === name ? symbol.declarations[0]?.resolve()?.getSourceFile() : undefined;
  const exportsIt =
    home && new RegExp(`^export (declare |abstract )*\\w+ ${name.replaceAll('$', '\\$')}\\b`, 'm').test(home.text);
  const isUsable = exportsIt && !home.fileName.includes('/node_modules/') && home !== at.getSourceFile();
  return isUsable ? home.fileName.replace(/(\.d)?\.[cm]?tsx?$/, '') : from;
}

/** A package's name, or the absolute path of one of the project's own modules. */
function moduleOf(written: string, file: ts.SourceFile): string {
  const inPackage = /.*node_modules\/(.*)/.exec(written)?.[1];
  if (inPackage)
    return inPackage
      .replace(/^@types\/(?:(\w[\w-]*)__)?/, (_, scope?: string) => (scope ? `@${scope}/` : ''))
      .replace(/\/index$/, '');
  return written.startsWith('.') ? path.resolve(path.dirname(file.fileName), written) : written;
}

/** The name that the project or the module itself gives a default export. */
function defaultName(from: string, files: readonly ts.SourceFile[]): string {
  if (!path.isAbsolute(from)) {
    const importer = new RegExp(
      `^import (?:type )?([A-Z][\\w$]*) (?:from |= require\\()['"]${from.replace(/\W/g, '\\$&')}['"]`,
      'm',
    );
    const usual = importer.exec(files.find(({ text }) => text.includes(from) && importer.test(text))?.text ?? '')?.[1];
    if (usual) return usual;
  }
  const text = files.find(({ fileName }) => fileName.startsWith(`${from}.`))?.text ?? '';
  const declared = /^export (?:default (?:class |interface )?|= )([A-Z][\w$]*)/m.exec(text)?.[1];
  return declared ?? path.basename(from).replace(/(?:^|[\W_]+)(\w)/g, (_, letter: string) => letter.toUpperCase());
}
