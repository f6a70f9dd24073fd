import { ASSET } from '../../../project/imports.ts';
import { defineWarning } from '../../catalogue/define.ts';
import type { Conversion } from '../conversion.ts';
import { listIn, stringOf, type Node } from '../syntax/node.ts';
import { findAll, isFunction, requiredModule } from '../syntax/tree.ts';
import { parameterType } from '../values/parameters.ts';
import { COMMONJS, gatherExportedTypes, takesExportEquals } from './export-equals.ts';
import { importsOnlyTypes } from './imports.ts';

export const UNTYPED_EXPORTS = defineWarning('untyped-exports', {
  what: 'TypeScript cannot see what a CommonJS module exports.',
  why: 'Only one top-level `module.exports = …`, or `exports.name = …` with a visible type, can be typed without new run-time code.',
  todo: 'Assign `module.exports` once, at the top level.',
  before: 'if (Math.random()) module.exports = 1;\nelse module.exports = 2;',
  after: 'module.exports = Math.random() ? 1 : 2;',
});

function typedModule(call: Node | null, conversion: Conversion): Node | undefined {
  const module = requiredModule(call);
  const binding = module && conversion.scopes.lookup('require', call!);
  const needsType = !binding && !conversion.file.options.staysJavaScript;
  return module && needsType && !ASSET.test(stringOf(module)) ? module : undefined;
}

/** Whether a declarator is a whole top-level `const x = require('x')`. */
export function becomesImportEquals(declarator: Node, conversion: Conversion): boolean {
  if (declarator.type !== 'VariableDeclarator' || !typedModule(declarator.init, conversion)) return false;
  if (!conversion.dialect.takesImportEquals || isEsModule(conversion.file.program)) return false;
  const { id, parent: declaration } = declarator;
  if (
    id.type !== 'Identifier' ||
    id.typeAnnotation ||
    declaration.declarations.length > 1 ||
    declaration.parent.type !== 'Program'
  )
    return false;
  if (
    conversion.source.isParenthesized(declarator.init.range) ||
    declarator.init.range[1] !== declarator.init.arguments[0].range[1] + 1
  )
    return false;
  return (
    declaration.kind === 'const' ||
    !(conversion.scopes.reassigned.has(id.name) || conversion.scopes.lookup(id.name, declaration)?.isRedeclared)
  );
}

/**
 * To TypeScript a `require` call gives `any`. Each form here brings the module's types in and compiles to the same
 * call.
 */
export function typeRequire(call: Node, conversion: Conversion): void {
  const module = typedModule(call, conversion);
  const { parent } = call;
  if (!module || /^(ExpressionStatement|TypeCastExpression|AsExpression)$/.test(parent.type)) return;
  const type = `typeof import(${module.raw})`;
  if (becomesImportEquals(parent, conversion)) {
    const [start] = parent.parent.range;
    conversion.replace(COMMONJS, [start, start + parent.parent.kind.length], 'import');
  } else if (parent.type === 'VariableDeclarator') {
    if (!parent.id.typeAnnotation) conversion.append(COMMONJS, parent.id.range[1], `: ${type}`);
  } else if (
    parent.type === 'MemberExpression' &&
    parent.object === call &&
    takesAnnotation(parent.parent) &&
    !parent.computed
  ) {
    conversion.append(COMMONJS, parent.parent.id.range[1], `: ${type}.${parent.property.name}`);
  } else if (/^(ReturnStatement|AssignmentExpression|Property)$/.test(parent.type)) {
    conversion.append(COMMONJS, call.range[1], ` as ${type}`);
  } else if (!opensStatementAfterOpenLine(call, conversion)) conversion.wrap(COMMONJS, call.range, '(', ` as ${type})`);
}

const takesAnnotation = (node: Node): boolean => node.type === 'VariableDeclarator' && !node.id.typeAnnotation;

function endsInBlock(statement: Node): boolean {
  if (statement.type === 'IfStatement') return endsInBlock((statement.alternate ?? statement.consequent) as Node);
  if (/^(For\w*|While)Statement$/.test(statement.type)) return endsInBlock(statement.body as Node);
  return /^(Try|Switch|Block)Statement$|^(Function|Class)Declaration$/.test(statement.type);
}

/** In code without semicolons, a line that opens with `(` would call the line above. */
function opensStatementAfterOpenLine({ range, parent }: Node, { source }: Conversion): boolean {
  let node = parent;
  while (node.type !== 'ExpressionStatement' && node.parent && node.range[0] === range[0]) node = node.parent;
  const opensStatement = node.type === 'ExpressionStatement' && node.range[0] === range[0];
  const siblings: unknown = node.parent?.body ?? node.parent?.consequent;
  const before: Node | undefined =
    opensStatement && Array.isArray(siblings) ? siblings[siblings.indexOf(node) - 1] : undefined;
  return before !== undefined && source.text[before.range[1] - 1] !== ';' && !endsInBlock(before);
}

const isModuleExports = (node: Node): boolean =>
  node.type === 'MemberExpression' &&
  node.object.name === 'module' &&
  node.property.name === 'exports' &&
  !node.computed;

const assignmentIn = (statement: Node): Node | undefined =>
  statement.expression?.operator === '=' ? statement.expression : undefined;

export const exportsValues = (program: Node): boolean =>
  listIn(program).some(
    (statement: Node) =>
      /^Export(Named|Default|All)Declaration$/.test(statement.type) && statement.exportKind !== 'type',
  );

const isEsModule = (program: Node): boolean =>
  exportsValues(program) ||
  listIn(program).some((statement: Node) => statement.type === 'ImportDeclaration' && !importsOnlyTypes(statement));

export const assignsModuleExports = (program: Node): boolean =>
  listIn(program).some((statement: Node) => isModuleExports(assignmentIn(statement)?.left ?? statement));

/** Makes what a CommonJS module exports visible to TypeScript. */
export function typeExports(program: Node, conversion: Conversion): void {
  if (
    !/module\.exports|\bexports[.[]/.test(conversion.source.text) ||
    exportsValues(program) ||
    conversion.file.options.staysJavaScript ||
    conversion.file.isDeclarationFile
  )
    return;
  const isExportsObject = (node: Node): boolean =>
    isModuleExports(node)
      ? !conversion.scopes.lookup('module', node)
      : node.name === 'exports' && node.parent.object === node && !conversion.scopes.lookup('exports', node);
  const uses = findAll(program, isExportsObject);
  const atTop = (node: Node): boolean =>
    node.parent.left === node && node.parent.operator === '=' && node.parent.parent.parent === program;
  const replacements = uses.filter((use) => use.parent.left === use);
  const isOnlyAssignment = uses.length === 1 && replacements.length === 1 && atTop(uses[0]);
  if (isOnlyAssignment && takesExportEquals(uses[0].parent.parent, conversion)) {
    conversion.replace(COMMONJS, uses[0].range, 'export');
    return gatherExportedTypes(uses[0].parent.parent, conversion);
  }

  const members =
    replacements.length === 0
      ? uses.map((use) => use.parent).filter((member) => atTop(member) && !member.computed)
      : [];
  const names = members.map((member) => member.property.name);
  const untyped = members.filter(
    (member, index) => names.indexOf(names[index]) === index && !declareExport(member, conversion),
  );
  const [first] = [...replacements, ...untyped];
  const advice =
    conversion.dialect.exportEquals === 'never' ? 'an ES export' : 'one `module.exports = …` at the end of the file';
  if (first) conversion.warn(UNTYPED_EXPORTS, first, `TypeScript cannot see this export; ${advice} would be typed`);
}

/** Declares the type of `exports.name = value` beside it, where the syntax shows that type. */
function declareExport(member: Node, conversion: Conversion): boolean {
  const { name } = member.property;
  const value: Node = member.parent.right;
  const statement = member.parent.parent;
  const type = writtenType(value, conversion);
  const isTaken = conversion.scopes.lookup(name, statement) !== undefined || name === 'default';
  // To a compiler that takes no `export =`, any `export` makes the file an ES module.
  if (!type || isTaken || conversion.dialect.exportEquals === 'never') return false;
  conversion.prepend(
    COMMONJS,
    statement.range[0],
    `export declare const ${name}: ${type};${conversion.newLine(statement.range[0])}`,
  );
  return true;
}

function writtenType(value: Node, conversion: Conversion): string | undefined {
  if (value.type === 'Identifier') return `typeof ${value.name}`;
  if (value.type === 'Literal') return /^(string|number|boolean)$/.exec(typeof value.value)?.[0];
  if (value.type === 'TypeCastExpression') return conversion.render(value.typeAnnotation.typeAnnotation).text;
  const parameters: Node[] = value.params ?? [];
  if (
    !isFunction(value) ||
    !value.returnType ||
    value.predicate ||
    !parameters.every((parameter) => parameter.type === 'Identifier' && parameterType(parameter))
  )
    return undefined;
  const generics = value.typeParameters ? conversion.text(value.typeParameters) : '';
  const list = parameters.map((parameter) => conversion.text(parameter)).join(', ');
  return `${generics}(${list}) => ${conversion.text(value.returnType.typeAnnotation)}`;
}
