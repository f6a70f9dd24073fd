import { ts } from 'ts-morph';
import { typeArgumentsOf } from '../types.ts';
import type { Flows } from './flows.ts';
import type { HazardKind } from './hazards.ts';

const SERIALISERS = /^(?:console\.\w+|JSON\.stringify|structuredClone|String|Number)$/;
/** These look at the object they are given, but not into its properties. */
const SHALLOW = /^(?:Object\.(?:keys|values|entries|assign|freeze|hasOwn|fromEntries)|Array\.isArray)$/;
const ARRAY_METHODS = new Map<string, HazardKind>([
  ['includes', 'compared'],
  ['indexOf', 'compared'],
  ['lastIndexOf', 'compared'],
  ['join', 'coerced'],
  ['toString', 'coerced'],
  ['toLocaleString', 'coerced'],
  ['sort', 'coerced'],
  ['toSorted', 'coerced'],
  ['flat', 'flattened'],
  ['flatMap', 'flattened'],
  ['concat', 'flattened'],
]);
const KEYED = /^(?:Readonly|Weak)?(?:Map|Set|Ref)$/;

/** Looks at what a call does with its receiver and arguments. Returns whether the arguments need no further look. */
export function inspectCall(flows: Flows, call: ts.CallExpression | ts.NewExpression): boolean {
  const {
    hazards,
    context: { program },
  } = flows;
  const { checker } = program;
  const callee = call.expression;
  const args = call.arguments ?? [];
  const addForArguments = (kind: HazardKind): true => {
    for (const argument of args) hazards.add(kind, checker.getTypeAtLocation(argument), argument);
    return true;
  };
  const declaration = checker.getResolvedSignature(call)?.declaration;
  const isOwn =
    declaration !== undefined && program.owns(declaration) && !declaration.getSourceFile().isDeclarationFile;
  const name = callee.getWidth() < 30 ? callee.getText() : '';
  if (!isOwn && SERIALISERS.test(name)) return addForArguments('serialised');
  if (!isOwn && SHALLOW.test(name)) return addForArguments('inspected');
  if (!isOwn && name === 'Object.is') return addForArguments('compared');
  if (!isOwn && name === 'Boolean') return addForArguments('tested');
  if (!declaration || ts.isJSDocSignature(declaration)) return false;

  if (isOwn) {
    // The declared parameter types show which type parameters an instance stands behind.
    args.forEach((argument, index) => {
      const declared = checker.getSignatureFromDeclaration(declaration)?.getTypeParameterAtPosition(index);
      if (declared && index < Math.max(declaration.parameters.length, args.length))
        flows.follow(checker.getTypeAtLocation(argument), declared, argument);
    });
  } else if (!program.isStandardLibrary(declaration)) {
    addForArguments('lent');
  } else if (ts.isPropertyAccessExpression(callee)) {
    const receiver = checker.getNonNullableType(checker.getTypeAtLocation(callee.expression));
    const element = receiver.getNumberIndexType();
    const kind = ARRAY_METHODS.get(callee.name.text);
    const hasComparator = /sort/i.test(callee.name.text) && args.length > 0;
    if (element && kind && !hasComparator)
      hazards.add(kind, kind === 'flattened' ? checker.getTypeAtLocation(call) : element, callee.name);
  }
  return false;
}

/** The key type of a Map, Set or one of their weak kin. */
export function keyOf(checker: ts.TypeChecker, type: ts.Type): ts.Type | undefined {
  return KEYED.test(type.getSymbol()?.name ?? '') ? typeArgumentsOf(checker, type)[0] : undefined;
}
