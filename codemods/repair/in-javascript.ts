// In a file that stays JavaScript, a fix must be spelt in JSDoc.
import * as ts from '../../checkers/typescript-api.ts';
import { indentAt, lineBreakOf } from '../../project/lines.ts';
import type { TextEdit, Fix } from './repair.ts';
import { insert } from './support/fixes.ts';

const comment = (type: string): string => `/** @type {${type.replace(/\s*\n\s*/g, ' ')}} */ `;

/** An annotation of a parameter or a variable, as `annotate` writes it. */
function annotationAsJsDoc({ edits, affects }: Fix): TextEdit[] | undefined {
  const isAnnotatable = affects && (ts.isParameterDeclaration(affects) || ts.isVariableDeclaration(affects));
  const last = edits.at(-1);
  const isBareArrow = edits.length === 2 && edits[0].text === '(';
  const [, mark, type] = /^(\??): ([^]*)$/.exec(last?.text ?? '') ?? [];
  if (!isAnnotatable || !type || last!.start !== last!.end || edits.length > Number(isBareArrow) + 1) return undefined;
  const own = `${isBareArrow ? type.slice(0, -1) : type}${mark && '='}`;
  if (isBareArrow) return [insert(affects.getStart(), `(${comment(own)}`), insert(last!.end, ')')];
  const statement = affects.parent.parent;
  const isOwnStatement = ts.isVariableStatement(statement) && statement.declarationList.declarations.length === 1;
  if (!isOwnStatement) return [insert(affects.getStart(), comment(own))];
  const { text } = affects.getSourceFile();
  return [
    insert(statement.getStart(), comment(own).trimEnd() + lineBreakOf(text) + indentAt(text, statement.getStart())),
  ];
}

/** The same fix in JSDoc, if it is an annotation. A cast needs parentheses, which some of Prettier's parsers drop. */
export function asJsDoc(fix: Fix): Fix | undefined {
  const edits = fix.imports?.length || fix.declares ? undefined : annotationAsJsDoc(fix);
  return edits && { ...fix, edits };
}
