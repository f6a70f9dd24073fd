// A brand for a class that stays: a member that only the checker sees.
import { ts } from 'ts-morph';
import { freshName } from '../fresh-name.ts';
import { angled, identityOf } from './companion.ts';
import type { Context } from './context.ts';
import { brandMember } from './encoding.ts';
import type { MemberForm } from './plan.ts';
import { findAll, hasModifier, isStatic, membersOf, superclassOf } from './syntax.ts';

/** The type parameters that no field and no base class mentions. */
export function phantomsOf(node: ts.ClassDeclaration): ts.TypeParameterDeclaration[] {
  const fields = findAll(node, (each) => isOwnField(each, node));
  const holders = [...fields, ...(superclassOf(node)?.typeArguments ?? [])];
  const mentioned = new Set(holders.flatMap((each) => findAll(each, ts.isIdentifier)).map(({ text }) => text));
  return node.typeParameters?.filter(({ name }) => !mentioned.has(name.text)) ?? [];
}

function isOwnField(node: ts.Node, owner: ts.ClassDeclaration): boolean {
  if (ts.isPropertyDeclaration(node)) return node.parent === owner && !isStatic(node);
  return ts.isParameterPropertyDeclaration(node, node.parent) && node.parent.parent === owner;
}

function hiddenMember({ program }: Context, node: ts.ClassDeclaration): string {
  const instance = program.checker.getTypeAtLocation(node);
  const stem = (node.name?.text ?? 'default').replace(/^[A-Z]+?(?=[A-Z]?[a-z\d]|$)/, (start) => start.toLowerCase());
  const name = freshName(`${stem}Brand`, (taken) => instance.getProperty(taken) !== undefined);
  const phantoms = phantomsOf(node).map((parameter) => parameter.name.text);
  return `protected readonly ${name}: ${phantoms.length > 0 ? `[${phantoms.join(', ')}]` : 'never'}`;
}

function publicMember(context: Context, node: ts.ClassDeclaration): string {
  const typeParameters = phantomsOf(node).map(({ name }) => name.text);
  const variances = typeParameters.map(() => 'covariant' as const);
  return brandMember({ ...identityOf(context, node), typeParameters, variances });
}

function declareInClass(context: Context, node: ts.ClassDeclaration, member: string, rule: string): void {
  const rewriter = context.rewriter(node);
  const { text } = rewriter.file;
  const { pos: start } = node.members;
  const body = text.slice(start, node.end - 1);
  const [first] = membersOf(node);
  if (body.includes('\n')) {
    const line = first ? rewriter.newLine(first) : rewriter.newLine(node, 1);
    const place = start + (/^[ \t]*\/\/.*/.exec(body)?.[0].length ?? 0);
    const isSpaced = !first || ts.isPropertyDeclaration(first) || /^\s*\n\s*\n/.test(text.slice(place));
    const gap = isSpaced ? '' : rewriter.style.lineBreak;
    rewriter.replaceRange(place, place, rule, line + member + rewriter.style.semicolon + gap);
  } else if (body.trim() || rule === 'brand-marker') {
    const semicolon = body.trim() ? ';' : rewriter.style.semicolon;
    rewriter.replaceRange(start, start, rule, ` ${member}${semicolon}${body ? '' : ' '}`);
  } else {
    const block = rewriter.newLine(node, 1) + member + rewriter.style.semicolon + rewriter.newLine(node);
    rewriter.replaceRange(start, node.end - 1, rule, block);
  }
}

/** Every compiler drops an interface, and TypeScript merges it with the class of its name. */
function declareInInterface(context: Context, node: ts.ClassDeclaration, member: string, rule: string): void {
  const rewriter = context.rewriter(node);
  const keywords = [ts.SyntaxKind.ExportKeyword, ts.SyntaxKind.DefaultKeyword]
    .filter((keyword) => hasModifier(node, keyword))
    .map((keyword) => `${ts.tokenToString(keyword)} `);
  const parameters = angled(node.typeParameters?.map((each) => each.getText().replace(/^const /, '')) ?? []);
  const line = rewriter.newLine(node);
  const head = `${keywords.join('')}interface ${node.name?.text ?? 'Default'}${parameters}`;
  const block = `{${rewriter.newLine(node, 1)}${member}${rewriter.style.semicolon}${line}}`;
  const end = ts.getTrailingCommentRanges(rewriter.file.text, node.end)?.at(-1)?.end ?? node.end;
  rewriter.replaceRange(end, end, rule, `${rewriter.style.lineBreak}${line}${head} ${block}`);
}

export function addBrandMember(context: Context, node: ts.ClassDeclaration, form: MemberForm, rule: string): void {
  if (!context.abilities.takesDeclare) return declareInInterface(context, node, publicMember(context, node), rule);
  const member = form === 'hidden' ? hiddenMember(context, node) : publicMember(context, node);
  declareInClass(context, node, `declare ${member}`, rule);
}
