import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { defineRepair } from '../../catalogue/define.ts';
import { IMPLICIT_PARAMETER } from '../functions/parameters.ts';
import { addThisParameter, thisOwner } from '../functions/returns.ts';
import { accessedObject } from '../objects/empty-objects.ts';
import type { Fix, Repair } from '../repair.ts';
import { annotate, insert } from '../support/fixes.ts';
import { ancestor } from '../support/nodes.ts';
import { plain } from '../support/print.ts';
import { unannotated } from './variables.ts';
import { isEmptyArray, isEmptyObject } from './writes.ts';

export const EXPLICIT_ANY = defineRepair('explicit-any', {
  what: 'Writes `any`, as the last resort.',
  why: 'One visible, counted `any` on a declaration is less to fix than a suppression at each use.',
  before: "try {\n  JSON.parse('');\n} catch (problem) {\n  console.log(problem.code);\n}",
  after: "try {\n  JSON.parse('');\n} catch (problem: any) {\n  console.log(problem.code);\n}",
});

function anyFor(code: number, value: ts.Node | undefined): string {
  if (code === Code.ImplicitElement) return 'Record<string, any>';
  return value && isEmptyArray(value) ? 'any[]' : 'any';
}

const certain = (fix: Fix | undefined): Fix | undefined => fix && { ...fix, restoresFlow: true };

/** Where nothing better was found, one visible `any` on the declaration rather than a suppression at each use. */
export const explicitAny: Repair = {
  codes: [
    ...IMPLICIT_PARAMETER,
    Code.ImplicitThis,
    Code.ImplicitVariable,
    Code.ImplicitMember,
    Code.ImplicitInSomePlaces,
    Code.ImplicitElement,
  ],
  *fixes(problem, context) {
    const { node, code } = problem;
    const parameter = IMPLICIT_PARAMETER.includes(code) ? ancestor(node, ts.isParameterDeclaration) : undefined;
    if (parameter && !parameter.type) {
      const followsOptional = (parameter.parent as ts.FunctionLikeDeclaration).parameters.some(
        (other) => other.pos < parameter.pos && other.questionToken,
      );
      const isOptional =
        followsOptional && ts.isIdentifier(parameter.name) && !parameter.dotDotDotToken && !parameter.initializer;
      return yield certain(
        annotate(EXPLICIT_ANY, parameter, plain(parameter.dotDotDotToken ? 'any[]' : 'any'), { isOptional }),
      );
    }
    const owner = code === Code.ImplicitThis ? thisOwner(node) : undefined;
    if (owner)
      return yield {
        rule: EXPLICIT_ANY,
        file: owner.getSourceFile(),
        edits: [addThisParameter(owner, 'any')],
        restoresFlow: true,
      };
    const name = code === Code.ImplicitElement ? accessedObject(problem) : node;
    const declaration = name && unannotated(name, context);
    const value = declaration?.initializer;
    if (!declaration || (code === Code.ImplicitElement && !(value && isEmptyObject(value)))) return;
    yield certain(annotate(EXPLICIT_ANY, declaration, plain(anyFor(code, value))));
  },
};

/** What is caught is `any` to Flow and `unknown` to TypeScript. */
export const caughtValues: Repair = {
  codes: [
    Code.NotAssignable,
    Code.NoSuchProperty,
    Code.BadArgument,
    Code.BadSpread,
    Code.NoOverload,
    Code.ValueIsUnknown,
  ],
  *fixes({ node, code }, context) {
    const name =
      code === Code.NoSuchProperty && ts.isPropertyAccessExpression(node.parent) ? node.parent.expression : node;
    const declaration = ts.isIdentifier(name) ? context.references.declarationOf(name) : undefined;
    if (
      !declaration ||
      context.dialect.refusesTypedCatch ||
      !ts.isVariableDeclaration(declaration) ||
      !ts.isCatchClause(declaration.parent) ||
      declaration.type
    )
      return;
    yield {
      rule: EXPLICIT_ANY,
      file: declaration.getSourceFile(),
      edits: [insert(declaration.name.end, ': any')],
      restoresFlow: true,
    };
  },
};
