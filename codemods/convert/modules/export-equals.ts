import { defineConversion } from '../../catalogue/define.ts';
import type { Conversion } from '../conversion.ts';
import { listIn, type Node } from '../syntax/node.ts';
import { isFunction } from '../syntax/tree.ts';

export const COMMONJS = defineConversion('commonjs', {
  what: 'Types `require` and `module.exports`.',
  why: 'As plain calls they are `any` to TypeScript. These forms compile to the same code.',
  before: "const path = require('path');\nconst { EOL } = require('os');\nmodule.exports = path.sep + EOL;",
  after:
    "import path = require('path');\nconst { EOL }: typeof import('os') = require('os');\nexport = path.sep + EOL;",
});

const DOES_NOT_RUN = /^(Declare|TypeAlias|OpaqueType|Interface|Empty)/;

/** Whether the statement `module.exports = …` runs at the same moment once it is `export = …`. */
export function takesExportEquals(statement: Node, { dialect, file }: Conversion): boolean {
  if (dialect.exportEquals !== 'last') return dialect.exportEquals === 'anywhere';
  const later = listIn(file.program).slice(listIn(file.program).indexOf(statement) + 1);
  return later.every((other) => DOES_NOT_RUN.test(other.type) || other.exportKind === 'type' || isFunction(other));
}

/**
 * Where TypeScript allows no other export beside `export = Name`, the types are exported by a namespace of that name.
 */
export function gatherExportedTypes(statement: Node, conversion: Conversion): void {
  const { source, scopes, file, dialect } = conversion;
  const { name } = statement.expression.right;
  const exports = listIn(file.program).filter(({ exportKind }) => exportKind === 'type');
  if (dialect.exportsTypesBesideExportEquals || exports.length === 0 || name === undefined) return;
  const canMerge = /^(class|function|variable)$/.test(scopes.lookup(name, statement)?.kind ?? '');
  if (!canMerge || !exports.every(({ declaration }) => declaration && declaration.id.name !== name)) return;

  for (const { range } of exports) conversion.remove(COMMONJS, source.word('export', range[0]));
  const names = exports.map(({ declaration }) => declaration.id.name).join(', ');
  const newLine = conversion.newLine(statement.range[0]);
  const namespace = [`declare namespace ${name} {`, `${conversion.indent}export type { ${names} };`, '}'];
  conversion.append(COMMONJS, statement.range[0], namespace.join(newLine) + newLine);
}
