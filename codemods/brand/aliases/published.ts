// A sealed alias in a package's signatures refuses the plain values that the package's users pass today.
import { ts } from 'ts-morph';
import type { Context } from '../context.ts';
import { append } from '../references.ts';
import { isHidden } from '../syntax.ts';
import type { Alias } from './find.ts';

/** The names in a declaration through which a caller hands values in. Results and bodies take none. */
function namesTakingInput(node: ts.Node): ts.Identifier[] {
  if (ts.isIdentifier(node)) return [node];
  if (ts.isClassElement(node) && isHidden(node)) return [];
  const parts: ts.Node[] = [];
  if (ts.isFunctionLike(node) && !ts.isIndexSignatureDeclaration(node))
    parts.push(...(node.typeParameters ?? []), ...node.parameters);
  else ts.forEachChild(node, (child) => void parts.push(child));
  return parts.flatMap(namesTakingInput);
}

/** For each alias, the exports of the entry points that take it. */
export function exportsTaking(
  { program, published }: Context,
  aliases: readonly Alias[],
): Map<ts.Node, ts.NamedDeclaration[]> {
  const takers = new Map<ts.Node, ts.NamedDeclaration[]>();
  const declarationsOf = (symbol: ts.Symbol | undefined): ts.Declaration[] =>
    symbol?.declarations?.filter((each) => program.owns(each) && !ts.isSourceFile(each)) ?? [];
  for (const symbol of aliases.length > 0 ? published : []) {
    const own = declarationsOf(symbol);
    const reached = new Set(own);
    for (const declaration of reached) {
      if (aliases.some(({ node }) => node === declaration)) append(takers, declaration, own[0]);
      for (const name of namesTakingInput(declaration))
        for (const each of declarationsOf(program.symbolAt(name))) reached.add(each);
    }
  }
  return takers;
}
