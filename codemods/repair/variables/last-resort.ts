import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { defineRepair } from '../../catalogue/define.ts';
import { mismatchesOf } from '../assertions/mismatch.ts';
import { IMPLICIT_PARAMETER } from '../functions/parameters.ts';
import { addThisParameter, thisOwner } from '../functions/returns.ts';
import { wordsIn } from '../judge.ts';
import { accessedObject } from '../objects/empty-objects.ts';
import type { Fix, Repair, RepairContext } from '../repair.ts';
import { annotate, insert } from '../support/fixes.ts';
import { ancestor, descendants, nameOf } from '../support/nodes.ts';
import { plain } from '../support/print.ts';
import { unannotated } from './variables.ts';
import { isEmptyArray, isEmptyObject } from './writes.ts';

export const EXPLICIT_ANY = defineRepair('explicit-any', {
  what: 'Writes `any`, as the last resort.',
  why: 'One visible, counted `any` on a declaration is less to fix than a suppression at each use.',
  before: "try {\n  JSON.parse('');\n} catch (problem) {\n  console.log(problem.code);\n}",
  after: "try {\n  JSON.parse('');\n} catch (problem: any) {\n  console.log(problem.code);\n}",
});

const OPEN_OBJECT = 'Record<string, any>';

function anyFor(code: number, value: ts.Node | undefined): string {
  if (code === Code.ImplicitElement) return OPEN_OBJECT;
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
  *fixes(problem, context) {
    const isMismatch = problem.code === Code.NotAssignable;
    const name = (isMismatch ? mismatchesOf(problem, context)[0]?.value : accessedObject(problem)) ?? problem.node;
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

/** The last type parameters of a declared function, if no argument of the call says what they are. */
function uninferredIn(call: ts.CallExpression, context: RepairContext): ts.TypeParameterDeclaration[] {
  const owner = context.checker.getResolvedSignature(call)?.declaration?.resolve() as
    | ts.FunctionDeclaration
    | undefined;
  if (!owner?.typeParameters || !owner.getSourceFile().isDeclarationFile || !context.isEditable(owner)) return [];
  const given = owner.parameters.slice(0, call.arguments.length).map((parameter) => parameter.getText());
  const named = wordsIn(given.join());
  const isSettled = ({ name, constraint, defaultType }: ts.TypeParameterDeclaration): boolean =>
    named.has(name.text) || Boolean(constraint ?? defaultType);
  return owner.typeParameters.slice(owner.typeParameters.findLastIndex(isSettled) + 1);
}

/** In `load<T>(name: string): T` an older Flow lets the uses choose `T`. TypeScript takes `unknown`. */
export const openTypeParameters: Repair = {
  codes: [Code.NotAssignable, Code.BadArgument, Code.NoSuchProperty, Code.ValueIsUnknown],
  *fixes({ node, message, verdict }, context) {
    const statement = verdict === 'accepted' && message.includes('unknown') && ancestor(node, ts.isStatement);
    for (const call of statement ? descendants(statement, ts.isCallExpression) : []) {
      const open = call.typeArguments ? [] : uninferredIn(call, context);
      const edits = open.map(({ end }) => insert(end, ' = any'));
      if (open.length > 0) yield { rule: EXPLICIT_ANY, file: open[0].getSourceFile(), edits, affects: open[0].parent };
    }
  },
};

/** Flow takes the props and the state of a component as `any` if its base class gets no type arguments. */
export const bareComponents: Repair = {
  codes: [Code.NoSuchProperty, Code.MisspeltProperty],
  *fixes({ node, message }, context) {
    const owner = ancestor(node, (other) => ts.isClassDeclaration(other) || ts.isClassExpression(other));
    const base = (owner as ts.ClassDeclaration | undefined)?.heritageClauses?.[0].types[0];
    if (!owner || !base || base.typeArguments || !message.includes("type 'Readonly<{}>")) return;
    if (!context.wasFlow(owner.getSourceFile())) return;
    const reads = (member: string): boolean => new RegExp(`\\bthis\\.${member}\\b`).test(owner.getText());
    const declaresState = (owner as ts.ClassDeclaration).members.some((one) => nameOf(one)?.getText() === 'state');
    const given = (...types: string[]): Fix => ({
      rule: EXPLICIT_ANY,
      file: owner.getSourceFile(),
      edits: [insert(base.end, `<${types.join(', ')}>`)],
      affects: owner,
      restoresFlow: true,
    });
    if (reads('state') && !declaresState) yield given(reads('props') ? OPEN_OBJECT : 'object', OPEN_OBJECT);
    // Some releases of Flow refuse a state that is not declared.
    if (reads('props')) yield given(OPEN_OBJECT);
  },
};
