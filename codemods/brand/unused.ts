// Removes the imports and classes that a conversion leaves unused.
import { ts } from 'ts-morph';
import type { Context } from './context.ts';
import { findAll, requiredModule } from './syntax.ts';

const RULE = 'brand-unused-base';

/** Drops each import that only these `extends` clauses used. */
export function dropImportsOf({ program, dropped }: Context, heritages: ReadonlySet<ts.Node>): void {
  const isGone = (name: ts.Node): boolean => ts.findAncestor(name, (node) => heritages.has(node)) !== undefined;
  const roots = [...heritages].map((heritage) => findAll(heritage, ts.isIdentifier)[0]);
  for (const [symbol, root] of new Map(roots.map((name) => [program.checker.getSymbolAtLocation(name), name]))) {
    const binding = symbol?.declarations?.[0];
    if (!binding || ts.isClassDeclaration(binding) || ts.isModuleDeclaration(binding)) continue;
    const namesakes = findAll(
      root.getSourceFile(),
      (node) => ts.isIdentifier(node) && node.text === root.text && node.parent !== binding,
    );
    if (namesakes.every(isGone)) dropped.add(binding);
  }
}

export function removeDropped(context: Context): void {
  const { dropped, deleted } = context;
  for (const file of new Set([...dropped].map((node) => node.getSourceFile())))
    if (!deleted.includes(file)) removeFrom(context, file, dropped);
}

function bindingsOf(statement: ts.Node): readonly ts.Node[] {
  if (ts.isExportDeclaration(statement))
    return statement.exportClause && ts.isNamedExports(statement.exportClause) ? statement.exportClause.elements : [];
  if (ts.isVariableStatement(statement)) {
    const required = findAll(statement, (node) => requiredModule(node) !== undefined).length > 0;
    return required
      ? statement.declarationList.declarations.flatMap((each): readonly ts.Node[] =>
          ts.isObjectBindingPattern(each.name) ? each.name.elements : [each],
        )
      : [];
  }
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
  const named = clause?.namedBindings;
  const whole = clause?.name ? [clause] : [];
  if (!named) return whole;
  return [...whole, ...(ts.isNamedImports(named) ? named.elements : [named])];
}

export function isEmptied(statement: ts.Node, dropped: ReadonlySet<ts.Node>): boolean {
  const bindings = bindingsOf(statement);
  return dropped.has(statement) || (bindings.length > 0 && bindings.every((binding) => dropped.has(binding)));
}

function removeFrom(context: Context, file: ts.SourceFile, dropped: ReadonlySet<ts.Node>): void {
  const rewriter = context.rewriter(file);
  const { semicolon } = rewriter.style;
  let staysModule = !ts.isExternalModule(file);
  for (const statement of findAll(file, (node) => ts.isStatement(node) && !ts.isBlock(node))) {
    if (!isEmptied(statement, dropped)) {
      staysModule ||=
        statement.parent === file &&
        /^(?:import|export)\b/.test(file.text.slice(statement.getStart(), statement.getStart() + 7));
      const bindings = bindingsOf(statement);
      const lastKept = bindings.findLast((binding) => !dropped.has(binding));
      for (const binding of bindings)
        if (dropped.has(binding)) rewriter.replaceRange(...rangeInList(binding, bindings, lastKept!), RULE, '');
      continue;
    }
    const specifier =
      ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement) ? statement.moduleSpecifier : undefined;
    const module = specifier && ts.isStringLiteral(specifier) ? context.program.moduleAt(specifier) : undefined;
    if (specifier && module?.statements.some(ts.isExpressionStatement)) {
      rewriter.replace(statement, RULE, `import ${specifier.getText()}${semicolon}`);
      staysModule = true;
    } else rewriter.remove(statement, RULE, statement.getStart(file, ts.isClassDeclaration(statement)));
  }
  // A file without imports and exports would be a script, with global names.
  if (staysModule) return;
  const { lineBreak } = rewriter.style;
  rewriter.replaceRange(
    file.end,
    file.end,
    RULE,
    `${file.text.endsWith('\n') ? '' : lineBreak}export {}${semicolon}${lineBreak}`,
  );
}

/** A binding with the comma that joins it to the rest. */
function rangeInList(binding: ts.Node, bindings: readonly ts.Node[], lastKept: ts.Node): [number, number] {
  const index = bindings.indexOf(binding);
  if (ts.isImportClause(binding)) return [binding.name!.getStart(), binding.namedBindings!.getStart()];
  if (ts.isImportClause(lastKept))
    return index === 1 ? [lastKept.name!.end, lastKept.end] : [binding.getStart(), binding.end];
  const previous = bindings[index - 1];
  return index < bindings.indexOf(lastKept)
    ? [binding.getStart(), bindings[index + 1].getStart()]
    : [previous.end, binding.end];
}
