import { ts } from 'ts-morph';
import { angled, Companion } from '../companion.ts';
import type { Context } from '../context.ts';
import { membersOf } from '../syntax.ts';
import { canBeNullish } from '../types.ts';
import type { StaticWrapper } from './find.ts';

export function rewriteStaticWrapper(context: Context, wrapper: StaticWrapper): void {
  const { checker } = context.program;
  const { node, heritage, base, parent } = wrapper;
  const innerNode = innerOf(wrapper);
  // `any & Brand` is `any`.
  const sealed = context.sealed || !innerNode || innerNode.kind === ts.SyntaxKind.AnyKeyword;
  const companion = new Companion(context, node, 'brand-static-wrapper', sealed);
  const nullable = !sealed && canBeNullish(checker, checker.getTypeFromTypeNode(innerNode));

  let inner = innerNode?.getText() ?? 'unknown';
  if (parent && innerNode && !ts.isToken(innerNode)) {
    // The parent's text may name what is out of scope here.
    const typeArguments = angled(heritage.typeArguments?.map((each) => each.getText()) ?? []);
    inner = `ReturnType<typeof ${heritage.expression.getText()}.${base.unwrap}${typeArguments}>`;
  }
  const inherited = parent && hasStatics(parent) ? [`...${heritage.expression.getText()},`] : [];
  const wrap = companion.identity(base.wrap, `inner: ${inner}`, companion.type, companion.cast('inner'));
  const usableAs = sealed ? undefined : inner;
  companion.declare({ base: parent ? heritage.getText() : usableAs, nullable }, [
    ...inherited,
    wrap,
    companion.unwrap(base.unwrap, inner),
  ]);
  for (const member of membersOf(node)) companion.keepStatic(member);
}

function innerOf({ parent, heritage }: StaticWrapper): ts.TypeNode | undefined {
  return parent ? innerOf(parent) : heritage.typeArguments?.[0];
}

function hasStatics({ node, parent }: StaticWrapper): boolean {
  return membersOf(node).length > 0 || (parent !== undefined && hasStatics(parent));
}
