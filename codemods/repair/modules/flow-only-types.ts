// A package's own types win over its Flow definition. The types that only that definition has move to a module beside
// it.
import path from 'node:path';
import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { specifierBetween } from '../../../project/paths.ts';
import { defineRepair } from '../../catalogue/define.ts';
import { SET_ASIDE } from '../../convert/modules/libdef.ts';
import type { Fix, Repair, RepairContext } from '../repair.ts';
import { ancestor, descendants, hasModifier, importsTypesOnly, nameOf } from '../support/nodes.ts';

const FLOW_ONLY_TYPE = defineRepair('flow-only-type', {
  what: "Moves a type that only Flow's definition of a package has to a module beside that definition, and imports it from there.",
  why: "The package's own types win, and the moved type refers to their classes.",
  before: "import type { Shade } from 'typed-package';\nexport const shade: Shade = 'dark';",
  after: "import type { Shade } from './flow-typed/typed-package-types';\nexport const shade: Shade = 'dark';",
});

export function supersededBlock(name: string, { files }: RepairContext): ts.ModuleBlock | undefined {
  const module = files
    .filter((file) => file.isDeclarationFile && file.text.includes(SET_ASIDE + name))
    .flatMap((file) => file.statements.filter(ts.isModuleDeclaration))
    .find((statement) => statement.name.text === SET_ASIDE + name);
  return module?.body as ts.ModuleBlock | undefined;
}

const declaredBy = (statement: ts.Node): string[] =>
  ts.isImportDeclaration(statement)
    ? descendants(statement, ts.isIdentifier).map(({ text }) => text)
    : [ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : statement].flatMap(
        (one) => nameOf(one)?.getText() ?? [],
      );

/** The class that a definition exports as its module, which the package's own types give as their default. */
function mainClassOf({ statements }: ts.ModuleBlock): string | undefined {
  const assigned = statements.find(ts.isExportAssignment)?.expression.getText();
  const isDefault = (statement: ts.ClassDeclaration): boolean =>
    statement.name?.text === assigned || hasModifier(statement, ts.SyntaxKind.DefaultKeyword);
  return statements.filter(ts.isClassDeclaration).find(isDefault)?.name?.text;
}

function asModuleLevel(statement: ts.Node): string {
  const indent = /[ \t]*$/.exec(statement.getSourceFile().text.slice(statement.pos, statement.getStart()))![0];
  const text = statement.getText().replaceAll('\r\n', '\n').replaceAll(`\n${indent}`, '\n');
  if (ts.isImportDeclaration(statement)) return text;
  const isType = ts.isTypeAliasDeclaration(statement) || ts.isInterfaceDeclaration(statement);
  return `export ${isType ? '' : 'declare '}${text.replace(/^export (default )?/, '')}`;
}

/** The declarations of `name` and of all that it needs. A class that the package has too is imported from there. */
function declarationsOf(name: string, block: ts.ModuleBlock, module: string, exported: ReadonlySet<string>): string[] {
  const needed = new Set([name]);
  const texts: string[] = [];
  for (const wanted of needed) {
    const own = block.statements.filter((statement) => declaredBy(statement).includes(wanted));
    const isShared = wanted !== name && own.some(ts.isClassDeclaration);
    if (isShared && wanted === mainClassOf(block)) texts.unshift(`import type ${wanted} from '${module}';`);
    else if (isShared && exported.has(wanted)) texts.unshift(`import type { ${wanted} } from '${module}';`);
    else {
      texts.push(...own.map(asModuleLevel));
      const references = own.flatMap((statement) => descendants(statement, ts.isIdentifier));
      const isReference = (node: ts.Node): boolean => nameOf(node.parent) !== node;
      for (const { text } of references.filter(isReference)) needed.add(text);
    }
  }
  return texts;
}

/** Has the file import one name from `from`. An import of that name alone stays where it is. */
function importFrom(
  from: string,
  specifier: ts.ImportSpecifier,
  declaration: ts.ImportDeclaration,
): Pick<Fix, 'edits' | 'imports'> {
  const { elements } = specifier.parent as ts.NamedImports;
  const { importClause: clause, moduleSpecifier } = declaration;
  const index = elements.indexOf(specifier);
  const cut = (start: number, end: number): Pick<Fix, 'edits' | 'imports'> => ({
    edits: [{ start, end, text: '' }],
    imports: [{ name: specifier.name.text, from, replaces: true }],
  });
  if (index > 0) return cut(elements[index - 1].end, specifier.end);
  if (elements.length > 1) return cut(specifier.getStart(), elements[1].getStart());
  if (clause!.name) return cut(clause!.name.end, clause!.end);
  const text = specifierBetween(declaration.getSourceFile().fileName, from);
  return { edits: [{ start: moduleSpecifier.getStart() + 1, end: moduleSpecifier.end - 1, text }] };
}

function specifierAt(node: ts.Node, { checker }: RepairContext): ts.ImportSpecifier | undefined {
  const reference = ancestor(node, (other) => ts.isTypeReferenceNode(other) && other.typeArguments !== undefined) as
    | ts.TypeReferenceNode
    | undefined;
  const binding =
    ancestor(node, ts.isImportSpecifier) ??
    (reference && checker.getSymbolAtLocation(reference.typeName)?.declarations[0]?.resolve());
  return binding && ts.isImportSpecifier(binding) ? binding : undefined;
}

/** Has a file take a type from Flow's definition of the package, as it did, and not from the package's own. */
export function importOwnType(specifier: ts.ImportSpecifier, context: RepairContext): Fix | undefined {
  const declaration = ancestor(specifier, ts.isImportDeclaration)!;
  const module = (declaration.moduleSpecifier as ts.StringLiteral).text;
  const name = (specifier.propertyName ?? specifier.name).text;
  const block = supersededBlock(module, context);
  if (!block || !block.statements.some((statement) => declaredBy(statement).includes(name))) return undefined;
  // An import of several names is split by their own names only.
  const isAlone = (specifier.parent as ts.NamedImports).elements.length === 1 && !declaration.importClause!.name;
  if (specifier.propertyName && !isAlone) return undefined;
  const installed = context.checker.getSymbolAtLocation(declaration.moduleSpecifier);
  const exported = new Set(installed ? context.checker.getExportsOfModule(installed).map((symbol) => symbol.name) : []);
  const folder = path.dirname(block.getSourceFile().fileName);
  const from = path.join(folder, `${module.replace(/^@/, '').replaceAll('/', '-')}-types`);
  return {
    rule: FLOW_ONLY_TYPE,
    file: specifier.getSourceFile(),
    ...importFrom(from, specifier, declaration),
    declares: {
      file: `${from}.d.ts`,
      header: `// The types that Flow's definition of ${module} had, and that the package's own lack.\n`,
      block: declarationsOf(name, block, module, exported),
    },
  };
}

/** The package lacks the type, or gives its name to one with other parameters. */
export const flowOnlyTypes: Repair = {
  codes: [
    Code.NoSuchExport,
    Code.ExportIsDefault,
    Code.MisspeltExport,
    Code.BoundNotMet,
    Code.NotGeneric,
    Code.TypeArgumentsOutOfRange,
  ],
  takesRejected: true,
  *fixes({ node, code }, context) {
    const specifier = specifierAt(node, context);
    const declaration = ancestor(specifier, ts.isImportDeclaration);
    if (!specifier || !declaration || !(specifier.isTypeOnly || importsTypesOnly(declaration))) return;
    const fix = importOwnType(specifier, context);
    // Where the package's type of the name takes these arguments, its values may fit only that one.
    const isGuess = code === Code.BoundNotMet;
    yield fix && { ...fix, clearsOnlyOurs: true, isGuess, restoresFlow: !isGuess };
  },
};
