import * as ts from '../../../checkers/typescript-api.ts';
import { firstIndex } from '../../../support/sorted.ts';
import { ancestor, descendants, isFunctionWithBody } from './nodes.ts';

/** Unchanged files keep their trees from one check to the next, and with them their index. */
const indexes = new WeakMap<ts.SourceFile, Map<string, ts.Node[]>>();

export function namesIn(file: ts.SourceFile, name: string): ts.Node[] {
  let index = indexes.get(file);
  if (!index && !file.text.includes(name)) return [];
  if (!index) {
    indexes.set(file, (index = new Map()));
    for (const node of descendants(file, (other) => ts.isIdentifier(other) || ts.isPrivateIdentifier(other))) {
      const { text } = node as ts.Identifier;
      if (index.has(text)) index.get(text)!.push(node);
      else index.set(text, [node]);
    }
  }
  return index.get(name) ?? [];
}

function namesWithin(block: ts.Node, name: string): ts.Node[] {
  const all = namesIn(block.getSourceFile(), name);
  const [first, after] = [block.pos, block.end].map((offset) => firstIndex(all, ({ pos }) => pos >= offset));
  return all.slice(first, after);
}

const isImported = ({ parent }: ts.Node): boolean =>
  ts.isImportSpecifier(parent) || ts.isImportClause(parent) || ts.isImportEqualsDeclaration(parent);

/** Follows names to their declarations and back, within one state of the project. */
export class References {
  readonly #symbols = new Map<ts.Node, ts.Symbol | undefined>();
  readonly #uses = new Map<ts.Node, ts.Node[]>();

  constructor(
    private readonly checker: ts.Checker,
    private readonly files: readonly ts.SourceFile[],
  ) {}

  /** What a name or member access refers to, through imports. */
  symbolOf(node: ts.Node): ts.Symbol | undefined {
    const name = ts.isPropertyAccessExpression(node) ? node.name : node;
    if (!this.#symbols.has(name)) this.#symbols.set(name, this.#resolve(name, this.checker.getSymbolAtLocation(name)));
    return this.#symbols.get(name);
  }

  declarationOf(node: ts.Node): ts.Node | undefined {
    const symbol = this.symbolOf(node);
    const declaration = (symbol?.valueDeclaration ?? symbol?.declarations[0])?.resolve();
    // `export default name` and `export = name` only pass a declaration on.
    return declaration && ts.isExportAssignment(declaration) && ts.isIdentifier(declaration.expression)
      ? this.declarationOf(declaration.expression)
      : declaration;
  }

  /** The expressions that read or write what `name` declares. For a member, each is the whole `object.member`. */
  usesOf(name: ts.Node): ts.Node[] {
    const known = this.#uses.get(name);
    if (known) return known;
    const { text } = name as ts.Identifier;
    const declaration = name.parent;
    const own = name.getSourceFile();
    const isMember = !(
      ts.isVariableDeclaration(declaration) ||
      ts.isParameterDeclaration(declaration) ||
      ts.isBindingElement(declaration) ||
      ts.isFunctionDeclaration(declaration) ||
      ts.isClassDeclaration(declaration)
    );
    const block = ancestor(declaration.parent, (node) => ts.isSourceFile(node) || isFunctionWithBody(node))!;
    const isExported = (): boolean =>
      ancestor(declaration, (node) => node.parent === own)!
        .getText()
        .startsWith('export') ||
      namesIn(own, text).some(
        ({ parent }) =>
          ts.isExportSpecifier(parent) || ts.isExportAssignment(parent) || ts.isShorthandPropertyAssignment(parent),
      );
    const isLocal = !isMember && block !== own;
    const files = isMember || (!isLocal && isExported()) ? this.files : [own];
    const named = isLocal ? namesWithin(block, text) : files.flatMap((file) => namesIn(file, text));
    const candidates = named.filter((node) => node !== name && !isImported(node));
    const symbols = candidates.length > 0 ? this.checker.getSymbolAtLocation(candidates) : [];
    const uses = candidates
      .filter((node, index) =>
        this.#resolve(node, symbols[index])?.declarations.some(
          (handle) => handle.kind === declaration.kind && handle.path === own.path && handle.resolve() === declaration,
        ),
      )
      .map((node) => (ts.isPropertyAccessExpression(node.parent) && node.parent.name === node ? node.parent : node));
    this.#uses.set(name, uses);
    return uses;
  }

  /** The expressions that are written as `node` is, in its function. */
  readsOf(node: ts.Node): ts.Node[] {
    const scope = ancestor(node, (other) => ts.isSourceFile(other) || isFunctionWithBody(other))!;
    const text = node.getText();
    return descendants(scope, (other) => other.kind === node.kind && other.getText() === text);
  }

  #resolve(node: ts.Node, symbol: ts.Symbol | undefined): ts.Symbol | undefined {
    if (ts.isShorthandPropertyAssignment(node.parent) && symbol && symbol.flags & ts.SymbolFlags.Property)
      symbol = this.checker.getShorthandAssignmentValueSymbol(node.parent);
    return symbol && symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }
}
