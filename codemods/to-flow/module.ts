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
  /** For what a namespace declares, which goes by `Outer$inner`: the namespaces around it, innermost first. */
  scopes: Map<string, string[]>;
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

const isDeclaration = ({ type }: Node): boolean => /Declaration$|^TSDeclareFunction$/.test(type);

export const isTypeDeclaration = ({ type }: Declaration): boolean => /^TS(TypeAlias|Interface)Declaration$/.test(type);

/** Adds a declaration under its names, and returns them. */
function declare(
  node: Declaration,
  { declarations, imports }: Pick<DeclaredModule, 'declarations' | 'imports'>,
): string[] {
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
    add(isDeclaration(declaration) ? declare(declaration as Declaration, module)[0] : nameOf(declaration), 'default');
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
  else if (isDeclaration(statement)) declare(statement as Declaration, module);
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

export const memberName = (namespace: string, member: string): string => `${namespace}$${member}`;

/** What the namespaces among these declarations declare, by its own name. */
export function namespaceContents(nodes: readonly Declaration[]): Map<string, Declaration[]> {
  const contents = { declarations: new Map<string, Declaration[]>(), imports: new Map<string, Import>() };
  for (const namespace of nodes.filter((node) => node.type === 'TSModuleDeclaration'))
    for (const statement of namespace.body?.body ?? []) {
      const inner = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
      if (inner && isDeclaration(inner)) declare(inner as Declaration, contents);
    }
  return contents.declarations;
}

/** Flow's declarations have no namespaces, so the contents of each stand beside it. */
function flattenNamespaces(named: Map<string, Declaration[]>, outer: string[], module: DeclaredModule): void {
  for (const [namespace, nodes] of named) {
    const scope = [namespace, ...outer];
    const contents = new Map([...namespaceContents(nodes)].map(([name, own]) => [memberName(namespace, name), own]));
    for (const [name, own] of contents) {
      module.declarations.set(name, own);
      module.scopes.set(name, scope);
    }
    flattenNamespaces(contents, scope, module);
  }
}

/** The declaration that a path such as `Geo.Point` starts with, as seen from `scope`, and the steps that are left. */
export function resolve(
  path: readonly string[],
  scope: readonly string[],
  { declarations }: DeclaredModule,
): { name: string; rest: string[] } | undefined {
  const [root, ...rest] = path;
  let name = [...scope.map((namespace) => memberName(namespace, root)), root].find((one) => declarations.has(one));
  while (name && rest.length > 0 && declarations.has(memberName(name, rest[0]))) name = memberName(name, rest.shift()!);
  return name ? { name, rest } : undefined;
}

/** Whether a name is a variable or a function, and a type too. */
export const sharesName = (nodes: readonly Declaration[]): boolean =>
  nodes.some(isTypeDeclaration) && nodes.some(({ type }) => /^(VariableDeclaration|TSDeclareFunction)$/.test(type));

/** The name of such a type, for a Flow that takes a name for only one of the two. */
export const typeName = (name: string): string => memberName(name, 'Type');

export function readModule(text: string): DeclaredModule {
  const module: DeclaredModule = { text, declarations: new Map(), scopes: new Map(), imports: new Map(), exports: [] };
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
  flattenNamespaces(new Map(module.declarations), [], module);
  return module;
}
