// Flow lets code test, and delete, members that a type does not promise. The type should say that they may be absent.
import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { indentAt, lineBreakOf } from '../../../project/lines.ts';
import { defineLoosening } from '../../catalogue/define.ts';
import type { Repair, RepairContext, TextEdit } from '../repair.ts';
import { insert } from '../support/fixes.ts';
import { inferredByFlow, wasTyped } from '../support/flow-types.ts';
import { isTested } from '../support/nodes.ts';
import { compose, plain, printType, printUnion } from '../support/print.ts';
import { expectedAt, isInformative } from '../support/types.ts';
import { assignedTo, typeOfValue } from '../variables/writes.ts';

const OPTIONAL_PROPERTY = defineLoosening('optional-property', {
  what: 'Declares a property that is tested, or marks one that is deleted as optional.',
  why: 'Older releases of Flow let code test for any property, and delete any.',
  before: 'export class Drag {\n  start: number = 0;\n  reset() {\n    delete this.start;\n  }\n}',
  after: 'export class Drag {\n  start?: number = 0;\n  reset() {\n    delete this.start;\n  }\n}',
});

type Holder = ts.TypeLiteralNode | ts.InterfaceDeclaration | ts.ClassDeclaration;

const isHolder = (node: ts.Node | undefined): node is Holder =>
  node !== undefined && (ts.isTypeLiteralNode(node) || ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node));

/** The braces in which an object type is written, if they may be changed. Of an intersection, the last. */
export function holderOf(type: ts.Type, mayChange: (node: ts.Node) => boolean): Holder | undefined {
  const wrapped = type.getAliasSymbol()?.name === 'Readonly' ? type.getAliasTypeArguments()[0] : undefined;
  if (wrapped) return holderOf(wrapped, mayChange);
  if (type.isIntersectionType())
    return type
      .getTypes()
      ?.map((part) => holderOf(part, mayChange))
      .findLast(Boolean);
  const declaration = type.getSymbol()?.declarations[0]?.resolve();
  return isHolder(declaration) && mayChange(declaration) && declaration.members.length > 0 ? declaration : undefined;
}

/** Adds a last member, in the manner of the one before it. In a class it goes behind the fields. */
export function addMember(holder: Holder, member: string, { dialect }: RepairContext): TextEdit {
  const { text } = holder.getSourceFile();
  const isClass = ts.isClassDeclaration(holder);
  const last: ts.Node | undefined = isClass ? holder.members.findLast(ts.isPropertyDeclaration) : holder.members.at(-1);
  const end = last?.end ?? holder.members.pos;
  const isOneLine = !text.slice(holder.members.pos, holder.end).includes('\n');
  const gap = isOneLine ? ' ' : lineBreakOf(text) + indentAt(text, (last ?? holder.members[0]).getStart());
  const keyword =
    isClass && dialect.typeOnlyField === 'declare' && !holder.getSourceFile().isDeclarationFile ? 'declare ' : '';
  const separator = /[,;]/.exec(text[end - 1])?.[0];
  if (last && !separator && !isClass) {
    const usual = /[,;]/.exec(text[holder.members[0].end - 1])?.[0] ?? ';';
    return insert(end, `${usual}${gap}${member}`);
  }
  const comment = isOneLine ? '' : /^[ \t]*\/\/[^\r\n]*|/.exec(text.slice(end, holder.end))![0];
  return insert(end + comment.length, `${gap}${keyword}${member}${separator ?? ';'}`);
}

/** An object that is tested for a property, or given one, may have it. */
export const testedProperties: Repair = {
  codes: [Code.NoSuchProperty, Code.MisspeltProperty],
  *fixes({ node, verdict }, context) {
    const access = node.parent;
    if (verdict !== 'accepted' || !ts.isPropertyAccessExpression(access) || !wasTyped(access.expression, context))
      return;
    const written = assignedTo(access);
    const whole = context.checker.getTypeAtLocation(access.expression);
    const type = whole && context.checker.getNonNullableType(whole);
    const holder =
      type && !type.isUnionType() && (written || isTested(access)) ? holderOf(type, context.isEditable) : undefined;
    if (!holder) return;
    const uses = context.references.readsOf(access);
    const expected = uses.map((use) => expectedAt(use, context)).find((one) => isInformative(one, context));
    const values = uses.flatMap((use) => (assignedTo(use) ? typeOfValue(assignedTo(use)!, context) : []));
    const known = [
      printUnion(values, holder, context, 60),
      ...uses.map((use) => inferredByFlow(use, context, holder)),
      expected && printType(context.checker.getNonNullableType(expected) ?? expected, holder, context, 60),
    ];
    const { text, imports } = compose(
      [known.find(Boolean) ?? plain('unknown')],
      (value) => `${access.name.text}?: ${value}`,
    );
    const edits = [addMember(holder, text, context)];
    yield { rule: OPTIONAL_PROPERTY, file: holder.getSourceFile(), edits, imports, affects: holder.getSourceFile() };
  },
};

/** What is deleted is optional. That is kept if its readers cope. */
export const deletedProperties: Repair = {
  codes: [Code.DeleteOfRequired],
  *fixes({ node, verdict }, context) {
    const member = verdict === 'accepted' ? context.references.declarationOf(node) : undefined;
    if (
      !member ||
      !(ts.isPropertyDeclaration(member) || ts.isPropertySignatureDeclaration(member)) ||
      member.postfixToken
    )
      return;
    if (!context.isEditable(member) || !member.type) return;
    const edits = [insert(member.name.end, '?')];
    yield { rule: OPTIONAL_PROPERTY, file: member.getSourceFile(), edits, affects: member, isCostly: true };
  },
};
