import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { mismatchesOf } from '../assertions/mismatch.ts';
import type { Repair, Survey } from '../repair.ts';
import { annotate, guess, insert } from '../support/fixes.ts';
import { inferredByFlow } from '../support/flow-types.ts';
import { descendants } from '../support/nodes.ts';
import { compose, printType } from '../support/print.ts';
import { namesIn } from '../support/references.ts';
import { CALL_TYPE_ARGUMENTS } from './calls.ts';
import { VARIABLE_TYPE } from './variables.ts';
import { argumentsOf, typeFromWrites } from './writes.ts';

const COLLECTIONS = { Map: /^set$/, WeakMap: /^set$/, Set: /^add$/, WeakSet: /^add$/ };

/** A bare `new Map()` holds `any` in TypeScript, where Flow worked out its contents. */
export const collectionTypes: Survey = function* (context) {
  for (const file of context.files) {
    for (const [name, adder] of Object.entries(COLLECTIONS)) {
      if (!context.wasFlow(file) || !file.text.includes(`new ${name}()`)) continue;
      for (const { parent: creation } of namesIn(file, name)) {
        const declaration = creation.parent;
        if (!ts.isNewExpression(creation) || creation.typeArguments || creation.arguments?.length) continue;
        if (
          !(ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration)) ||
          declaration.type ||
          !ts.isIdentifier(declaration.name)
        )
          continue;
        const calls = context.references.usesOf(declaration.name).map((use) => argumentsOf(use, adder));
        const types = (name.endsWith('Map') ? [0, 1] : [0]).map((position) =>
          typeFromWrites(
            [],
            calls.flatMap((given) => given[position] ?? []),
            declaration,
            context,
          ),
        );
        const inferred = inferredByFlow(creation, context);
        const ofFlow = inferred?.text.startsWith(`${name}<`)
          ? compose([inferred], (text) => text.slice(name.length))
          : undefined;
        const written = types.every((type) => type !== undefined)
          ? compose(types, (...texts) => `<${texts.join(', ')}>`)
          : ofFlow;
        if (!written) continue;
        const { text, imports } = written;
        yield {
          rule: CALL_TYPE_ARGUMENTS,
          file,
          edits: [insert(creation.expression.end, text)],
          imports,
          affects: declaration,
        };
      }
    }
  }
};

/** `Object.create(null)` is `any` to TypeScript, and an object that grows to Flow. */
export const bareDictionaries: Survey = function* (context) {
  for (const file of context.files) {
    if (!context.wasFlow(file) || !file.text.includes('Object.create(null)')) continue;
    for (const declaration of descendants(file, ts.isVariableDeclaration)) {
      if (
        declaration.type ||
        !ts.isIdentifier(declaration.name) ||
        declaration.initializer?.getText() !== 'Object.create(null)'
      )
        continue;
      yield guess(
        annotate(
          VARIABLE_TYPE,
          declaration,
          typeFromWrites(context.references.usesOf(declaration.name), [declaration.initializer], declaration, context),
        ),
      );
    }
  }
};

/**
 * In `const theme: Context<?string> = createContext(null)` Flow infers from the annotation, and TypeScript from the
 * argument.
 */
export const expectedTypeArguments: Repair = {
  codes: [Code.NotAssignable, Code.BadArgument],
  *fixes(problem, context) {
    const { checker } = context;
    for (const { value: call, expected } of problem.verdict === 'rejected' ? [] : mismatchesOf(problem, context)) {
      if (!(ts.isCallExpression(call) || ts.isNewExpression(call)) || call.typeArguments) continue;
      const [actual, wanted] = [checker.getTypeAtLocation(call), expected && checker.getNonNullableType(expected)];
      if (
        !actual?.isTypeReference() ||
        !wanted?.isTypeReference() ||
        actual.getTarget() !== wanted.getTarget() ||
        checker.isArrayType(actual)
      )
        continue;
      const count = checker.getResolvedSignature(call)?.getTarget()?.typeParameters?.length;
      const types = checker
        .getTypeArguments(wanted)
        .slice(0, (wanted.getTarget() as ts.InterfaceType).getLocalTypeParameters().length)
        .map((type) => printType(type, call, context, 60));
      if (types.length !== count || !types.every((type) => type !== undefined)) continue;
      const { text, imports } = compose(types, (...texts) => `<${texts.join(', ')}>`);
      yield {
        rule: CALL_TYPE_ARGUMENTS,
        file: call.getSourceFile(),
        edits: [insert(call.expression.end, text)],
        imports,
        isGuess: true,
      };
    }
  },
};
