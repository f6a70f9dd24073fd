import { ts } from 'ts-morph';
import { angled, Companion } from '../companion.ts';
import type { Context } from '../context.ts';
import { redirect } from '../hoisting.ts';
import { membersOf } from '../syntax.ts';
import { canBeNullish } from '../types.ts';
import { mentionsOwnClass, type StaticWrapper } from './find.ts';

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
  for (const member of membersOf(node)) {
    if (context.hoisted.has(member)) redirect(context, member, companion.rule);
    if (ts.isPropertyDeclaration(member) && mentionsOwnClass(member)) keepAsGetter(companion, member);
    else companion.keep(member);
  }
  const first = [...inherited, wrap, companion.unwrap(base.unwrap, inner)];
  companion.declare(
    { base: parent ? heritage.getText() : usableAs, nullable },
    first.map((text) => () => text),
  );
}

/** The object cannot name itself while it is being built. */
function keepAsGetter({ rewriter, rule }: Companion, field: ts.PropertyDeclaration): void {
  const annotation = field.type ? `: ${field.type.getText()}` : '';
  const body = `return ${field.initializer!.getText()}${rewriter.style.semicolon}`;
  rewriter.replace(field, rule, `get ${field.name.getText()}()${annotation} { ${body} },`);
}

function innerOf({ parent, heritage }: StaticWrapper): ts.TypeNode | undefined {
  return parent ? innerOf(parent) : heritage.typeArguments?.[0];
}

function hasStatics({ node, parent }: StaticWrapper): boolean {
  return membersOf(node).length > 0 || (parent !== undefined && hasStatics(parent));
}
