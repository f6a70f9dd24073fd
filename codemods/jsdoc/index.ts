// TypeScript to JavaScript with the same types in JSDoc, for the files that must run as they are.
import { parseSync } from 'oxc-parser';
import type { Edit } from '../edits.ts';
import { Lowering, NoJsDocForm } from './lowering.ts';
import { nodesUnder, type Node } from './tree.ts';
import { lowerImport, lowerExport, lowerInterface, lowerAlias } from './types.ts';
import {
  lowerFunction,
  lowerClass,
  lowerVariable,
  lowerCatch,
  lowerCast,
  lowerTypeArguments,
  lowerField,
} from './values.ts';

const LOWERINGS: Record<string, (node: Node, lowering: Lowering) => void> = {
  FunctionDeclaration: lowerFunction,
  FunctionExpression: lowerFunction,
  ArrowFunctionExpression: lowerFunction,
  VariableDeclarator: lowerVariable,
  CatchClause: lowerCatch,
  ClassDeclaration: lowerClass,
  ClassExpression: lowerClass,
  PropertyDefinition: lowerField,
  TSAsExpression: lowerCast,
  TSSatisfiesExpression: lowerCast,
  CallExpression: lowerTypeArguments,
  NewExpression: lowerTypeArguments,
  TSTypeAliasDeclaration: lowerAlias,
  TSInterfaceDeclaration: lowerInterface,
  ImportDeclaration: lowerImport,
  ExportNamedDeclaration: lowerExport,
};

/** Throws `NoJsDocForm` at the first thing that only TypeScript can say. `file` is the text's name as TypeScript. */
export function jsDocEdits(file: string, text: string): Edit[] {
  const { program, comments } = parseSync(file, text);
  const lowering = new Lowering(text, comments);
  for (const node of nodesUnder(program as unknown as Node)) {
    const isAmbient = node.declare && !/^(PropertyDefinition|TS(TypeAlias|Interface)Declaration)$/.test(node.type);
    if (isAmbient || /^TS(Declare|Enum|Module|EmptyBody)/.test(node.type))
      throw new NoJsDocForm('this declaration', node.start);
    LOWERINGS[node.type]?.(node, lowering);
  }
  return lowering.changes.map((change) => ({ ...change, rule: 'jsdoc' }));
}

/** The lines that opened and closed a comment of types are blank now, beside the blank ones that set it apart. */
export function blankLineEdits(text: string): Edit[] {
  const extra = /(?<=\n\r?\n)(\r?\n)+(?=\/\*\*)|(?<=\*\/\r?\n\r?\n)(\r?\n)+/g;
  return [...text.matchAll(extra)].map(({ 0: lines, index }) => ({
    start: index,
    end: index + lines.length,
    text: '',
    rule: 'jsdoc',
  }));
}
