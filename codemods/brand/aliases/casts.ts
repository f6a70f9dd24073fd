import { ts } from 'ts-morph';
import { groupBy } from '../../../support/group-by.ts';
import type { Context } from '../context.ts';
import { addImport } from '../imports.ts';
import type { Entry } from './entries.ts';

const RULE = 'brand-alias-cast';

/** Call it before any other rewrite, so that a cast stands around what else changes in its expression. */
export function castEntries(context: Context, entries: readonly Entry[]): void {
  for (const { file, start, end, type, render } of entries) {
    const rewriter = context.rewriter(file);
    rewriter.replaceRange(start, end, RULE, () => render(rewriter.slice(start, end), type));
  }
  for (const [file, own] of groupBy(entries, (entry) => entry.file)) importNames(context, file, own);
}

/** Adds the names to the file's import of that module. Returns whether it has one that takes them. */
function extendImport(context: Context, file: ts.SourceFile, module: ts.SourceFile, names: readonly string[]): boolean {
  const clause = context.references
    .toModule(module)
    .flatMap(({ parent }) =>
      ts.isImportDeclaration(parent) && parent.parent === file ? (parent.importClause ?? []) : [],
    )
    .find(
      ({ namedBindings }) => namedBindings && ts.isNamedImports(namedBindings) && namedBindings.elements.length > 0,
    );
  const { typeImports } = context.abilities;
  const isForTypes = clause?.phaseModifier === ts.SyntaxKind.TypeKeyword;
  if (!clause || (!isForTypes && typeImports === 'statement')) return false;
  const last = (clause.namedBindings as ts.NamedImports).elements.at(-1)!;
  const rewriter = context.rewriter(file);
  const gap = clause.getText().includes('\n') ? rewriter.newLine(last) : ' ';
  const keyword = isForTypes || typeImports === 'none' ? '' : 'type ';
  rewriter.replaceRange(last.end, last.end, RULE, names.map((name) => `,${gap}${keyword}${name}`).join(''));
  return true;
}

function importNames(context: Context, file: ts.SourceFile, entries: readonly Entry[]): void {
  const needed = entries.flatMap(({ imports }) => imports);
  for (const [from, imports] of groupBy(needed, (each) => each.from)) {
    const module = context.program.fileAt(from);
    const names = [...new Set(imports.map(({ name }) => name))].toSorted();
    const clause = `${context.abilities.typeImports === 'none' ? '' : 'type '}{ ${names.join(', ')} }`;
    if (!extendImport(context, file, module, names)) addImport(context, file, clause, module, RULE);
  }
}
