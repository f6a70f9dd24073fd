import * as ts from '../../../checkers/typescript-api.ts';
import { defineRepair } from '../../catalogue/define.ts';
import type { Fix, Survey } from '../repair.ts';
import { annotate, annotateReturn, replace } from '../support/fixes.ts';
import { isPlainFunction } from '../support/nodes.ts';
import { plain } from '../support/print.ts';
import { namesIn } from '../support/references.ts';
import { callSignatureOf, isAny } from '../support/types.ts';

export const ASSERTION_FUNCTION = defineRepair('assertion-function', {
  what: 'Declares `invariant` an assertion function.',
  why: 'Flow narrows after a call of anything by that name.',
  before:
    'function invariant(ok: mixed): void {\n  if (!ok) throw new Error();\n}\nexport function size(text: string | null): number {\n  invariant(text);\n  return text.length;\n}',
  after:
    'function invariant(ok: unknown): asserts ok {\n  if (!ok) throw new Error();\n}\nexport function size(text: string | null): number {\n  invariant(text);\n  return text.length;\n}',
});

const ASSERTION = '(condition: unknown, ...details: unknown[]) => asserts condition';

/** Flow treats a call of anything named `invariant` as an assertion. TypeScript must be told. */
export const invariantAssertions: Survey = function* (context) {
  for (const file of context.files) {
    const callee = namesIn(file, 'invariant').find(
      (name) => ts.isCallExpression(name.parent) && name.parent.expression === name,
    );
    const declaration = callee && context.references.declarationOf(callee);
    if (!callee || !declaration || !context.isEditable(declaration)) continue;
    if (!context.wasFlow(file) && !context.wasFlow(declaration.getSourceFile())) continue;
    const type = context.checker.getTypeAtLocation(callee);
    const signature = callSignatureOf(type, context);
    if (signature && context.checker.getTypePredicateOfSignature(signature)) continue;
    let fix: Fix | undefined;
    const stated = ts.isVariableDeclaration(declaration) ? declaration.type : undefined;
    if (stated && ts.isFunctionTypeNode(stated) && stated.parameters[0]) {
      const edits = [replace(stated.type!, `asserts ${stated.parameters[0].name.getText()}`)];
      fix = { rule: ASSERTION_FUNCTION, file: stated.getSourceFile(), edits, affects: declaration };
    } else if (
      isPlainFunction(declaration) &&
      declaration.parameters[0] &&
      ts.isIdentifier(declaration.parameters[0].name)
    ) {
      fix = annotateReturn(ASSERTION_FUNCTION, declaration, plain(`asserts ${declaration.parameters[0].name.text}`));
    } else if (ts.isVariableDeclaration(declaration) && !declaration.type) {
      const { initializer } = declaration;
      const parameters =
        isPlainFunction(initializer) &&
        initializer.parameters.every((parameter) => parameter.type && !parameter.initializer)
          ? initializer.parameters
          : undefined;
      const own =
        parameters?.[0] &&
        `(${parameters.map((parameter) => parameter.getText()).join(', ')}) => asserts ${parameters[0].name.getText()}`;
      if (own || isAny(type) || isPlainFunction(initializer))
        fix = annotate(ASSERTION_FUNCTION, declaration, plain(own ?? ASSERTION));
    }
    if (fix) yield { ...fix, restoresFlow: true };
  }
};
