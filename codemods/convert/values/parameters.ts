import { defineConversion } from '../../catalogue/define.ts';
import type { Conversion } from '../conversion.ts';
import { nameNodeOf, type Node } from '../syntax/node.ts';
import { Precedence } from '../types/precedence.ts';

export const OPTIONAL_PARAMETER = defineConversion('optional-parameter', {
  what: 'Marks the parameters that a caller may leave out.',
  why: 'Flow lets any trailing argument that may be `undefined` be left out, and allows `?` where TypeScript does not.',
  before: 'function pad(text?: string, width: number, fill: ?string) {}',
  after: 'function pad(text: string | undefined, width: number, fill?: string | null) {}',
});

export const parameterType = (parameter: Node): Node | undefined =>
  parameter.type === 'FunctionTypeParam'
    ? parameter.typeAnnotation
    : (parameter.left ?? parameter).typeAnnotation?.typeAnnotation;

function admitsUndefined(type: Node | undefined): boolean {
  if (type?.type === 'UnionTypeAnnotation') return type.types.some(admitsUndefined);
  return /^(Nullable|Void|Undefined)TypeAnnotation$/.test(type?.type ?? '');
}

/** Flow lets a caller leave out any argument that may be `undefined`. */
function canBeLeftOut(parameter: Node): boolean {
  if (parameter.type === 'AssignmentPattern' || parameter.type === 'RestElement' || parameter.optional) return true;
  return (
    (parameter.type === 'FunctionTypeParam' || (parameter.type === 'Identifier' && parameter.name !== 'this')) &&
    admitsUndefined(parameterType(parameter))
  );
}

/** Whether the parameter has a `?` in TypeScript, where no required one may follow it. */
export function endsUpOptional(parameter: Node, conversion: Conversion): boolean {
  // A spec's schema tells a parameter that is optional from one that takes null.
  if (conversion.file.isCodegenSpec) return Boolean(parameter.optional);
  const owner = parameter.parent;
  const index: number = owner.params?.indexOf(parameter) ?? -1;
  if (
    index < 0 ||
    owner.parent.kind === 'set' ||
    parameter.type === 'AssignmentPattern' ||
    parameter.type === 'RestElement'
  )
    return false;
  return owner.params.slice(index).every(canBeLeftOut);
}

/** Adds or removes the `?` of each named parameter, keeping the calls that Flow allows. */
export function settleOptionalParameters(owner: Node, conversion: Conversion): void {
  for (const parameter of owner.params) {
    const target: Node = parameter.left ?? parameter;
    const name: Node | null = target.type === 'FunctionTypeParam' ? nameNodeOf(target) : target;
    if (name?.type !== 'Identifier') continue;
    const nameEnd = name.range[0] + name.name.length;
    if (endsUpOptional(parameter, conversion)) {
      if (!target.optional) conversion.append(OPTIONAL_PARAMETER, nameEnd, '?');
    } else if (target.optional) {
      const mark = conversion.source.find('?', nameEnd);
      conversion.remove(OPTIONAL_PARAMETER, [mark, mark + 1]);
      const type = parameterType(parameter);
      if (type && target === parameter && !admitsUndefined(type)) addUndefined(type, conversion);
    }
  }
}

function addUndefined(type: Node, conversion: Conversion): void {
  if (conversion.precedence(type) < Precedence.Union) conversion.wrap(OPTIONAL_PARAMETER, type.range, '(', ')');
  conversion.append(OPTIONAL_PARAMETER, type.range[1], ' | undefined');
}
