import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { mismatchesOf } from '../assertions/mismatch.ts';
import { CALL_TYPE_ARGUMENTS } from '../functions/calls.ts';
import { calleeOf } from '../functions/results.ts';
import type { Repair, RepairContext, Survey } from '../repair.ts';
import { annotate, guess, insert } from '../support/fixes.ts';
import { inferredByFlow } from '../support/flow-types.ts';
import { descendants } from '../support/nodes.ts';
import { compose, printType, type Printed } from '../support/print.ts';
import { namesIn } from '../support/references.ts';
import { unannotated, VARIABLE_TYPE } from './variables.ts';
import { argumentsOf, expectedOfUses, typeFromWrites } from './writes.ts';

const COLLECTIONS = ['Map', 'WeakMap', 'Set', 'WeakSet'];

/** The unannotated parameter, of one of our functions, that `use` is passed for. */
function receiverOf(use: ts.Node, context: RepairContext): ts.Node | undefined {
  const call = use.parent;
  const position = ts.isCallExpression(call) ? call.arguments.findIndex((given) => given === use) : -1;
  const parameter = position < 0 ? undefined : calleeOf(call, context)?.parameters[position];
  return parameter && !parameter.type && ts.isIdentifier(parameter.name) ? parameter.name : undefined;
}

/** The uses of a value, in the functions that it is passed to as well. */
function usesThroughCalls(name: ts.Node, context: RepairContext): ts.Node[] {
  const names = new Set([name]);
  const uses: ts.Node[] = [];
  for (const holder of names) {
    for (const use of context.references.usesOf(holder)) {
      uses.push(use);
      const receiver = receiverOf(use, context);
      if (receiver) names.add(receiver);
    }
  }
  return uses;
}

/** In a cache, the variable that is put in was read from it too, and so has no type but what is asked of it. */
function typeFromReaders(values: readonly ts.Node[], at: ts.Node, context: RepairContext): Printed | undefined {
  const names = values.flatMap((value) => unannotated(value, context)?.name ?? []);
  const expected = expectedOfUses(
    names.flatMap((name) => context.references.usesOf(name)),
    context,
  );
  return expected.length === 1 ? printType(expected[0], at, context) : undefined;
}

function contentsOf(creation: ts.NewExpression, holder: ts.Node, context: RepairContext): Printed | undefined {
  const kind = creation.expression.getText();
  const isMap = kind.endsWith('Map');
  const calls = usesThroughCalls(holder, context).map((use) => argumentsOf(use, isMap ? /^set$/ : /^add$/));
  const types = (isMap ? [0, 1] : [0]).map((position) => {
    const values = calls.flatMap((given) => given[position] ?? []);
    return typeFromWrites([], values, holder.parent, context) ?? typeFromReaders(values, holder.parent, context);
  });
  if (types.every((type) => type !== undefined)) return compose(types, (...texts) => `<${texts.join(', ')}>`);
  const inferred = inferredByFlow(creation, context);
  return inferred?.text.startsWith(`${kind}<`) ? compose([inferred], (text) => text.slice(kind.length)) : undefined;
}

/** The name of the unannotated variable or field that an empty collection is put in. */
function holderOf(creation: ts.NewExpression): ts.Node | undefined {
  const { parent } = creation;
  if (creation.typeArguments || creation.arguments?.length) return undefined;
  const isHeld = (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) && !parent.type;
  return isHeld && ts.isIdentifier(parent.name) ? parent.name : undefined;
}

/** A bare `new Map()` holds `any` in TypeScript, where Flow worked out its contents. */
export const collectionTypes: Survey = function* (context) {
  for (const file of context.files.filter(context.wasFlow)) {
    const names = COLLECTIONS.filter((name) => file.text.includes(`new ${name}()`)).flatMap((name) =>
      namesIn(file, name),
    );
    for (const creation of names.map(({ parent }) => parent).filter(ts.isNewExpression)) {
      const holder = holderOf(creation);
      const contents = holder && contentsOf(creation, holder, context);
      if (!contents) continue;
      const edits = [insert(creation.expression.end, contents.text)];
      yield { rule: CALL_TYPE_ARGUMENTS, file, edits, imports: contents.imports, affects: creation.parent };
    }
  }
};

/** `Object.create(null)` is `any` to TypeScript, and an object that grows to Flow. */
export const bareDictionaries: Survey = function* (context) {
  for (const file of context.files) {
    if (!context.wasFlow(file) || !file.text.includes('Object.create(null)')) continue;
    for (const declaration of descendants(file, ts.isVariableDeclaration)) {
      const { name, type, initializer } = declaration;
      if (type || !ts.isIdentifier(name) || initializer?.getText() !== 'Object.create(null)') continue;
      const writtenAt = (uses: readonly ts.Node[]): Printed | undefined =>
        typeFromWrites(uses, [initializer], declaration, context);
      const elsewhere = writtenAt(usesThroughCalls(name, context));
      // What comes from afar would be repeated at each parameter on the way, so it must be exact.
      const written =
        elsewhere && !/\bany\b/.test(elsewhere.text) ? elsewhere : writtenAt(context.references.usesOf(name));
      yield guess(annotate(VARIABLE_TYPE, declaration, written));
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
