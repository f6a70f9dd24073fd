import { defineWarning, defineConversion } from '../../catalogue/define.ts';
import type { Conversion } from '../conversion.ts';
import { listIn, type Node } from '../syntax/node.ts';
import { isTypeParameter, resolveAlias } from '../syntax/origin.ts';
import { findAll, referenceName } from '../syntax/tree.ts';
import { parameterType } from '../values/parameters.ts';
import { Precedence, primary, type TypeText } from './precedence.ts';

const APPLIED_ALIAS = defineConversion('applied-alias', {
  what: 'Removes a function type that only `$Call`, `$ObjMap` or their like used.',
  why: 'Its result is written out at each use, and a linter would report the alias as unused.',
  before: 'type Result = <R>((...args: any) => R) => R;\ntype Now = $Call<Result, typeof Date.now>;',
  after: 'type Now = ReturnType<typeof Date.now>;',
});

const UNAPPLIED_FUNCTION = defineWarning('unapplied-function', {
  what: 'A utility type calls a function type from another file, and became its plain return type.',
  why: 'TypeScript cannot call a type, and the converter sees one file at a time.',
  todo: 'Write the function type in place before migrating, or a mapped type after.',
  before: "import type { Wrap } from './wrap';\ntype Wrapped = $ObjMap<{ a: 1 }, Wrap>;",
  after: 'type Wrapped = $ObjMap<{ a: 1 }, <V>(V) => [V]>;',
});

/**
 * The result of calling a function type, for `$Call`, `$ObjMap` and their like. TypeScript cannot call a type,
 * so the signature is inlined with the arguments in the place of its type parameters.
 */
export function applyFunctionType(callee: Node, args: readonly TypeText[], conversion: Conversion): TypeText {
  const signatures = signaturesOf(callee, conversion);
  const returnType = primary(`ReturnType<${conversion.text(callee)}>`);
  if (!signatures && isTypeParameter(callee, conversion.scopes)) {
    return {
      text: `${conversion.text(callee)} extends (...args: never) => infer Result ? Result : never`,
      precedence: Precedence.Function,
    };
  }
  if (!signatures) {
    if (args.length > 0)
      conversion.warn(
        UNAPPLIED_FUNCTION,
        callee,
        'this function type is declared elsewhere, so its result here does not depend on the arguments',
      );
    return returnType;
  }
  if (signatures.length === 1 && !signatures[0].typeParameters && callee !== signatures[0]) return returnType;
  if (signatures.length === 1 && args.length === 1 && givesResultOfArgument(signatures[0]))
    return primary(`ReturnType<${args[0].text}>`);
  return signatures.reduceRight(
    (otherwise, signature) => applySignature(signature, args, otherwise, signatures.length > 1, conversion),
    primary('never'),
  );
}

/** `<R>((...args: any) => R) => R` */
function givesResultOfArgument({ typeParameters, params, returnType }: Node): boolean {
  const given: Node | undefined = params[0] && parameterType(params[0]);
  const result = referenceName(returnType);
  const isOnlyResult = typeParameters?.params.length === 1 && typeParameters.params[0].name === result;
  const takesAnyCall = given?.type === 'FunctionTypeAnnotation' && given.params.length === 0 && given.rest;
  return Boolean(isOnlyResult && takesAnyCall) && referenceName(given!.returnType) === result;
}

/** Drops each alias of a function type that was only ever called, and so is written out wherever it was named. */
export function dropAppliedAliases(conversion: Conversion): void {
  const { scopes, file } = conversion;
  const isFunctionAlias = ({ type, right }: Node): boolean =>
    type === 'TypeAlias' && right.typeParameters && right.type === 'FunctionTypeAnnotation';
  const aliases = file.isDeclarationFile ? [] : listIn(file.program).filter(isFunctionAlias);
  for (const alias of aliases.filter(({ id }) => !scopes.exported.has(id.name))) {
    const uses = scopes.inOrder.filter((node) => referenceName(node) === alias.id.name);
    const isCalled = (use: Node): boolean =>
      use.parent.params?.[CALLEE_POSITION[referenceName(use.parent.parent) ?? '']] === use &&
      signaturesOf(use, conversion) !== undefined;
    if (uses.length > 0 && uses.every(isCalled)) conversion.cutWhole(APPLIED_ALIAS, alias.range);
  }
}

const CALLEE_POSITION: Record<string, number> = { $Call: 0, $ObjMap: 1, $ObjMapi: 1, $TupleMap: 1 };

/** A use of an alias that calls one of its own type parameters, written out: only here is the function known. */
export function inlineApplyingAlias(reference: Node, alias: Node, conversion: Conversion): TypeText | undefined {
  const parameters: Node[] = alias.typeParameters?.params ?? [];
  const given: Node[] = reference.typeArguments?.params ?? [];
  if (!alias.right || given.length !== parameters.length || !given.some((type) => signaturesOf(type, conversion)))
    return undefined;
  const callsParameter = (type: Node): boolean => {
    const callee: Node | undefined = type.typeArguments?.params[CALLEE_POSITION[referenceName(type) ?? '']];
    return callee !== undefined && parameters.some(({ name }) => name === referenceName(callee));
  };
  const isRecursive = findAll(alias.right, (type) => referenceName(type) === alias.id.name).length > 0;
  if (isRecursive || findAll(alias.right, callsParameter).length === 0) return undefined;
  return conversion.render(
    alias.right,
    new Map(
      parameters.map((parameter, index) => [parameter, { ...conversion.typeText(given[index]), node: given[index] }]),
    ),
  );
}

function signaturesOf(callee: Node, conversion: Conversion): Node[] | undefined {
  const parameter = conversion.scopes.lookup(referenceName(callee) ?? '', callee)?.node;
  const type = resolveAlias((parameter && conversion.substitutions.get(parameter)?.node) ?? callee, conversion.scopes);
  if (type.type === 'FunctionTypeAnnotation') return [type];
  if (type.type === 'IntersectionTypeAnnotation') {
    const overloads: (Node[] | undefined)[] = type.types.map((member: Node) => signaturesOf(member, conversion));
    return overloads.every((overload) => overload !== undefined) ? overloads.flat() : undefined;
  }
  if (type.type !== 'TypeofTypeAnnotation') return undefined;
  const binding = conversion.scopes.lookup(type.argument.name, type);
  const declaration = binding?.kind === 'variable' ? binding.node.parent.init : binding?.node;
  const signature: Node | undefined =
    declaration?.type === 'DeclareFunction' ? declaration.id.typeAnnotation.typeAnnotation : declaration;
  return signature?.returnType && signature.params.every(parameterType) ? [signature] : undefined;
}

function applySignature(
  signature: Node,
  args: readonly TypeText[],
  otherwise: TypeText,
  isOverload: boolean,
  conversion: Conversion,
): TypeText {
  const unsolved = new Set<Node>(signature.typeParameters?.params);
  const named = (type: Node): Node | undefined =>
    [...unsolved].find((parameter) => parameter.name === referenceName(type));
  const solved = new Map<Node, TypeText>();
  const patterns: [argument: TypeText, pattern: Node][] = [];
  signature.params.slice(0, args.length).forEach((parameter: Node, index: number) => {
    const type = parameterType(parameter)!;
    const variable = named(type);
    const bound: Node | undefined = variable?.bound?.typeAnnotation ?? variable?.bound;
    if (variable && !bound) solved.set(variable, args[index]);
    else if (variable && bound && findAll(bound, (inner) => named(inner) !== undefined).length > 0) {
      // In `<T, S: { type: T }>(S) => T` it is the bound that solves `T`.
      solved.set(variable, args[index]);
      patterns.push([args[index], bound]);
    } else if (isOverload || findAll(type, (inner) => named(inner) !== undefined).length > 0)
      patterns.push([args[index], type]);
  });

  const inPatterns = new Map(solved);
  for (const variable of unsolved) {
    if (solved.has(variable)) continue;
    const isInferred = patterns.some(
      ([, pattern]) => findAll(pattern, (inner) => named(inner) === variable).length > 0,
    );
    const bound = variable.bound && conversion.render(variable.bound);
    if (isInferred)
      inPatterns.set(variable, {
        text: `infer ${variable.name}${bound ? ` extends ${bound.text}` : ''}`,
        precedence: Precedence.Operator,
      });
    else solved.set(variable, bound ?? primary('unknown'));
  }
  const returned: Node = signature.returnType;
  const result = conversion.render(returned.type === 'TypeAnnotation' ? returned.typeAnnotation : returned, solved);
  if (patterns.length === 0) return result;
  const given = patterns.map(([argument]) => argument.text).join(', ');
  const wanted = patterns.map(([, pattern]) => conversion.render(pattern, inPatterns).text).join(', ');
  return {
    text: `[${given}] extends [${wanted}] ? ${result.text} : ${otherwise.text}`,
    precedence: Precedence.Function,
  };
}
