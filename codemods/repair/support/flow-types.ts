// What Flow inferred, as TypeScript that means the same where it is to stand.
import * as ts from '../../../checkers/typescript-api.ts';
import { convertSyntax } from '../../convert/index.ts';
import type { RepairContext, TypeImport } from '../repair.ts';
import { hasModifier } from './nodes.ts';
import { freeNamesIn, type Printed } from './print.ts';
import { namesIn } from './references.ts';

const LONGEST = 100;
const TYPE_NAMES = /(?<![\w$.])[A-Z]\w*(?![\w$.])/g;
const DICTIONARY = /^\{ ?(?:readonly )?\[\w+: (string)\]: ([^{};,]+?) ?\}$/;
const ALIAS = /^import type \{.*\} from '\.\/own';\ntype Inferred = (.*);$/;
/** Flow prints an array that is used as a tuple in this way too. */
const MAY_BE_TUPLE = /Array<[^<>]*(<[^<>]*>[^<>]*)*\|/;
const SAYS_NOTHING = /\b(any|never)\b|^(unknown|object|undefined|null)( \| (undefined|null))*$/;

/** Whether Flow took an expression as `any`, and so checked nothing that is done with it. */
export const wasUntyped = (node: ts.Node, context: RepairContext): boolean =>
  /^any\b/.test(context.flowTypeOf(node) ?? '');

/** Whether Flow gave an expression some type. */
export const wasTyped = (node: ts.Node, context: RepairContext): boolean =>
  !/^(any\b|empty$|$)/.test(context.flowTypeOf(node) ?? '');

/** `ownNames` mean what the file means by them, although Flow may have a global type of that name. */
function converted(type: string, ownNames: readonly string[]): string | undefined {
  try {
    const source = `import type { ${ownNames.join(', ')} } from './own';\ntype Inferred = ${type};`;
    const { text, diagnostics } = convertSyntax(source, { file: 'inferred.js' });
    return diagnostics.length === 0 ? ALIAS.exec(text)?.[1].replace(DICTIONARY, 'Record<$1, $2>') : undefined;
  } catch {
    // Flow prints some types in words that it cannot read.
    return undefined;
  }
}

const isTypeDeclaration = (node: ts.Node): boolean =>
  ts.isClassDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isInterfaceDeclaration(node);

function exportOf(name: string, file: ts.SourceFile): TypeImport[] {
  const uses = namesIn(file, name).map(({ parent }) => parent);
  const declaration = uses.find(
    (node) => node.parent === file && isTypeDeclaration(node) && (node as ts.ClassDeclaration).name?.text === name,
  );
  if (!declaration) return [];
  const isDefault = hasModifier(declaration, ts.SyntaxKind.DefaultKeyword) || uses.some(ts.isExportAssignment);
  const isExported =
    isDefault || hasModifier(declaration, ts.SyntaxKind.ExportKeyword) || uses.some(ts.isExportSpecifier);
  return isExported ? [{ name, from: file.fileName.replace(/(\.d)?\.[cm]?tsx?$/, ''), isDefault }] : [];
}

/** The import that a name needs at `at`, if any. Unset if the name could mean several things, or nothing. */
function importsFor(name: string, at: ts.Node, { checker, files }: RepairContext): TypeImport[] | undefined {
  const meaning = ts.SymbolFlags.Type | ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias;
  if (checker.resolveName(name, meaning | ts.SymbolFlags.Value, at, true)) return [];
  const isGlobal = checker.resolveName(name, meaning, at) !== undefined;
  const exports = files.flatMap((file) => exportOf(name, file));
  if (isGlobal) return exports.length === 0 ? [] : undefined;
  return exports.length === 1 ? exports : undefined;
}

/** Flow prints one member for each place that a value came from. */
function withoutRepeats(type: string): string {
  const isFlat = !/[({]|=>|<[^>]*\|/.test(type);
  return isFlat ? [...new Set(type.split(' | '))].join(' | ') : type;
}

/**
 * The type that Flow gave `node`, spelled for `at`. Unset if it says nothing, is too long, or names what is out of
 * reach.
 */
export function inferredByFlow(node: ts.Node, context: RepairContext, at = node): Printed | undefined {
  const printed = context.flowTypeOf(node);
  if (!printed || printed.length >= LONGEST * 4) return undefined;
  const isOwn = (name: string): boolean =>
    context.checker.resolveName(name, ts.SymbolFlags.Type | ts.SymbolFlags.Alias, at, true) !== undefined;
  const ownNames = [...new Set(printed.match(TYPE_NAMES))].filter(isOwn);
  const text = converted(withoutRepeats(printed.replaceAll('"', "'")), ownNames);
  if (!text || text.length > LONGEST || SAYS_NOTHING.test(text) || MAY_BE_TUPLE.test(text)) return undefined;
  const imports = freeNamesIn(text).map((name) => importsFor(name, at, context));
  return imports.every((needed) => needed !== undefined)
    ? { text: withoutRepeats(text), imports: imports.flat() }
    : undefined;
}
