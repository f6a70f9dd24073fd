import type { ts } from 'ts-morph';
import { identityOf } from '../companion.ts';
import type { Context } from '../context.ts';
import { aliasTag } from '../encoding.ts';
import type { AliasForm } from '../plan.ts';

export const aliasSuffix = (context: Context, node: ts.TypeAliasDeclaration, form: AliasForm): string =>
  ` & ${aliasTag(identityOf(context, node), form === 'loose')}`;

export function rewriteAlias(context: Context, node: ts.TypeAliasDeclaration, form: AliasForm): void {
  const { end } = node.type;
  context.rewriter(node).replaceRange(end, end, 'brand-alias', aliasSuffix(context, node, form));
}
