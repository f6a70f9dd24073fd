// Calls whose type arguments TypeScript infers otherwise than Flow did, or counts otherwise.
import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { defineRepair } from '../../catalogue/define.ts';
import { MISMATCH } from '../assertions/mismatch.ts';
import type { Fix, Repair, RepairContext } from '../repair.ts';
import { insert, replace } from '../support/fixes.ts';
import { inferredByFlow } from '../support/flow-types.ts';
import { ancestor, isFunctionWithBody, isReferenceTo } from '../support/nodes.ts';
import { compose, printType, printUnion, type Printed } from '../support/print.ts';
import { callSignatureOf, expectedAt, isInformative } from '../support/types.ts';
import { TYPE_ARGUMENT_COUNT } from '../types/names.ts';
import { typeOfValue } from '../variables/writes.ts';
import { PARAMETER_TYPE } from './parameters.ts';

export const CALL_TYPE_ARGUMENTS = defineRepair('call-type-arguments', {
  what: 'Gives type arguments to `new Map()`, `new Set()`, `reduce`, `new Promise` and a call whose result is annotated.',
  why: 'Without them TypeScript takes `any`, `unknown` or `{}`, or infers from the argument alone.',
  before: "const ages = new Map();\nages.set('Ada', 36);",
  after: "const ages = new Map<string, number>();\nages.set('Ada', 36);",
});

const COUNTS = [Code.WrongTypeArgumentCount, Code.NoOverloadForTypeArguments];
/** The target, the key and the descriptor. */
const DECORATOR_PARAMETERS = 3;

function withTypeArguments(call: ts.CallExpression, types: readonly (Printed | undefined)[]): Fix | undefined {
  if (!types.every((type) => type !== undefined)) return undefined;
  const { text, imports } = compose(types, (...texts) => `<${texts.join(', ')}>`);
  return {
    rule: CALL_TYPE_ARGUMENTS,
    file: call.getSourceFile(),
    edits: [insert(call.expression.end, text)],
    imports,
  };
}

const signatureOf = (
  call: ts.CallExpression | ts.TaggedTemplateExpression,
  { checker }: RepairContext,
): ts.FunctionDeclaration | undefined =>
  checker.getResolvedSignature(call)?.declaration?.resolve() as ts.FunctionDeclaration | undefined;

/** From `either('auto', 120)` Flow infers a union, and TypeScript the type of the first. */
export const unionArguments: Repair = {
  codes: [Code.BadArgument],
  *fixes({ node }, context) {
    const call = node.parent;
    if (!ts.isCallExpression(call) || call.typeArguments || !context.wasFlow(call.getSourceFile())) return;
    const { typeParameters = [], parameters = [] } = signatureOf(call, context) ?? {};
    const typeNameAt = (index: number): string | undefined => {
      const parameter = parameters[Math.min(index, parameters.length - 1)];
      const written = parameter?.type?.getText();
      return parameter?.dotDotDotToken ? /^(?:Array<)?(\w+)(?:>|\[\])$/.exec(written ?? '')?.[1] : written;
    };
    const types = [...typeParameters].map(({ name }) => {
      const values = call.arguments.filter((_, index) => typeNameAt(index) === name.text);
      return printUnion(
        values.flatMap((value) => typeOfValue(value, context)),
        call,
        context,
        60,
      );
    });
    if (types.length > 0) yield withTypeArguments(call, types);
  },
};

function isFold(node: ts.Node): node is ts.CallExpression {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  return /^reduce(Right)?$/.test(node.expression.name.text) && node.arguments.length === 2 && !node.typeArguments;
}

/** TypeScript takes the type of `reduce` from its first value; Flow, from all that the callback returns too. */
export const folds: Repair = {
  codes: [...MISMATCH, Code.NoSuchProperty, Code.ImplicitElement],
  *fixes({ node, verdict }, context) {
    const call = verdict === 'accepted' ? ancestor(node, isFold) : undefined;
    if (!call) return;
    const [callback] = call.arguments;
    const [total] = isFunctionWithBody(callback) ? (callback as ts.ArrowFunction).parameters : [];
    const stated = [total?.type, (callback as ts.ArrowFunction).type].map(
      (type) => type && context.checker.getTypeAtLocation(type),
    );
    const known = [...stated, expectedAt(call, context)].filter((type) => isInformative(type, context));
    const types = [...known.map((type) => printType(type, call, context, 80)), inferredByFlow(call, context)];
    for (const type of types) {
      const fix = withTypeArguments(call, [type]);
      yield fix && { ...fix, affects: total };
    }
  },
};

function writtenElementOf(type: ts.Node): ts.Node | undefined {
  if (ts.isArrayTypeNode(type)) return type.elementType;
  return isReferenceTo(type, 'Array') ? type.typeArguments?.[0] : undefined;
}

/** Flow hands a tag a plain array. In TypeScript it is read-only. */
export const templateStrings: Repair = {
  codes: [Code.BadArgument, Code.MissingManyProperties, Code.NoOverload, Code.ReadOnlyToMutable],
  *fixes({ node }, context) {
    const call = ancestor(node, ts.isTaggedTemplateExpression);
    const type =
      call && call.template.getStart() === node.getStart()
        ? signatureOf(call, context)?.parameters[0]?.type
        : undefined;
    if (!type || !context.isEditable(type) || writtenElementOf(type)?.kind !== ts.SyntaxKind.StringKeyword) return;
    const edits = [replace(type, 'readonly string[]')];
    yield { rule: PARAMETER_TYPE, file: type.getSourceFile(), edits, affects: type.parent };
  },
};

/** Type arguments that were written for Flow's definition of a package mean something else to the package's own. */
export const foreignTypeArguments: Repair = {
  codes: [...MISMATCH, Code.BoundNotMet, ...COUNTS],
  takesRejected: true,
  *fixes({ node, code, verdict }, context) {
    const outer = ancestor(node, ts.isCallExpression);
    const call = [outer, outer?.expression].find((one) => one && ts.isCallExpression(one) && one.typeArguments) as
      | ts.CallExpression
      | undefined;
    const file = node.getSourceFile();
    const isDue = verdict === 'accepted' || (COUNTS.includes(code) && context.wasFlow(file));
    const home =
      call && isDue ? context.references.declarationOf(call.expression)?.getSourceFile().fileName : undefined;
    if (!call || !home?.includes('/node_modules/')) return;
    const edits = [{ start: call.expression.end, end: file.text.indexOf('>', call.typeArguments!.end) + 1, text: '' }];
    yield {
      rule: TYPE_ARGUMENT_COUNT,
      file,
      edits,
      isGuess: !COUNTS.includes(code),
      clearsOnlyOurs: COUNTS.includes(code),
    };
  },
};

/** Babel hands a field's decorator a descriptor, as it does a method's. TypeScript expects none. */
export const fieldDecorators: Repair = {
  codes: [Code.BadFieldDecorator],
  *fixes({ node }, context) {
    const decorator = ancestor(node, ts.isDecorator)?.expression;
    const type = decorator && context.checker.getTypeAtLocation(decorator);
    const owner = callSignatureOf(type, context)?.declaration?.resolve() as ts.FunctionDeclaration | undefined;
    const descriptor = owner?.parameters.length === DECORATOR_PARAMETERS ? owner.parameters.at(-1) : undefined;
    if (!descriptor || !context.isEditable(descriptor) || descriptor.questionToken) return;
    const edits = [insert(descriptor.name.end, '?')];
    yield {
      rule: PARAMETER_TYPE,
      file: descriptor.getSourceFile(),
      edits,
      affects: descriptor,
      isLoosening: true,
      clearsOnlyOurs: true,
    };
  },
};
