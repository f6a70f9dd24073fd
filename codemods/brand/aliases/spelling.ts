import { ts } from 'ts-morph';
import { ALIAS_KEY } from '../encoding.ts';
import type { Program } from '../program.ts';
import { findAll } from '../syntax.ts';

export interface Spelling {
  type: string;
  /** The names in it that the file lacks, each with the path of the module that exports it. */
  imports: { name: string; from: string }[];
}

const FLAGS = ts.NodeBuilderFlags.NoTruncation | ts.NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope;

/** How to write `type` at `place`. Unset if it names what cannot be imported there. */
export function spellType(program: Program, type: ts.Type, place: ts.Node): Spelling | undefined {
  const { checker } = program;
  const node = checker.typeToTypeNode(type, undefined, FLAGS);
  if (!node) return undefined;
  const imports: Spelling['imports'] = [];
  for (const { typeName } of findAll(node, ts.isTypeReferenceNode)) {
    // A node that the checker built keeps the symbol that it names.
    const { symbol } = typeName as ts.Node & { symbol?: ts.Symbol };
    if (!symbol || !ts.isIdentifier(typeName)) return undefined;
    const name = typeName.text;
    const inScope = program.resolve(checker.resolveName(name, place, ts.SymbolFlags.Type, false));
    if (inScope === symbol) continue;
    const home = symbol.declarations?.[0].getSourceFile();
    const module = home && program.owns(home) ? checker.getSymbolAtLocation(home) : undefined;
    const exported = module && program.resolve(checker.tryGetMemberInModuleExports(name, module));
    if (inScope || exported !== symbol || !ts.isExternalModule(place.getSourceFile())) return undefined;
    imports.push({ name, from: program.pathOf(home!) });
  }
  const text = ts.createPrinter().printNode(ts.EmitHint.Unspecified, node, place.getSourceFile());
  return text.includes(ALIAS_KEY) ? undefined : { type: text.replaceAll(/\s*\n\s*/g, ' '), imports };
}
