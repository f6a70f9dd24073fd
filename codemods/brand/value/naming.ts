import { ts } from 'ts-morph';
import { groupBy } from '../../../support/group-by.ts';
import { freshName } from '../../fresh-name.ts';
import type { Context } from '../context.ts';
import { addImport } from '../imports.ts';
import type { Program } from '../program.ts';
import { append } from '../references.ts';
import { findAll, walk } from '../syntax.ts';
import { isEmptied } from '../unused.ts';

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

interface Import {
  from: ts.SourceFile;
  exported: string | undefined;
  local: string;
}

/** Finds or makes a name for a class's companion object at the place of a use. */
export class Naming {
  /** By file, and there by module and exported name, the imports to add. */
  readonly #added = new Map<ts.SourceFile, Map<string, Import>>();
  readonly #named = new Map<ts.ClassDeclaration, ts.SourceFile[]>();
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
    append(this.#named, node, place.getSourceFile());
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
    return this.#imported(place, node.getSourceFile(), exportedName(program, node), node.name!.text);
  }

  /** The name of what will be declared as `name` beside the class. */
  twinAt(node: ts.ClassDeclaration, name: string, place: ts.Node): string {
    const home = node.getSourceFile();
    return home === place.getSourceFile() ? name : this.#imported(place, home, name, name);
  }

  isNamedIn(node: ts.ClassDeclaration, file: ts.SourceFile): boolean {
    return this.#named.get(node)?.includes(file) ?? false;
  }

  isExported(node: ts.ClassDeclaration): boolean {
    return ts.isExternalModule(node.getSourceFile()) && exportedName(this.context.program, node) !== undefined;
  }

  /** Call it once, after the last `nameAt`. */
  writeImports(): void {
    for (const [clause, bindings] of this.#promoted) this.#promote(clause, bindings);
    for (const [file, added] of this.#added) {
      const [defaults, named] = [true, false].map((isDefault) =>
        [...added.values()].filter(({ exported }) => (exported === 'default') === isDefault),
      );
      for (const { from, local } of defaults) this.#import(file, from, local);
      for (const [from, imports] of groupBy(named, (each) => each.from)) this.#importNames(file, from, imports);
    }
  }

  #imported(place: ts.Node, from: ts.SourceFile, exported: string | undefined, wanted: string): string {
    const file = place.getSourceFile();
    const added = this.#added.get(file) ?? new Map<string, Import>();
    const key = `${from.fileName} ${exported}`;
    if (!added.has(key)) {
      const used = new Set(findAll(file, ts.isIdentifier).map((name) => name.text));
      for (const { local } of added.values()) used.add(local);
      this.#added.set(file, added.set(key, { from, exported, local: freshName(wanted, (name) => used.has(name)) }));
    }
    return added.get(key)!.local;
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

  #moduleOf({ moduleSpecifier }: ts.ImportDeclaration): ts.SourceFile | undefined {
    return this.context.program.moduleAt(moduleSpecifier as ts.StringLiteral);
  }

  /** They join the file's import of that module, if it has one. */
  #importNames(file: ts.SourceFile, from: ts.SourceFile, imports: readonly Import[]): void {
    const { dropped } = this.context;
    const bindings = imports.map(({ exported, local }) => (exported === local ? local : `${exported} as ${local}`));
    const siblings = file.statements
      .filter(ts.isImportDeclaration)
      .filter((each) => !each.importClause?.phaseModifier && this.#moduleOf(each) === from)
      .flatMap((each) => findAll(each, ts.isImportSpecifier));
    const sibling = siblings.find((each) => dropped.has(each)) ?? siblings.at(-1);
    if (!sibling) return this.#import(file, from, `{ ${bindings.join(', ')} }`);
    const rewriter = this.context.rewriter(file);
    const comma = sibling.parent.getText().includes('\n') ? `,${rewriter.newLine(sibling)}` : ', ';
    if (dropped.delete(sibling)) rewriter.replace(sibling, RULE, bindings.join(comma));
    else rewriter.replaceRange(sibling.end, sibling.end, RULE, comma + bindings.join(comma));
  }

  /** It takes the place of an import that is unused now, if there is one. */
  #import(file: ts.SourceFile, from: ts.SourceFile, clause: string): void {
    const { dropped } = this.context;
    const unused = file.statements
      .filter(ts.isImportDeclaration)
      .find((each) => isEmptied(each, dropped) && !this.#moduleOf(each)?.statements.some(ts.isExpressionStatement));
    if (unused) walk(unused, (part) => dropped.delete(part));
    addImport(this.context, file, clause, from, RULE, unused);
  }
}
