import { HOLDS_PRAGMA } from '../../../project/header.ts';
import { defineConversion } from '../../catalogue/define.ts';
import type { Conversion, Visitor } from '../conversion.ts';
import { listIn, stringOf, type Node } from '../syntax/node.ts';
import { REACT_TYPE, isFlowOnlyReactName, renamedReactType } from '../types/react.ts';
import { LIBDEF } from './libdef.ts';

export const TYPE_IMPORT = defineConversion('type-import', {
  what: 'Makes an import of types only an `import type`.',
  why: 'It must load nothing at run time.',
  before: "import { type ComponentType } from 'react';",
  after: "import type { ComponentType } from 'react';",
});

export const IMPORT_TYPEOF = defineConversion('import-typeof', {
  what: 'Turns `import typeof` into a type import and `typeof` at each use.',
  why: 'TypeScript has no such import.',
  before: "import typeof { version as Version } from 'react';\nlet current: Version;",
  after: "import type { version as Version } from 'react';\nlet current: typeof Version;",
});

export const HELPER_IMPORT = defineConversion('helper-import', {
  what: 'Imports the helper types, or the React namespace, that the converted types use.',
  why: 'Helper types live in one generated file, `flowshift-helpers.d.ts`.',
  before: 'type Row = { cell: React$Node };',
  after: "import type * as React from 'react';\ntype Row = { cell: React.ReactNode };",
});

export const importKindOf = (specifier: Node): 'value' | 'type' | 'typeof' =>
  specifier.parent.importKind === 'value' ? (specifier.importKind ?? 'value') : specifier.parent.importKind;

/** `import { type A } from 'a'` loads nothing: Flow's compilers erase the whole statement. */
export const importsOnlyTypes = (declaration: Node): boolean =>
  declaration.importKind !== 'value' ||
  (declaration.specifiers.length > 0 &&
    declaration.specifiers.every((specifier: Node) => specifier.importKind?.startsWith('type')));

export const importDeclaration: Visitor = (node, conversion) => {
  const { source } = conversion;
  if (conversion.file.options.role === 'libdef' && node.parent.type === 'Program')
    return conversion.removeWhole(LIBDEF, node.range);
  // In a library definition React's types go by the global namespace.
  const isReactInLibdef = conversion.file.options.role === 'libdef' && /^[rR]eact$/.test(stringOf(node.source));
  const stale = node.specifiers.filter(({ imported }) => isReactInLibdef && isFlowOnlyReactName(imported?.name ?? ''));
  if (stale.length > 0 && stale.length === node.specifiers.length)
    return conversion.removeWhole(REACT_TYPE, node.range);
  const specifiers = node.specifiers.filter((named) => !stale.includes(named) && conversion.text(named) !== '');
  for (const { range } of stale) conversion.removeWhole(REACT_TYPE, source.withSeparator(range));
  const isTypeOnly = importsOnlyTypes(node);
  const afterKeyword = node.range[0] + 'import'.length;
  if (node.importKind === 'typeof') conversion.replace(IMPORT_TYPEOF, source.word('typeof', afterKeyword), 'type ');
  if (node.importKind === 'value' && isTypeOnly) conversion.append(TYPE_IMPORT, afterKeyword, ' type');

  for (const specifier of specifiers) {
    if (importKindOf(specifier) === 'typeof' && conversion.scopes.exported.has(specifier.local.name))
      aliasTypeof(specifier, conversion);
    if (!specifier.importKind?.startsWith('type')) continue;
    const keyword = source.word(specifier.importKind, specifier.range[0]);
    if (isTypeOnly) conversion.remove(TYPE_IMPORT, keyword);
    else if (specifier.importKind === 'typeof') conversion.replace(IMPORT_TYPEOF, keyword, 'type ');
  }
  if (isTypeOnly && specifiers.length > 1 && specifiers[0].type === 'ImportDefaultSpecifier')
    moveDefaultIntoBraces(node, conversion);
  if (isTypeOnly && stringOf(node.source).endsWith('.js.flow'))
    conversion.remove(TYPE_IMPORT, [node.source.range[1] - '.flow'.length - 1, node.source.range[1] - 1]);
};

/** A `typeof` import that is exported again must be a type under its own name. */
function aliasTypeof(specifier: Node, conversion: Conversion): void {
  const { name, range } = specifier.local;
  const value = conversion.scopes.unusedName(`${name}Value`);
  conversion.replace(IMPORT_TYPEOF, range, specifier.imported?.range[0] === range[0] ? `${name} as ${value}` : value);
  conversion.append(
    IMPORT_TYPEOF,
    specifier.parent.range[1],
    `${conversion.newLine(specifier.parent.range[0])}type ${name} = typeof ${value};`,
  );
}

/** A type-only import may have a default or named bindings, not both. */
function moveDefaultIntoBraces(node: Node, conversion: Conversion): void {
  const { source } = conversion;
  const [first, second] = node.specifiers;
  const name = conversion.text(first);
  if (second.type === 'ImportNamespaceSpecifier') {
    conversion.remove(TYPE_IMPORT, [first.range[0], second.range[0]]);
    return conversion.append(
      TYPE_IMPORT,
      node.range[1],
      `${conversion.newLine(node.range[0])}import type ${name} from ${node.source.raw};`,
    );
  }
  const brace = source.find('{', first.range[1]);
  const gap = /^\s*/.exec(source.slice([brace + 1, second.range[0]]))![0];
  conversion.replace(TYPE_IMPORT, [first.range[0], brace + 1], `{${gap}default as ${name},${gap ? '' : ' '}`);
}

/** Swaps Flow's React type names for the ones that the file's converted types use. Runs last, when those are known. */
export function finishReactImports(conversion: Conversion): void {
  const { source, file } = conversion;
  const pending = new Set(file.react.names);
  for (const declaration of listIn(file.program)) {
    if (
      declaration.type !== 'ImportDeclaration' ||
      !/^[rR]eact$/.test(stringOf(declaration.source)) ||
      file.options.role === 'libdef'
    )
      continue;
    const stale: Node[] = declaration.specifiers.filter(
      (specifier: Node) => isFlowOnlyReactName(specifier.imported?.name ?? '') && importKindOf(specifier) === 'type',
    );
    const keyword = importsOnlyTypes(declaration) ? '' : 'type ';
    const isAllStale =
      stale.length > 0 &&
      stale.length === declaration.specifiers.length &&
      !stale.some(({ local }) => conversion.scopes.exported.has(local.name));
    if (isAllStale && pending.size === 0) {
      conversion.removeWhole(REACT_TYPE, declaration.range);
      continue;
    }
    for (const specifier of stale) {
      const renamed = renamedReactType(specifier.imported.name);
      const kept =
        renamed && conversion.scopes.exported.has(specifier.local.name)
          ? [`${renamed} as ${specifier.local.name}`]
          : [];
      // The new names take the last place, so that each specifier that goes takes its own comma along.
      const isLast = specifier === stale.at(-1);
      const names = [...kept, ...(isLast ? pending : [])].map((name) => keyword + name);
      if (isLast) pending.clear();
      if (names.length > 0) conversion.replace(REACT_TYPE, specifier.range, names.join(', '));
      else conversion.removeWhole(REACT_TYPE, source.withSeparator(specifier.range));
    }
  }
}

export const exportDeclaration: Visitor = (node, conversion) => {
  if (node.exportKind !== 'type' || stringOf(node.source) !== 'react') return;
  for (const { local, exported, range } of node.specifiers ?? []) {
    const renamed = renamedReactType(local.name);
    if (renamed) conversion.replace(REACT_TYPE, range, `${renamed} as ${exported.name}`);
  }
};

/** Adds type imports below the file's own, or above its first statement. */
export function addImports(statements: readonly string[], conversion: Conversion): void {
  if (statements.length === 0) return;
  const { source, file } = conversion;
  const body = listIn(file.program);
  const opensFile = body.findIndex((statement) => statement.type !== 'ImportDeclaration' && !statement.directive);
  const last = body[(opensFile < 0 ? body.length : opensFile) - 1];
  const lineBreak = conversion.newLine(0).replace(/[ \t]+$/, '');
  const lines = statements.map((statement) => statement + lineBreak).join('');
  const lineEnd = last && /^[ \t]*(\/\/.*)?\r?\n/.exec(source.text.slice(last.range[1], body[opensFile]?.range[0]));
  if (lineEnd) return conversion.append(HELPER_IMPORT, last.range[1] + lineEnd[0].length, lines);
  if (last) return conversion.append(HELPER_IMPORT, last.range[1], lineBreak + lines);
  // The comments that touch the first statement belong to it, unless they hold a pragma.
  let start = body[0].range[0];
  for (const { range, value } of source.commentsIn([0, start]).toReversed()) {
    if (/\n\s*\n/.test(source.slice([range[1], start])) || HOLDS_PRAGMA.test(value)) break;
    start = range[0];
  }
  conversion.prepend(HELPER_IMPORT, start, lines);
}
