import { ts } from 'ts-morph';
import type { Context } from '../context.ts';
import { isImportOrExport, isJavaScript } from '../syntax.ts';
import { dropImportsOf, isEmptied } from '../unused.ts';
import type { StaticWrapper } from './find.ts';

/** Drops the imports that the converted wrappers leave unused, and then each base that nothing else uses. */
export function removeBases(context: Context, converted: readonly StaticWrapper[]): void {
  const { program, references, dropped } = context;
  const heritages = new Set<ts.Node>(converted.filter((each) => !each.parent).map((each) => each.heritage.expression));
  const isGone = (name: ts.Node): boolean => ts.findAncestor(name, (node) => heritages.has(node)) !== undefined;
  dropImportsOf(context, heritages);

  for (const base of new Set(converted.map((each) => each.base.node))) {
    if (!ts.isClassDeclaration(base)) continue;
    const file = base.getSourceFile();
    const mentions = references.to(base).filter((name) => !ts.findAncestor(name, (node) => node === base));
    const loads = references.toModule(file).map((specifier) => specifier.parent);
    if (isPublished(context, base)) continue;
    if ([base, ...mentions, ...loads].some((node) => context.isIgnored(node))) continue;
    if (
      !mentions.every((name) => isGone(name) || (isImportOrExport(name) && !isJavaScript(name))) ||
      loads.some((load) => takesWholeModule(load, dropped))
    )
      continue;
    for (const name of mentions) if (!isGone(name)) dropped.add(name.parent);
    if (!program.owns(base) || isJavaScript(base) || file.isDeclarationFile) continue;
    dropped.add(base);
    if (file.statements.every((statement) => isEmptied(statement, dropped))) {
      context.deleted.push(file);
      for (const load of loads) dropped.add(load);
    }
  }
}

const isPublished = ({ published }: Context, base: ts.ClassDeclaration): boolean =>
  [...published].some(({ valueDeclaration }) => valueDeclaration === base);

/** Such a load may reach the base without naming it. */
function takesWholeModule(load: ts.Node, dropped: ReadonlySet<ts.Node>): boolean {
  if (ts.isExportDeclaration(load)) return load.exportClause !== undefined && ts.isNamespaceExport(load.exportClause);
  if (!ts.isImportDeclaration(load)) return !dropped.has(load.parent);
  const bindings = load.importClause?.namedBindings;
  return bindings !== undefined && ts.isNamespaceImport(bindings) && !dropped.has(bindings);
}
