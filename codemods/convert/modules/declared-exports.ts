import { defineConversion, defineWarning } from '../../catalogue/define.ts';
import { isInAmbientBlock, type Conversion, type Visitor } from '../conversion.ts';
import type { Node } from '../syntax/node.ts';
import { implementationOf } from '../values/overloads.ts';
import { assignsModuleExports, exportsValues } from './commonjs.ts';

export const DECLARATION = defineConversion('declaration', {
  what: 'Rewrites `declare` statements.',
  why: 'TypeScript orders the keywords differently, and exports a value only by name.',
  before: 'declare export function total(): number;\ndeclare export default string;',
  after:
    'export declare function total(): number;\ndeclare const defaultExport: string;\nexport default defaultExport;',
});

const DECLARED_EXPORT = defineWarning('declared-export', {
  what: 'A declared export stands beside run-time code, and became a type-only export.',
  why: 'Exporting it as a value would add code that reads a variable which does not exist.',
  todo: 'Move the declarations to a `.js.flow` file before migrating, or to a `.d.ts` file after.',
  before: 'declare export default string;\nconsole.log(1);',
  after: 'declare export default string;',
});

const TYPE_ONLY =
  'beside run-time code this export can only be a type; move it to a declaration file to use it as a value';

export const declareExport: Visitor = (node, conversion) => {
  const { source } = conversion;
  const declaration: Node | null = node.declaration;
  if (declaration?.type === 'DeclareFunction' && implementationOf(declaration)) return;
  if (node.default) return declareDefault(node, declaration!, conversion);
  const keywords = [node.range[0], source.word('export', node.range[0])[1]] as const;
  if (!declaration) {
    if (!conversion.isAmbient(node)) conversion.warn(DECLARED_EXPORT, node, TYPE_ONLY);
    return conversion.replace(DECLARATION, keywords, conversion.isAmbient(node) ? 'export ' : 'export type ');
  }
  const needsDeclare = !isInAmbientBlock(node) && !/TypeAlias$|OpaqueType$|Interface/.test(declaration.type);
  conversion.replace(DECLARATION, keywords, needsDeclare ? 'export declare ' : 'export ');
};

const declareKeyword = (node: Node): string => (isInAmbientBlock(node) ? '' : 'declare ');

/** The name in `typeof name`, which can be exported as it is. */
const queriedName = (type: Node): string | undefined =>
  type.type === 'TypeofTypeAnnotation' && !type.typeArguments ? type.argument.name : undefined;

/** Ends a statement and starts another below it. */
export function appendStatement(after: Node, statement: string, conversion: Conversion): void {
  const semicolon =
    conversion.source.text[after.range[1] - 1] === ';' ||
    /^Declare(Class|Enum)$/.test((after.declaration ?? after).type)
      ? ''
      : ';';
  conversion.append(DECLARATION, after.range[1], `${semicolon}${conversion.newLine(after.range[0])}${statement}`);
}

function declareDefault(node: Node, declaration: Node, conversion: Conversion): void {
  const isAmbient = conversion.isAmbient(node);
  const keywords = [node.range[0], conversion.source.word('default', node.range[0])[1]] as const;
  const isNamed = declaration.type.startsWith('Declare');
  if (isAmbient && isNamed && declaration.type !== 'DeclareEnum')
    return conversion.replace(DECLARATION, keywords, 'export default ');
  const queried = queriedName(declaration);
  if (isAmbient && queried) return conversion.replace(DECLARATION, node.range, `export default ${queried};`);

  if (isNamed && !declaration.id)
    return conversion.refuse(node, 'beside run-time code, a declared default needs a name');
  const name = isNamed ? declaration.id.name : conversion.scopes.unusedName('defaultExport');
  conversion.replace(DECLARATION, keywords, declareKeyword(node) + (isNamed ? '' : `const ${name}: `));
  appendStatement(node, isAmbient ? `export default ${name};` : `export type { ${name} as default };`, conversion);
  if (!isAmbient) conversion.warn(DECLARED_EXPORT, node, TYPE_ONLY);
}

export const declareModuleExports: Visitor = (node, conversion) => {
  const keywords = [node.range[0], node.typeAnnotation.range[0]] as const;
  if (!conversion.isAmbient(node)) {
    // `export =` would assign at run time.
    const { program } = conversion.file;
    if (!assignsModuleExports(program) && !exportsValues(program)) conversion.warn(DECLARED_EXPORT, node, TYPE_ONLY);
    return conversion.replace(
      DECLARATION,
      [keywords[0], keywords[1] + 1],
      `export type ${conversion.scopes.unusedName('ModuleExports')} =`,
    );
  }
  const queried = queriedName(node.typeAnnotation.typeAnnotation);
  if (queried) return conversion.replace(DECLARATION, node.range, `export = ${queried};`);
  const name = conversion.scopes.unusedName('moduleExports');
  conversion.replace(DECLARATION, keywords, `${declareKeyword(node)}const ${name}`);
  appendStatement(node, `export = ${name};`, conversion);
};
