import type { Diagnostic, RuleUse } from '../../project/changes.ts';
import { lineBreakOf, Lines, type Position } from '../../project/lines.ts';
import { groupBy } from '../../support/group-by.ts';
import { DEFAULT_DIALECT } from '../../toolchain/dialect.ts';
import { COMMENT_TYPE, COMMENT_CODE, uncommentTypes } from './comment-types.ts';
import { Conversion, type FileState, type OpaqueType } from './conversion.ts';
import { erasedRanges, type Erased } from './erased.ts';
import { helperDeclaration } from './helper-types.ts';
import { TYPE_IMPORT, addImports, finishReactImports } from './modules/imports.ts';
import { giveWayToInstalledTypes, libdefGlobalsUsed } from './modules/libdef.ts';
import type { ConvertOptions } from './options.ts';
import { removePragma } from './pragma.ts';
import { fixAsRanges } from './syntax/as-ranges.ts';
import { JAVASCRIPT_KINDS, LOWERED_KINDS } from './syntax/kinds.ts';
import { listIn, type Program } from './syntax/node.ts';
import { parseAnyDialect } from './syntax/retired.ts';
import { Scopes } from './syntax/scope.ts';
import { Source } from './syntax/source.ts';
import { parseFlow } from './syntax/tree.ts';
import { holdsOnlyDeclarations, targetPath } from './target.ts';
import { dropAppliedAliases } from './types/apply.ts';
import { isCodegenSpec } from './types/codegen.ts';
import { realFieldsOf } from './values/fields.ts';
import { convertNode, walk } from './walk.ts';

export interface Converted {
  path: string;
  text: string;
  diagnostics: Diagnostic[];
  rules: RuleUse[];
  opaqueTypes: OpaqueType[];
  /** Where each type is first named that only TypeScript's libraries or some package could declare. */
  freeTypes: (Position & { name: string })[];
  /** The globals of the library definitions that it names. */
  libdefGlobals: string[];
  /** Whether the original has anything that JavaScript lacks. */
  hasFlowSyntax: boolean;
  /** Whether it has enums, components, hooks, `match` or records, for which new run-time code was written. */
  isLowered: boolean;
  /** Set, to its language, where `text` is bound for a declaration file and still holds run-time code. */
  needsBodiesRemoved?: 'ts' | 'tsx';
  erased: () => Erased;
  /** For each line of `text`, the line of the original that it comes from. */
  lineOrigins: () => number[];
}

/** Flow text to TypeScript text. Throws `FlowSyntaxError` if it does not parse. */
export function convertSyntax(given: string, options: ConvertOptions): Converted {
  const isAmbient = (options.role ?? 'module') !== 'module' || options.file.endsWith('.flow');
  const { text: original, program: asWritten } = parseAnyDialect(given, isAmbient);
  const uncommented = uncommentTypes(original, asWritten);
  const text = uncommented?.text ?? original;
  const program = uncommented ? parseFlow(text, { isAmbient }) : asWritten;
  const file = startFile(text, program, options, asWritten);
  const conversion = new Conversion(file);

  if (file.scopes.kinds.has('AsExpression')) fixAsRanges(program, file.source);
  removePragma(conversion);
  for (const node of file.scopes.inOrder) convertNode(node, conversion);
  if (options.role === 'libdef') giveWayToInstalledTypes(program, conversion);
  dropAppliedAliases(conversion);
  finishReactImports(conversion);
  addWhatTypesNeed(conversion);

  const originalLines = new Lines(uncommented ? original : '');
  for (const offset of uncommented?.leftClosed ?? []) {
    const message = 'this comment holds more than types, so it stays a comment';
    file.diagnostics.push({
      code: COMMENT_CODE,
      severity: 'warning',
      file: options.file,
      ...originalLines.positionAt(offset),
      message,
    });
  }
  const rules = [
    ...(uncommented?.opened ?? []).map((offset) => ({ rule: COMMENT_TYPE, line: originalLines.lineAt(offset) })),
    ...file.ruleUses.map(({ rule, offset }) => ({ rule, line: file.source.lines.lineAt(offset) })),
  ];
  const language = file.isTsx ? 'tsx' : 'ts';
  return {
    path: targetPath(options.file, file.isDeclarationFile || options.role === 'companion', file.isTsx),
    text: conversion.edited.toString(),
    diagnostics: file.diagnostics.toSorted((a, b) => a.line - b.line || a.column - b.column),
    rules: [...new Map(rules.map((use) => [`${use.line} ${use.rule}`, use])).values()].toSorted(
      (a, b) => a.line - b.line,
    ),
    opaqueTypes: file.opaqueTypes,
    freeTypes: [...groupBy(file.freeTypes, ({ name }) => name)].map(([name, [{ offset }]]) => ({
      name,
      ...file.source.lines.positionAt(offset),
    })),
    libdefGlobals: libdefGlobalsUsed(conversion),
    hasFlowSyntax:
      [...file.scopes.kinds].some((kind) => !JAVASCRIPT_KINDS.has(kind)) ||
      listIn(program).some(({ importKind, exportKind }) => (importKind ?? exportKind)?.startsWith('type')) ||
      rules.some(({ rule }) => rule === TYPE_IMPORT),
    isLowered: [...LOWERED_KINDS].some((kind) => file.scopes.kinds.has(kind)),
    needsBodiesRemoved: options.role === 'companion' && !file.isDeclarationFile ? language : undefined,
    erased: () => erasedRanges(original, asWritten, file.realFields),
    lineOrigins: () => {
      let origin = 1;
      return conversion.edited
        .generateDecodedMap()
        .mappings.map(([first]) => (origin = first?.[2] === undefined ? origin : first[2] + 1));
    },
  };
}

function startFile(text: string, program: Program, options: ConvertOptions, asWritten: Program): FileState {
  const scopes = new Scopes(program);
  const describesOnly =
    options.file.endsWith('.flow') ||
    ['DeclareModuleExports', 'DeclareExportDeclaration', 'DeclareModule'].some((kind) => scopes.kinds.has(kind));
  return {
    options,
    source: new Source(text, program.comments),
    program,
    scopes,
    isDeclarationFile:
      options.role === 'libdef' ||
      (describesOnly && !options.isLoaded && holdsOnlyDeclarations(program, options.file.endsWith('.flow'))),
    isTsx:
      options.isTsx ||
      options.file.endsWith('.tsx') ||
      scopes.kinds.has('JSXElement') ||
      scopes.kinds.has('JSXFragment'),
    isCodegenSpec: isCodegenSpec(options.file, text),
    realFields: scopes.kinds.has('PropertyDefinition')
      ? realFieldsOf(asWritten, options.dialect ?? DEFAULT_DIALECT)
      : new Set(),
    walk,
    diagnostics: [],
    ruleUses: [],
    helpers: new Set(),
    opaqueTypes: [],
    freeTypes: [],
    react: { names: new Set(), needsNamespace: false },
  };
}

function addWhatTypesNeed(conversion: Conversion): void {
  const { file, scopes } = conversion;
  const imports = file.react.needsNamespace ? [`import type * as React from ${conversion.quote('react')};`] : [];
  const helpers = [...file.helpers].toSorted();
  const specifier = helpers.length > 0 ? conversion.helpersSpecifier : undefined;
  if (!specifier) {
    const declarations = helpers
      .map((name) => `\n${helperDeclaration(name, `type ${scopes.unusedName(name)}`)}`)
      .join('');
    conversion.edited.append(declarations.replaceAll('\n', lineBreakOf(file.source.text)));
  } else if (file.options.role !== 'libdef') {
    const names = helpers.map((name) =>
      scopes.unusedName(name) === name ? name : `${name} as ${scopes.unusedName(name)}`,
    );
    imports.push(`import type { ${names.join(', ')} } from ${specifier};`);
  }
  addImports(imports, conversion);
}
