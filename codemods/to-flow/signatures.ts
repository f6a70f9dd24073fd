import type { ParamPattern, TSType, TSTypeAnnotation, TSTypeParameterDeclaration, TSTypePredicate } from 'oxc-parser';
import { facing, lose, reversed, type Context, type Direction } from './context.ts';
import { nameOf } from './module.ts';

export interface Signature {
  typeParameters?: TSTypeParameterDeclaration | null;
  params: ParamPattern[];
  returnType?: TSTypeAnnotation | null;
}

/** Prints type parameters, and gives the context in which they are in scope. */
export function typeParametersOf(
  declaration: TSTypeParameterDeclaration | null | undefined,
  outer: Context,
): { text: string; context: Context } {
  if (!declaration) return { text: '', context: outer };
  const names = declaration.params.map(({ name }) => name.name);
  const context = { ...outer, typeParameters: new Set([...outer.typeParameters, ...names]) };
  const { varianceKeywords } = context.syntax;
  const [covariant, contravariant, bound] = varianceKeywords ? ['out ', 'in ', ' extends '] : ['+', '-', ': '];
  const print = (type: TSType, direction: Direction): string => context.print(type, facing(context, direction)).text;
  const parameters = declaration.params.map((parameter) =>
    [
      parameter.out && !parameter.in ? covariant : '',
      parameter.in && !parameter.out ? contravariant : '',
      parameter.name.name,
      parameter.constraint ? bound + print(parameter.constraint, 'in') : '',
      parameter.default ? ` = ${print(parameter.default, 'both')}` : '',
    ].join(''),
  );
  return { text: `<${parameters.join(', ')}>`, context };
}

function parameterText(given: ParamPattern, index: number, context: Context): string[] {
  const parameter = given.type === 'TSParameterProperty' ? given.parameter : given;
  const annotation = parameter.typeAnnotation as TSTypeAnnotation | null | undefined;
  const isRest = parameter.type === 'RestElement';
  const name = nameOf(isRest ? parameter.argument : parameter) || `arg${index + 1}`;
  if (name === 'this' && !context.syntax.thisParameter) return [];
  const untyped = isRest ? 'Array<any>' : 'any';
  const type = annotation ? context.print(annotation.typeAnnotation, reversed(context)).text : untyped;
  return [isRest ? `...${name}: ${type}` : `${name}${parameter.optional ? '?' : ''}: ${type}`];
}

const TYPEOF_RESULTS: Partial<Record<TSType['type'], string>> = {
  TSStringKeyword: 'string',
  TSNumberKeyword: 'number',
  TSBooleanKeyword: 'boolean',
};

/** The test by which `%checks` narrows `subject` to a type, if there is one. */
function testFor(subject: string, type: TSType, context: Context): string | undefined {
  if (type.type === 'TSUnionType') {
    const tests = type.types.map((member) => testFor(subject, member, context));
    return tests.includes(undefined) ? undefined : tests.join(' || ');
  }
  if (TYPEOF_RESULTS[type.type]) return `typeof ${subject} === '${TYPEOF_RESULTS[type.type]}'`;
  const name = type.type === 'TSTypeReference' ? nameOf(type.typeName) : '';
  const isClass = context.module.declarations.get(name)?.some((node) => node.type === 'ClassDeclaration');
  return isClass ? `${subject} instanceof ${name}` : undefined;
}

function guardText(predicate: TSTypePredicate, isDeclaredFunction: boolean, context: Context): string {
  const subject = nameOf(predicate.parameterName);
  const type = predicate.typeAnnotation?.typeAnnotation;
  if (predicate.asserts) return lose(predicate, context, 'void').text;
  if (!type || !subject) return lose(predicate, context, 'boolean').text;
  const { typeOperators, oneSidedGuards } = context.syntax;
  const isOneSided = type.type === 'TSTypeReference' && nameOf(type.typeName) === 'Implied';
  if (isOneSided ? oneSidedGuards : typeOperators) {
    return `${isOneSided ? 'implies ' : ''}${subject} is ${context.print(type, context).text}`;
  }
  const test = isDeclaredFunction && testFor(subject, type, context);
  return test ? `boolean %checks(${test})` : lose(predicate, context, 'boolean').text;
}

/** A `function` is a declared one, and an `arrow` a type. A `constructor` has no result. */
export type SignatureForm = 'function' | 'method' | 'arrow' | 'constructor';

function resultText({ returnType }: Signature, form: SignatureForm, context: Context): string {
  const type = returnType?.typeAnnotation;
  if (!type) return form === 'constructor' ? 'void' : 'any';
  if (type.type === 'TSTypePredicate') return guardText(type, form === 'function', context);
  if (type.type === 'TSThisType' && form === 'method' && context.self) return 'this';
  // TypeScript lets a callback that need return nothing return anything.
  if (type.type === 'TSVoidKeyword' && context.direction === 'in') {
    return context.syntax.typeScriptNames ? 'unknown' : 'mixed';
  }
  return context.print(type, context).text;
}

export function signatureText(signature: Signature, form: SignatureForm, outer: Context): string {
  const { text: generics, context } = typeParametersOf(signature.typeParameters, outer);
  const parameters = signature.params.flatMap((parameter, index) => parameterText(parameter, index, context));
  const result = resultText(signature, form, context);
  return `${generics}(${parameters.join(', ')})${form === 'arrow' ? ' =>' : ':'} ${result}`;
}
