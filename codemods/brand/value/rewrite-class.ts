import { ts } from 'ts-morph';
import { angled, Companion, functionPrefix, operand, plainName } from '../companion.ts';
import type { Context } from '../context.ts';
import { findAll, isHidden, isStatic, isWritten, membersOf, thisesOf, unusedName } from '../syntax.ts';
import { canBeNullish } from '../types.ts';
import type { ValueClass } from './find.ts';

const RULE = 'brand-value-class';

export function rewriteValueClass(context: Context, of: ValueClass): void {
  const { node, field, getters, construct, innerText } = of;
  const companion = new Companion(context, node, RULE, context.sealed);
  const { rewriter } = companion;
  const self = unusedName('self', node);
  const unwrap = companion.unwrap(of.unwrap, innerText);
  // `unwrap` takes the place of what it replaces, and so keeps its comment.
  const reader = getters[0] ?? (ts.isPropertyDeclaration(field) ? field : construct);
  const wrap = rewriteConstructor(companion, of, self);
  const memberLine = companion.isOneLine ? rewriter.newLine(node, 1) : rewriter.newLine(construct);

  const hasLongTemplate = findAll(construct, ts.isTemplateLiteral).some((each) => each.getText().includes('\n'));
  const dedent = (text: string): string =>
    hasLongTemplate ? text : text.replaceAll(memberLine, rewriter.newLine(node));
  const hiddenWrap = isHidden(construct) ? () => dedent(`function ${wrap(false)}`) : undefined;
  companion.declare(
    { base: context.sealed ? undefined : innerText, nullable: canBeNullish(context.program.checker, of.inner) },
    [],
    hiddenWrap,
  );

  for (const member of membersOf(node)) {
    for (const each of thisesOf(member)) rewriter.replace(each, RULE, isStatic(member) ? companion.name : self);
    if (isStatic(member)) companion.keepStatic(member);
    else if (member === construct && !hiddenWrap)
      rewriter.replace(member, RULE, () => wrap(true) + (reader === construct ? memberLine + unwrap : ''));
    else if (member === reader) rewriter.replace(member, RULE, unwrap);
    else if (member === construct || member === field || getters.includes(member)) rewriter.remove(member, RULE);
    else if (ts.isMethodDeclaration(member) || ts.isGetAccessor(member)) rewriteMethod(companion, member, self);
  }
}

function rewriteMethod(
  { rewriter, type, typeParameters }: Companion,
  method: ts.MethodDeclaration | ts.GetAccessorDeclaration,
  self: string,
): void {
  rewriter.replace(method, RULE, () => {
    const generics = angled([
      ...typeParameters,
      ...(method.typeParameters?.map((each) => rewriter.textOf(each)) ?? []),
    ]);
    const [first] = method.parameters;
    const isTyped = first?.name.getText() === 'this';
    const rest = rewriter.slice(isTyped ? first.name.end : method.parameters.pos, method.end);
    const [gap] = first ? /^\s*/.exec(rest)! : [''];
    const receiver = isTyped
      ? self
      : `${gap}${thisesOf(method).length > 0 ? '' : '_'}${self}: ${type}${first ? `,${gap ? '' : ' '}` : ''}`;
    return `${functionPrefix(method)}${plainName(method)}${generics}(${receiver}${rest},`;
  });
}

/** Returns what renders the constructor as a function from its name on, or as a member with its comma. */
function rewriteConstructor(
  companion: Companion,
  { construct, field, assignments, freezes, wrap }: ValueClass,
  self: string,
): (isMember: boolean) => string {
  const { rewriter, type } = companion;
  const { semicolon } = rewriter.style;
  const body = construct.body!;
  const statements = body.statements.filter((statement) => !freezes.includes(statement));
  const parameter = ts.isParameter(field) ? field.name.getText() : undefined;
  const usesOfThis = thisesOf(construct).length - freezes.length;
  for (const freeze of freezes) rewriter.remove(freeze, RULE);
  if (parameter) rewriter.replaceRange(field.getStart(), (field.name as ts.Node).getStart(), RULE, '');

  const cast = ({ right }: ts.BinaryExpression): string => companion.cast(operand(right, rewriter.textOf(right)));
  const isParameterKept =
    findAll(body, (each) => ts.isIdentifier(each) && each.text === parameter && isWritten(each)).length === 0;
  let opening: string | undefined;
  let closing: string | undefined = `return ${self}`;
  if (parameter && usesOfThis === 0 && isParameterKept) closing = `return ${companion.cast(parameter)}`;
  else if (parameter) opening = `${assignments.length > 0 ? 'let' : 'const'} ${self} = ${companion.cast(parameter)}`;
  else if (usesOfThis === 1 && assignments[0].parent === statements.at(-1)) closing = undefined;
  else if (assignments.length > 1 || assignments[0].parent.parent !== body) opening = `let ${self}: ${type}`;
  const store = opening ? `${self} =` : `const ${self} =`;
  const target = closing === undefined ? 'return' : store;
  for (const assignment of assignments) rewriter.replace(assignment, RULE, () => `${target} ${cast(assignment)}`);

  return (isMember) => {
    const parameters = rewriter.slice(construct.parameters.pos, body.getStart()).trimEnd().slice(0, -1);
    const inside = rewriter.slice(body.getStart() + 1, body.end - 1).trimEnd();
    if (isMember && parameter && !inside) return companion.identity(wrap, parameters, type, companion.cast(parameter));
    const line = rewriter.newLine(construct, 1);
    const statement = (text: string | undefined): string => (text ? line + text + semicolon : '');
    const block = statement(opening) + inside.replace(/^ +/, line) + statement(closing) + rewriter.newLine(construct);
    return `${wrap}${angled(companion.typeParameters)}(${parameters}): ${type} {${block}}${isMember ? ',' : ''}`;
  };
}
