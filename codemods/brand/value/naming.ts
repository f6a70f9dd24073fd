import { ts } from 'ts-morph';
import { freshName } from '../../fresh-name.ts';
import type { Context } from '../context.ts';
import { addImport } from '../imports.ts';
import type { Program } from '../program.ts';
import { append } from '../references.ts';
import { findAll } from '../syntax.ts';

const RULE = 'brand-value-use';

/** The name under which its module exports the class as a value. */
export function exportedName(program: Program, node: ts.ClassDeclaration): string | undefined {
  const module = program.checker.getSymbolAtLocation(node.getSourceFile());
  if (!module) return ts.isSourceFile(node.parent) ? node.name?.text : undefined;
  return program.checker
    .getExportsOfModule(module)
    .find((each) => program.resolve(each)?.valueDeclaration === node && !isTypeOnly(program, each))?.name;
}

function isTypeOnly(program: Program, symbol: ts.Symbol | undefined): boolean {
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Alias)) return false;
  return (
    symbol.declarations!.some(ts.isTypeOnlyImportOrExportDeclaration) ||
    isTypeOnly(program, program.checker.getImmediateAliasedSymbol(symbol))
  );
}

/** Finds or makes a name for a class's companion object at the place of a use. */
export class Naming {
  readonly #added = new Map<ts.SourceFile, Map<ts.ClassDeclaration, string>>();
  readonly #promoted = new Map<ts.ImportClause, ts.Node[]>();

  constructor(readonly context: Context) {}

  /** A name that is a value at `place` already. */
  existing(node: ts.ClassDeclaration, place: ts.Node): string | undefined {
    const { program } = this.context;
    const symbol = this.#visible(node, place).find((each) => !isTypeOnly(program, each.symbol));
    if (symbol) return symbol.name;
    for (const statement of place.getSourceFile().statements) {
      const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
      if (
        !clause?.namedBindings ||
        !ts.isNamespaceImport(clause.namedBindings) ||
        ts.isTypeOnlyImportDeclaration(clause.namedBindings)
      )
        continue;
      const module = program.symbolAt(clause.namedBindings.name);
      const member =
        module &&
        program.checker
          .getExportsOfModule(module)
          .find((each) => program.resolve(each)?.valueDeclaration === node && !isTypeOnly(program, each));
      if (member) return `${clause.namedBindings.name.text}.${member.name}`;
    }
    return undefined;
  }

  nameAt(node: ts.ClassDeclaration, place: ts.Node): string {
    const { program } = this.context;
    const existing = this.existing(node, place);
    if (existing) return existing;
    const imported = this.#visible(node, place).find(
      ({ symbol }) => !isTypeOnly(program, program.checker.getImmediateAliasedSymbol(symbol)),
    );
    const binding = imported?.symbol.declarations?.[0];
    const clause = binding && ts.findAncestor(binding, ts.isImportClause);
    if (imported && clause) {
      append(this.#promoted, clause, binding);
      return imported.name;
    }
    const file = place.getSourceFile();
    const added = this.#added.get(file) ?? new Map<ts.ClassDeclaration, string>();
    if (!added.has(node)) {
      const used = new Set([...findAll(file, ts.isIdentifier).map((name) => name.text), ...added.values()]);
      this.#added.set(
        file,
        added.set(
          node,
          freshName(node.name!.text, (name) => used.has(name)),
        ),
      );
    }
    return added.get(node)!;
  }

  /** Call it once, after the last `nameAt`. */
  writeImports(): void {
    for (const [clause, bindings] of this.#promoted) this.#promote(clause, bindings);
    for (const [file, added] of this.#added) for (const [node, name] of added) this.#import(file, node, name);
  }

  #visible(node: ts.ClassDeclaration, place: ts.Node): { name: string; symbol: ts.Symbol }[] {
    const { program } = this.context;
    const imports = place
      .getSourceFile()
      .statements.filter(ts.isImportDeclaration)
      .flatMap((each) => findAll(each, ts.isIdentifier));
    return [node.name!, ...imports].flatMap(({ text: name }) => {
      const symbol = program.checker.resolveName(name, place, ts.SymbolFlags.Value | ts.SymbolFlags.ExportValue, false);
      return symbol && program.resolve(symbol)?.valueDeclaration === node ? [{ name, symbol }] : [];
    });
  }

  #promote(clause: ts.ImportClause, bindings: readonly ts.Node[]): void {
    const rewriter = this.context.rewriter(clause);
    const isTypeClause = clause.phaseModifier === ts.SyntaxKind.TypeKeyword;
    if (isTypeClause)
      rewriter.replaceRange(clause.getStart(), (clause.name ?? clause.namedBindings!).getStart(), RULE, '');
    for (const specifier of findAll(clause, ts.isImportSpecifier)) {
      const nameStart = (specifier.propertyName ?? specifier.name).getStart();
      if (bindings.includes(specifier) !== isTypeClause)
        rewriter.replaceRange(specifier.getStart(), nameStart, RULE, isTypeClause ? 'type ' : '');
    }
  }

  #import(file: ts.SourceFile, node: ts.ClassDeclaration, name: string): void {
    const exported = exportedName(this.context.program, node);
    const binding = exported === name ? name : `${exported} as ${name}`;
    addImport(this.context, file, exported === 'default' ? name : `{ ${binding} }`, node.getSourceFile(), RULE);
  }
}
