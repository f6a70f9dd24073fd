// Flow types a ref or a state by all that is put in it. TypeScript goes by the first value, which is mostly nothing.
import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { defineRepair } from '../../catalogue/define.ts';
import { AUGMENTATION, augmentation } from '../modules/augmentations.ts';
import type { Fix, Repair, RepairContext, Survey } from '../repair.ts';
import { insert } from '../support/fixes.ts';
import { inferredByFlow } from '../support/flow-types.ts';
import { ancestor, isNullishSyntax, isPlainFunction, nameOf } from '../support/nodes.ts';
import { compose, printUnion, unionText, type Printed } from '../support/print.ts';
import { namesIn } from '../support/references.ts';
import { callSignatureOf, expectedAt, isInformative, isNullish, membersOf } from '../support/types.ts';
import { assignedTo, isEmptyArray, typeOfValue } from '../variables/writes.ts';

const HOOK_TYPE = defineRepair('hook-type', {
  what: 'Gives a type argument to `useState`, `useRef` or `createRef`, where it starts empty.',
  why: 'TypeScript would take the type of that first value, and refuse all others.',
  before: "import { useState } from 'react';\nconst [name, setName] = useState(null);\nsetName('Ada');",
  after: "import { useState } from 'react';\nconst [name, setName] = useState<string | null>(null);\nsetName('Ada');",
});

/** What goes into a ref or a state, and an expression that reads it. */
interface Contents {
  types: ts.Type[];
  isWritten: boolean;
  read: ts.Node | undefined;
}

/** The element that a place such as `ref={…}` hands to an object or a callback. */
function handedAt(use: ts.Node, context: RepairContext): ts.Type[] {
  const { checker } = context;
  const expected = expectedAt(use, context);
  const current = (expected ? membersOf(expected) : [])
    .map((type) => checker.getPropertyOfType(type, 'current'))
    .find(Boolean);
  const callback = current ? undefined : callSignatureOf(expected, context);
  const type = current ? checker.getTypeOfSymbol(current) : callback && checker.getParameterType(callback, 0);
  return isInformative(type, context) ? [type] : [];
}

function contentsOfRef(name: ts.Node, context: RepairContext): Contents {
  const uses = ts.isIdentifier(name) ? context.references.usesOf(name) : [];
  const currents = uses.map(({ parent }) => parent).filter(ts.isPropertyAccessExpression);
  const values = currents.flatMap((current) => assignedTo(current) ?? []);
  const handed = uses
    .flatMap((use) => handedAt(use, context))
    .map((type) => context.checker.getNonNullableType(type) ?? type);
  const types = [...handed, ...values.flatMap((value) => typeOfValue(value, context))];
  return { types, isWritten: values.length > 0, read: currents[0] };
}

function contentsOfState(pattern: ts.Node, context: RepairContext): Contents {
  const [read, setter] = ts.isArrayBindingPattern(pattern) ? pattern.elements.map(nameOf) : [];
  const uses = setter && ts.isIdentifier(setter) ? context.references.usesOf(setter) : [];
  const types = uses.flatMap((use) => {
    const { parent } = use;
    if (!ts.isCallExpression(parent) || parent.expression !== use) return handedAt(use, context);
    const [value] = parent.arguments;
    return value && !isPlainFunction(value) ? typeOfValue(value, context) : [];
  });
  return { types, isWritten: true, read };
}

function typeArgumentOf(call: ts.CallExpression, contents: Contents, context: RepairContext): Printed | undefined {
  const { types, isWritten, read } = contents;
  const written = types.every(isNullish) ? undefined : printUnion(types, call, context);
  const type = written ?? (read && inferredByFlow(read, context, call));
  const [first] = call.arguments;
  const startsAs = first && isNullishSyntax(first) && isWritten ? first.getText() : undefined;
  return type && startsAs ? compose([type], (text) => unionText([text, startsAs])) : type;
}

function typed(callee: ts.Node, hook: string, context: RepairContext): Fix | undefined {
  const call = callee.parent;
  if (!ts.isCallExpression(call) || call.expression !== callee || call.typeArguments) return undefined;
  const holder = call.parent;
  if (!(ts.isVariableDeclaration(holder) || ts.isPropertyDeclaration(holder)) || holder.type) return undefined;
  if (!call.arguments.every((first) => isNullishSyntax(first) || isEmptyArray(first))) return undefined;
  const contents = (hook === 'useState' ? contentsOfState : contentsOfRef)(holder.name, context);
  const type = typeArgumentOf(call, contents, context);
  if (!type) return undefined;
  const edits = [insert(callee.end, `<${type.text}>`)];
  return { rule: HOOK_TYPE, file: call.getSourceFile(), edits, imports: type.imports, restoresFlow: true };
}

/** `hook` or `React.hook` */
const calleeAt = (name: ts.Node): ts.Node => (nameOf(name.parent) === name ? name.parent : name);

export const hookTypes: Survey = function* (context) {
  for (const file of context.files.filter(context.wasFlow)) {
    for (const hook of ['useState', 'useRef', 'createRef'])
      yield* namesIn(file, hook).map((name) => typed(calleeAt(name), hook, context));
  }
};

const WITHOUT_ARGUMENT: Record<string, string> = {
  createContext: 'Context<T | undefined>',
  useRef: 'RefObject<T | undefined>',
};

/** React's types ask for an `undefined` that Flow lets a caller leave out. */
export const bareReactCalls: Repair = {
  codes: [Code.WrongArgumentCount],
  *fixes(problem, context) {
    const call = ancestor(problem.node, ts.isCallExpression);
    const name = call?.arguments.length === 0 ? (nameOf(call.expression) ?? call.expression).getText() : '';
    if (!Object.hasOwn(WITHOUT_ARGUMENT, name)) return;
    const block = `declare module 'react' {\n  function ${name}<T = unknown>(): ${WITHOUT_ARGUMENT[name]};\n}`;
    yield { ...augmentation(AUGMENTATION, problem, block, context), restoresFlow: true };
  },
};
