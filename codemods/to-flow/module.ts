// A .d.ts file, read as what it declares, imports and exports.
import { parseSync, type Declaration, type Node, type Program } from 'oxc-parser';

export interface Import {
  source: string;
  /** The name in its own module; `*` for a namespace, and `=` for what `require` gives. */
  imported: string;
  kind: 'type' | 'typeof' | 'value';
}

export interface Export {
  /** The name in this module, or in `source`; `*` for all of that. */
  local: string;
  exported: string;
  source?: string;
  isType: boolean;
}

export interface DeclaredModule {
  text: string;
  /** Overloads and merged declarations share a name. */
  declarations: Map<string, Declaration[]>;
  imports: Map<string, Import>;
  exports: Export[];
  /** The name in `export = name`. */
  assigned?: string;
}

/** Stands for a default export that has no name. */
const UNNAMED = '_default';

export const nameOf = (node: Node): string => {
  if (node.type === 'Identifier') return node.name;
  return node.type === 'Literal' ? String(node.value) : '';
};

export const parseDeclarations = (text: string): Program =>
  parseSync('module.d.ts', text, { preserveParens: false }).program;

/** Adds a declaration under its names, and returns them. */
function declare(node: Declaration, { declarations, imports }: DeclaredModule): string[] {
  if (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference') {
    imports.set(node.id.name, { source: node.moduleReference.expression.value, imported: '=', kind: 'value' });
    return [node.id.name];
  }
  if (node.type === 'TSModuleDeclaration' && (node.global || node.id.type !== 'Identifier')) return [];
  const named: [string, Declaration][] =
    node.type === 'VariableDeclaration'
      ? node.declarations.map((one) => [nameOf(one.id), { ...node, declarations: [one] }])
      : [[node.id ? nameOf(node.id) : UNNAMED, node]];
  for (const [name, one] of named) declarations.set(name, [...(declarations.get(name) ?? []), one]);
  return named.map(([name]) => name);
}

function readExport(statement: Node, module: DeclaredModule): void {
  const add = (local: string, exported: string, source?: string, isType = false): void => {
    const isKnown = module.exports.some((other) => other.exported === exported && other.source === source);
    if (!isKnown) module.exports.push({ local, exported, source, isType });
  };
  if (statement.type === 'ExportAllDeclaration') {
    add('*', statement.exported ? nameOf(statement.exported) : '*', statement.source.value);
  } else if (statement.type === 'ExportDefaultDeclaration') {
    const { declaration } = statement;
    const isDeclared = /Declaration$|^TSDeclareFunction$/.test(declaration.type);
    add(isDeclared ? declare(declaration as Declaration, module)[0] : nameOf(declaration), 'default');
  } else if (statement.type === 'ExportNamedDeclaration') {
    for (const name of statement.declaration ? declare(statement.declaration, module) : []) add(name, name);
    for (const { local, exported, exportKind } of statement.specifiers) {
      const isType = exportKind === 'type' || statement.exportKind === 'type';
      add(nameOf(local), nameOf(exported), statement.source?.value, isType);
    }
  }
}

function readStatement(statement: Node, module: DeclaredModule): void {
  if (statement.type === 'ImportDeclaration') {
    for (const specifier of statement.specifiers) {
      const isNamed = specifier.type === 'ImportSpecifier';
      const whole = specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
      const isType = statement.importKind === 'type' || (isNamed && specifier.importKind === 'type');
      module.imports.set(specifier.local.name, {
        source: statement.source.value,
        imported: isNamed ? nameOf(specifier.imported) : whole,
        kind: isType ? 'type' : 'value',
      });
    }
  } else if (statement.type === 'TSExportAssignment') module.assigned = nameOf(statement.expression);
  else if (statement.type.startsWith('Export')) readExport(statement, module);
  else if (/Declaration$|^TSDeclareFunction$/.test(statement.type)) declare(statement as Declaration, module);
}

/** The types in a namespace that is merged with `export = name` are, to Flow, the module's own. */
function hoistAssignedTypes(module: DeclaredModule): void {
  const merged = module.declarations.get(module.assigned ?? '') ?? [];
  const holdsValues = (statement: Node): boolean =>
    /^(Variable|Class)Declaration$|^TSDeclareFunction$/.test(
      (statement.type === 'ExportNamedDeclaration' ? (statement.declaration ?? statement) : statement).type,
    );
  for (const namespace of merged.filter((node) => node.type === 'TSModuleDeclaration')) {
    const statements = namespace.body?.body ?? [];
    for (const statement of statements.filter((inner) => !holdsValues(inner))) {
      if (statement.type.startsWith('Export')) readExport(statement, module);
      else readExport({ type: 'ExportNamedDeclaration', declaration: statement, specifiers: [] } as never, module);
    }
    if (!statements.some(holdsValues)) merged.splice(merged.indexOf(namespace), 1);
  }
}

export function readModule(text: string): DeclaredModule {
  const module: DeclaredModule = { text, declarations: new Map(), imports: new Map(), exports: [] };
  const { body } = parseDeclarations(text);
  for (const statement of body) readStatement(statement, module);
  // Without an export list or a default, a declaration file exports all that it declares.
  const listsExports = body.some(
    (statement) =>
      /^(TSExportAssignment|ExportAllDeclaration)$/.test(statement.type) ||
      (statement.type === 'ExportNamedDeclaration' && !statement.declaration) ||
      (statement.type === 'ExportDefaultDeclaration' && statement.declaration.type === 'Identifier'),
  );
  const unlisted = [...module.declarations.keys()].filter(
    (name) => !module.exports.some(({ local }) => local === name),
  );
  if (!listsExports) module.exports.push(...unlisted.map((name) => ({ local: name, exported: name, isType: false })));
  hoistAssignedTypes(module);
  return module;
}
