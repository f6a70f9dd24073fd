// Where a plain value enters an alias. The checker forgets a plain alias, so this reads the project with loose brands.
import { ts } from 'ts-morph';
import { applyEdits, originalRange, type Edit } from '../../edits.ts';
import type { Context } from '../context.ts';
import { ALIAS_KEY } from '../encoding.ts';
import type { Program } from '../program.ts';
import { append } from '../references.ts';
import { isValue, isWritten, walk } from '../syntax.ts';
import { alternativesOf, canBeNullish, isPrimitive, typeArgumentsOf, UNTYPED } from '../types.ts';
import { aliasSuffix } from './rewrite.ts';
import { spellType, type Spelling } from './spelling.ts';

export interface Entry extends Spelling {
  /** The expression, in the original text. */
  file: ts.SourceFile;
  start: number;
  end: number;
  /** Those that it enters. */
  aliases: ts.TypeAliasDeclaration[];
  render: (value: string, type: string) => string;
}

const MAX_DEPTH = 4;

/** The parts of these are looked at instead, so that a cast stands as close to the plain value as it can. */
const isComposite = (node: ts.Node): boolean =>
  ts.isObjectLiteralExpression(node) ||
  ts.isArrayLiteralExpression(node) ||
  ts.isParenthesizedExpression(node) ||
  ts.isConditionalExpression(node) ||
  ts.isSpreadElement(node) ||
  ts.isJsxExpression(node) ||
  ts.isFunctionLike(node) ||
  isChoice(node);

const CHOICES = new Set([ts.SyntaxKind.QuestionQuestionToken, ts.SyntaxKind.BarBarToken]);
const isChoice = (node: ts.Node): boolean => ts.isBinaryExpression(node) && CHOICES.has(node.operatorToken.kind);

/** The brands of the aliases that `target` has where `source` has a plain value. */
function brandsEntered(checker: ts.TypeChecker, source: ts.Type, target: ts.Type, depth = 0): ts.Symbol[] {
  if (source === target || source.flags & (UNTYPED | ts.TypeFlags.Never) || depth > MAX_DEPTH) return [];
  if (source.isUnion()) return source.types.flatMap((each) => brandsEntered(checker, each, target, depth));
  const fitting = alternativesOf(target).filter((each) => checker.isTypeAssignableTo(source, each));
  if (fitting.length === 0 || fitting.includes(source)) return [];
  if (isPrimitive(source)) {
    const brands = fitting.map((each) => each.getProperty(ALIAS_KEY));
    return source.getProperty(ALIAS_KEY) || brands.includes(undefined) ? [] : [brands[0]!];
  }
  const deeper = (from: ts.Type | undefined, to: ts.Type): ts.Symbol[] =>
    from ? brandsEntered(checker, from, to, depth + 1) : [];
  const [expected] = fitting;
  const [given, taken] = [typeArgumentsOf(checker, source), typeArgumentsOf(checker, expected)];
  if (taken.length > 0 && given.length === taken.length) return taken.flatMap((to, index) => deeper(given[index], to));
  return expected.getProperties().flatMap((property) => {
    const own = source.getProperty(property.name);
    return deeper(own && checker.getTypeOfSymbol(own), checker.getTypeOfSymbol(property));
  });
}

function expectedAt(checker: ts.TypeChecker, node: ts.Expression): ts.Type | undefined {
  const { parent } = node;
  if (ts.isAssertionExpression(parent) || ts.isAwaitExpression(parent) || ts.isNonNullExpression(parent))
    return undefined;
  if (ts.isSpreadAssignment(parent) || ts.isJsxSpreadAttribute(parent) || isWritten(node)) return undefined;
  if (ts.isElementAccessExpression(parent) && parent.argumentExpression === node) {
    const keys = checker.getIndexInfosOfType(checker.getNonNullableType(checker.getTypeAtLocation(parent.expression)));
    return keys.length === 1 ? keys[0].keyType : undefined;
  }
  // The right side of `??` takes its context from the left one, if the whole has none.
  if (isChoice(parent)) return expectedAt(checker, parent as ts.Expression);
  const expected = checker.getContextualType(node);
  const isAwaited = expected?.isUnion() && !checker.getTypeAtLocation(node).getProperty('then');
  return isAwaited ? checker.getAwaitedType(expected!) : expected;
}

function rendererOf(node: ts.Expression): Entry['render'] {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return (value, type) => `${node.getText()}: ${value} as ${type}`;
  if (ts.isJsxAttribute(parent)) return (_, type) => `{${JSON.stringify((node as ts.StringLiteral).text)} as ${type}}`;
  const isTight = ts.isLeftHandSideExpression(node) || ts.isPrefixUnaryExpression(node) || ts.isAwaitExpression(node);
  const cast: Entry['render'] = (value, type) => `${isTight ? value : `(${value})`} as ${type}`;
  return isChoice(parent) ? (value, type) => `(${cast(value, type)})` : cast;
}

export function findEntries(context: Context, aliases: readonly ts.TypeAliasDeclaration[]): Entry[] {
  const original = context.program;
  const edits = new Map<string, Edit[]>();
  for (const node of aliases) {
    const { end } = node.type;
    append(edits, original.pathOf(node), { start: end, end, text: aliasSuffix(context, node, 'loose'), rule: '' });
  }
  const branded = original.withTexts(
    new Map([...edits].map(([file, own]) => [file, applyEdits(original.fileAt(file).text, own)])),
  );
  const originOf = (node: ts.Node, offset: number): number =>
    originalRange(edits.get(branded.pathOf(node)) ?? [], offset).start;
  const aliasOf = ({ valueDeclaration: tag }: ts.Symbol): ts.TypeAliasDeclaration[] =>
    aliases.filter(
      (node) => original.pathOf(node) === branded.pathOf(tag!) && node.type.end === originOf(tag!, tag!.getStart()),
    );
  return branded.files.flatMap((file) =>
    enteringValues(branded, file).flatMap(({ node, type, brands }): Entry[] => {
      const spelling = spellType(branded, type, node);
      const entered = brands.flatMap(aliasOf);
      if (!spelling || entered.length === 0) return [];
      const [start, end] = [originOf(node, node.getStart()), originOf(node, node.end)];
      const own = original.fileAt(branded.pathOf(file));
      return [{ ...spelling, file: own, start, end, aliases: entered, render: rendererOf(node) }];
    }),
  );
}

function enteringValues(
  { checker }: Program,
  file: ts.SourceFile,
): { node: ts.Expression; type: ts.Type; brands: ts.Symbol[] }[] {
  const found: ReturnType<typeof enteringValues> = [];
  walk(file, (node) => {
    const isLiteral = ts.isLiteralExpression(node) && (node.parent as ts.NamedDeclaration).name !== node;
    if (!(isLiteral || isValue(node)) || isComposite(node)) return;
    const value = node as ts.Expression;
    const target = expectedAt(checker, value);
    const source = target && checker.getTypeAtLocation(value);
    const brands = source ? brandsEntered(checker, source, target) : [];
    if (brands.length === 0) return;
    const fitting = alternativesOf(target!).filter((each) => checker.isTypeAssignableTo(source!, each));
    const present = canBeNullish(checker, source!) ? target! : checker.getNonNullableType(target!);
    const type = fitting.length === 1 ? fitting[0] : present;
    // As the key of a record, an alias has lost its name.
    const alias = type.isIntersection() && ts.findAncestor(brands[0].valueDeclaration, ts.isTypeAliasDeclaration);
    found.push({ node: value, type: alias && isPrimitive(type) ? checker.getTypeAtLocation(alias) : type, brands });
  });
  return found;
}
