import path from 'node:path';
import * as ts from '../../../checkers/typescript-api.ts';
import { HOLDS_PRAGMA } from '../../../project/header.ts';
import { indentAt, lineBreakOf } from '../../../project/lines.ts';
import { specifierBetween } from '../../../project/paths.ts';
import { defineRepair } from '../../catalogue/define.ts';
import type { TextEdit, TypeImport } from '../repair.ts';
import { insert } from './fixes.ts';
import { importsTypesOnly } from './nodes.ts';

export const ADDED_IMPORT = defineRepair('added-import', {
  what: 'Imports a type that a repair names.',
  why: 'The annotation must mean the same in this file.',
  before: "type Sides = { ['left' | 'right']: number };\nconst margins: Sides = {};",
  after:
    "import type { Dictionary } from './flowshift-helpers.js';\n\ntype Sides = Dictionary<'left' | 'right', number>;\nconst margins: Sides = {};",
});

const withoutExtension = (file: string): string => file.replace(/(\.d)?\.[cm]?[jt]sx?$/, '');

const isImport = (statement: ts.Node): boolean =>
  ts.isImportDeclaration(statement) || ts.isImportEqualsDeclaration(statement);

function importedNames(declaration: ts.ImportDeclaration): ts.Node[] {
  const clause = declaration.importClause;
  const bindings = clause?.namedBindings;
  return [
    ...(clause?.name ? [clause.name] : []),
    ...(bindings && ts.isNamedImports(bindings) ? bindings.elements.map((element) => element.name) : []),
  ];
}

/** The module that an import names: an absolute path without extension, or a package. */
export function importedModule(declaration: ts.ImportDeclaration): string {
  const { text } = declaration.moduleSpecifier as ts.StringLiteral;
  return text.startsWith('.')
    ? withoutExtension(path.resolve(path.dirname(declaration.getSourceFile().fileName), text))
    : text;
}

/** Where an import gives each name a line, so do the new names. */
function joinedEdit(declaration: ts.ImportDeclaration, names: readonly string[]): TextEdit {
  const { text } = declaration.getSourceFile();
  const last = importedNames(declaration).at(-1)!.parent;
  const isOnItsOwnLine = text.slice(last.pos, last.getStart()).includes('\n');
  const gap = isOnItsOwnLine ? lineBreakOf(text) + indentAt(text, last.getStart()) : ' ';
  const comment = /^,[ \t]*\/\/[^\r\n]*/.exec(text.slice(last.end, declaration.end))?.[0];
  if (comment) return insert(last.end + comment.length, names.map((name) => `${gap}${name},`).join(''));
  return insert(last.end, names.map((name) => `,${gap}${name}`).join(''));
}

function listsTypes(declaration: ts.ImportDeclaration): boolean {
  const bindings = declaration.importClause?.namedBindings;
  return (
    importsTypesOnly(declaration) &&
    bindings !== undefined &&
    ts.isNamedImports(bindings) &&
    bindings.elements.length > 0
  );
}

const isDirective = (statement: ts.Node): boolean =>
  ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);

/** Adds type imports in the file's own style, joining an `import type { … }` of the same module where there is one. */
export function importEdits(file: ts.SourceFile, wanted: readonly TypeImport[]): TextEdit[] {
  if (wanted.length === 0) return [];
  const declarations = file.statements.filter(ts.isImportDeclaration);
  const present = new Set(declarations.flatMap(importedNames).map((name) => name.getText()));
  const missing = [
    ...new Map(
      wanted.filter(({ name, replaces }) => replaces || !present.has(name)).map((item) => [item.name, item]),
    ).values(),
  ];
  const quote = /(?:from |require\()(["'])/.exec(file.text)?.[1] ?? "'";
  const pad = /^import (type )?\{\S/m.test(file.text) ? '' : ' ';
  const usesExtensions = /from ['"]\.[^'"]*\.js['"]/.test(file.text.replace(/.*flowshift-helpers.*/, ''));
  const edits: TextEdit[] = [];
  const statements: string[] = [];

  for (const from of new Set(missing.map((item) => item.from))) {
    const items = missing.filter((item) => item.from === from);
    const module = path.isAbsolute(from) ? withoutExtension(from) : from;
    const specifier = path.isAbsolute(from)
      ? specifierBetween(file.fileName, module) + (usesExtensions || from.endsWith('.d.ts') ? '.js' : '')
      : from;
    const source = `from ${quote}${specifier}${quote};`;
    statements.push(...items.filter((item) => item.isDefault).map(({ name }) => `import type ${name} ${source}`));
    const names = items
      .filter((item) => !item.isDefault)
      .map(({ name }) => name)
      .join(', ');
    const joined = declarations.find((other) => importedModule(other) === module && listsTypes(other));
    if (names && joined) edits.push(joinedEdit(joined, names.split(', ')));
    else if (names) statements.push(`import type {${pad}${names}${pad}} ${source}`);
  }
  if (statements.length === 0) return edits;
  const lineBreak = lineBreakOf(file.text);
  const last = file.statements.findLast(
    (statement, index) => isImport(statement) || (index === 0 && isDirective(statement)),
  );
  if (last)
    return [
      ...edits,
      insert(
        last.end + /^[ \t]*\/\/[^\r\n]*|/.exec(file.text.slice(last.end, last.end + 300))![0].length,
        statements.map((statement) => lineBreak + statement).join(''),
      ),
    ];
  // Below a shebang and a header, but above the comments that touch the first statement.
  const header = /^(?:#!.*\n)?(?:[^]*\n[ \t]*\r?\n)?/.exec(file.text.slice(0, file.statements[0].getStart()))![0];
  const first = file.statements[0].getStart();
  const endsInComment = header.split('/*').length > header.split('*/').length;
  const offset = endsInComment || HOLDS_PRAGMA.test(file.text.slice(header.length, first)) ? first : header.length;
  return [...edits, insert(offset, statements.join(lineBreak) + lineBreak + lineBreak)];
}
