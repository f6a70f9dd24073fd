// Empty classes are all one type to TypeScript, so `Length<Metres>` would equal `Length<Feet>`. A brand parts them.
import { ts } from 'ts-morph';
import type { Context } from './context.ts';
import { isDistinct } from './distinct.ts';
import { findAll, isJavaScript, membersOf, superclassOf, wholeName } from './syntax.ts';
import { phantomsOf } from './type-only.ts';

/** The name before the `<`, and the position, of the type argument that `type` is or is a part of. */
function placeAsArgument(type: ts.Node): { user: ts.Node; index: number } | undefined {
  const { parent } = type;
  if (!ts.isTypeNode(type)) return undefined;
  const index = (parent as ts.TypeReferenceNode).typeArguments?.indexOf(type) ?? -1;
  if (index < 0) return placeAsArgument(parent);
  return { user: ts.isTypeReferenceNode(parent) ? parent.typeName : (parent as ts.CallExpression).expression, index };
}

/** The empty classes that stand for a phantom parameter of one of `wrappers`. */
export function findMarkers(context: Context, wrappers: readonly ts.ClassDeclaration[]): ts.ClassDeclaration[] {
  const { program, references } = context;
  const phantoms = new Set<ts.Node>(wrappers.flatMap(phantomsOf));
  if (phantoms.size === 0) return [];

  const parameterFor = (user: ts.Node, index: number): ts.TypeParameterDeclaration | undefined => {
    const declaration = ts.isCallExpression(user.parent)
      ? program.checker.getResolvedSignature(user.parent)?.declaration
      : program.symbolAt(user)?.declarations?.[0];
    // A static wrapper's `wrap` takes the parameters of its class.
    const wrapper = ts.isPropertyAccessExpression(user) ? program.classAt(user.expression) : undefined;
    const owner = wrapper && wrappers.includes(wrapper) ? wrapper : declaration;
    return (owner as ts.ClassDeclaration | undefined)?.typeParameters?.[index];
  };
  /** Directly, or through the parameters of generic functions and aliases. */
  const reachesPhantom = (type: ts.Node, seen = new Set<ts.Node>()): boolean => {
    const place = placeAsArgument(type);
    const parameter = place && parameterFor(place.user, place.index);
    if (!parameter || seen.has(parameter) || !program.owns(parameter)) return false;
    if (phantoms.has(parameter)) return true;
    return findAll(parameter.parent, ts.isTypeReferenceNode).some(
      (use) => use.getText() === parameter.name.text && reachesPhantom(use, seen.add(parameter)),
    );
  };
  const isEmpty = (node: ts.ClassDeclaration | undefined, depth = 0): boolean => {
    if (!node || membersOf(node).length > 0 || depth > references.classes.length) return false;
    const parent = superclassOf(node);
    return !parent || isEmpty(program.classAt(parent.expression), depth + 1);
  };
  return references.classes.filter((node) => {
    if (wrappers.includes(node) || isJavaScript(node) || context.isIgnored(node) || !isEmpty(node)) return false;
    const isArgument = references.to(node).some((name) => reachesPhantom(wholeName(name).parent));
    return isArgument && !isDistinct(context, node);
  });
}
