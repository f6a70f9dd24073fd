import { ts } from 'ts-morph';
import { identityOf } from './companion.ts';
import type { Context } from './context.ts';
import { brandMember } from './encoding.ts';
import { isImportOrExport, isJavaScript, membersOf, superclassOf, wholeName } from './syntax.ts';

/** Empty classes are all one type to TypeScript, so `Length<Metres>` would equal `Length<Feet>`. A declared member parts them. */
export function brandMarkers(context: Context, wrappers: ReadonlySet<ts.ClassDeclaration>): void {
  const { program, references } = context;
  if (![...wrappers].some((wrapper) => wrapper.typeParameters)) return;
  const isEmpty = (node: ts.ClassDeclaration | undefined, depth = 0): boolean => {
    if (!node || membersOf(node).length > 0 || depth > references.classes.length) return false;
    const parent = superclassOf(node);
    return !parent || isEmpty(program.classAt(parent.expression), depth + 1);
  };
  for (const node of references.classes) {
    if (wrappers.has(node) || isJavaScript(node) || context.isIgnored(node) || !isEmpty(node)) continue;
    const mentions = references
      .to(node)
      .filter((name) => !isImportOrExport(name))
      .map((name) => wholeName(name).parent);
    const users = mentions.flatMap((mention) => userOfArgument(mention) ?? []);
    const marksWrapper = users.some((user) => wrappers.has(program.classAt(user)!));
    // It may reach a wrapper through a generic function or alias.
    const isOnlyArgument = users.length > 0 && mentions.every(ts.isTypeNode);
    if (!marksWrapper && !isOnlyArgument) continue;
    const rewriter = context.rewriter(node);
    const member = `declare ${brandMember({ ...identityOf(context, node), variances: node.typeParameters?.map(() => 'covariant') })}${rewriter.style.semicolon}`;
    const body = rewriter.file.text.slice(node.members.pos, node.end - 1);
    rewriter.replaceRange(
      node.members.pos,
      node.end - 1,
      'brand-marker',
      body.includes('\n') ? rewriter.newLine(node, 1) + member + body : ` ${member}${body.trimEnd()} `,
    );
  }
}

/** The `F` of `F<type>`, also when `type` is part of a union or tuple there. */
function userOfArgument(type: ts.Node): ts.Node | undefined {
  const { parent } = type;
  if (!ts.isTypeNode(type)) return undefined;
  if (ts.isTypeReferenceNode(parent)) return parent.typeName;
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent) || ts.isExpressionWithTypeArguments(parent))
    return parent.expression;
  return userOfArgument(parent);
}
