import { defineConversion } from '../../catalogue/define.ts';
import type { Conversion, Visitor } from '../conversion.ts';
import { resolveAlias } from '../syntax/origin.ts';
import { fieldOf, type Node } from '../syntax/node.ts';
import { requiredModule } from '../syntax/tree.ts';

export const CAST = defineConversion('cast', {
  what: 'Keeps a cast checked. One that is all of a variable or a field becomes its annotation.',
  why: "Flow's cast may only widen. TypeScript's `as` may also narrow, so `satisfies` does the checking.",
  before: "const id = ('a': string | number);\nconst size = ((id: any): number);\nconst ids = ([]: Array<number>);",
  after:
    "const id = 'a' satisfies string | number as string | number;\nconst size = id as any as number;\nconst ids: Array<number> = [];",
});

const castType = (cast: Node): Node =>
  cast.type === 'TypeCastExpression' ? cast.typeAnnotation.typeAnnotation : cast.typeAnnotation;

const isCast = (node: Node): boolean => node.type === 'TypeCastExpression' || node.type === 'AsExpression';

/**
 * Flow's cast checks the value and then gives it the type. In TypeScript `satisfies` does the first and `as` the
 * second.
 */
export const cast: Visitor = (node, conversion) => {
  const { source } = conversion;
  const { expression } = node;
  const type = castType(node);
  const typeText = conversion.text(type);
  const checksNothing =
    conversion.file.isCodegenSpec ||
    /^(any|unknown)$/.test(typeText) ||
    requiredModule(expression) ||
    (isCast(expression) && isAny(castType(expression), conversion));
  if (!checksNothing && becomesAnnotation(node, conversion)) return annotateInstead(node, conversion);
  const operator = checksNothing ? 'as' : 'satisfies';
  const needsBoth = !checksNothing && typeText !== 'never' && node.parent.type !== 'ExpressionStatement';
  const retype = needsBoth ? ` as ${conversion.render(type).text}` : '';

  if (node.type === 'AsExpression') {
    const keyword = source.find('as', expression.range[1]);
    if (operator !== 'as') conversion.replace(CAST, [keyword, keyword + 2], operator);
    if (retype) conversion.append(CAST, node.range[1], retype);
    return;
  }
  const [colon, typeEnd] = node.typeAnnotation.range;
  if (bindsLooserThanAs(expression) && !hasOwnParentheses(node, conversion))
    conversion.wrap(CAST, expression.range, '(', ')');
  // No line break may come before the operator, so it goes ahead of any comment.
  conversion.append(CAST, source.previous(colon), ` ${operator}`);
  conversion.replace(
    CAST,
    [colon, colon + 1],
    /\s/.test(source.text[colon + 1]) || /\s/.test(source.text[colon - 1]) ? '' : ' ',
  );
  if (retype) conversion.append(CAST, typeEnd, retype);
  if (canLoseParentheses(node, conversion)) {
    conversion.remove(CAST, [node.range[0], node.range[0] + 1]);
    conversion.remove(CAST, [node.range[1] - 1, node.range[1]]);
  }
};

/**
 * Whether the cast is all that a variable or a field is set to. A union stays a cast, since TypeScript would narrow
 * the variable to the value again.
 */
function becomesAnnotation(node: Node, conversion: Conversion): boolean {
  const { parent } = node;
  const isVariable =
    parent.type === 'VariableDeclarator' && parent.id.type === 'Identifier' && !parent.id.typeAnnotation;
  const isField =
    parent.type === 'PropertyDefinition' && parent.value === node && !parent.typeAnnotation && !parent.computed;
  const isUnion = /^(Union|Nullable|Boolean)TypeAnnotation$/.test(resolveAlias(castType(node), conversion.scopes).type);
  const hasComments = conversion.source.commentsIn([node.expression.range[1], node.range[1]]).length > 0;
  return ((isVariable && !isUnion) || isField) && !hasComments && conversion.text(castType(node)) !== 'never';
}

function annotateInstead(node: Node, conversion: Conversion): void {
  const { source } = conversion;
  const { expression, parent } = node;
  const type = conversion.typeText(castType(node)).text;
  conversion.append(CAST, (parent.id ?? parent.key).range[1], `: ${type}`);
  if (node.type === 'AsExpression') {
    return conversion.remove(CAST, [source.beforeBlanks(source.find('as', expression.range[1])), node.range[1]]);
  }
  const keepsParentheses =
    expression.type === 'SequenceExpression' || source.next(node.range[0] + 1) > node.range[0] + 1;
  if (keepsParentheses) return conversion.remove(CAST, node.typeAnnotation.range);
  conversion.remove(CAST, [node.range[0], node.range[0] + 1]);
  conversion.remove(CAST, [source.previous(node.typeAnnotation.range[0]), node.range[1]]);
}

const isAny = (type: Node, conversion: Conversion): boolean => conversion.render(type).text === 'any';

function bindsLooserThanAs(expression: Node): boolean {
  return /^(Conditional|Logical|Assignment|ArrowFunction|Yield|Sequence|Binary)Expression$/.test(expression.type);
}

function hasOwnParentheses(node: Node, { source }: Conversion): boolean {
  return source.text[source.next(node.expression.range[1])] === ')';
}

const LOOSE_PLACES: Record<string, string> = {
  VariableDeclarator: 'init',
  AssignmentExpression: 'right',
  AssignmentPattern: 'right',
  ReturnStatement: 'argument',
  Property: 'value',
  PropertyDefinition: 'value',
  CallExpression: 'arguments',
  NewExpression: 'arguments',
  ArrayExpression: 'elements',
  JSXExpressionContainer: 'expression',
  TypeCastExpression: 'expression',
  ExportDefaultDeclaration: 'declaration',
};

function canLoseParentheses(node: Node, { source }: Conversion): boolean {
  const place = fieldOf(node.parent, LOOSE_PLACES[node.parent.type]);
  if (place !== node && !(Array.isArray(place) && place.includes(node))) return false;
  const [start, end] = node.range;
  const hugsBoth = source.next(start + 1) === start + 1 && source.previous(end - 1) === end - 1;
  // After a keyword the parenthesis may be all that separates two words; without a semicolon, all that ends the
  // statement.
  const standsFree = !/\w/.test(source.text[start - 1]) && /^[,;:)\]}]?$/.test(source.text.charAt(source.next(end)));
  return (
    hugsBoth &&
    standsFree &&
    !(
      node.parent.type === 'ExportDefaultDeclaration' &&
      /^[(\s]*(async|function|class)\b/.test(source.slice(node.range))
    )
  );
}
