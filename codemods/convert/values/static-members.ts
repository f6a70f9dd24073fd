// In Flow a static member may name its class's type parameters, and `this`. In TypeScript it needs its own.
import type { Conversion } from '../conversion.ts';
import type { Node } from '../syntax/node.ts';
import { closest, findAll, referenceName } from '../syntax/tree.ts';
import { TYPE_PARAMETER } from '../types/generics.ts';
import { primary, type TypeText } from '../types/precedence.ts';

const isThisType = (node: Node): boolean => node.type === 'ThisTypeAnnotation' || referenceName(node) === 'this';

function addTypeParameters(member: Node, list: string, conversion: Conversion): void {
  const own: Node | null = member.value.typeParameters;
  if (own) conversion.append(TYPE_PARAMETER, own.range[0] + 1, `${list}, `);
  else conversion.append(TYPE_PARAMETER, conversion.source.find('(', member.key.range[1]), `<${list}>`);
}

/** `this` is an instance of the class on which the method is called, which a `this` parameter can tell. */
function instanceParameter(member: Node, owner: Node, conversion: Conversion): string | undefined {
  const { value } = member;
  const hasThisParameter = value.this || value.params[0]?.name === 'this';
  const className: string | undefined = owner.id?.name;
  if (!className || hasThisParameter || findAll(value, isThisType).length === 0) return undefined;
  const name = conversion.scopes.unusedName('Instance');
  const readsStatics = findAll(value, (node) => node.object?.type === 'ThisExpression').length > 0;
  const constructs = `new (...args: ${value.body ? `ConstructorParameters<typeof ${className}>` : 'never'}) => ${name}`;
  const type = readsStatics ? `(${constructs}) & typeof ${className}` : constructs;
  const open = conversion.source.find('(', (value.typeParameters ?? member.key).range[1]) + 1;
  const isAlone = value.params.length === 0 && !value.rest;
  conversion.append(TYPE_PARAMETER, open, `this: ${type}${isAlone ? '' : ', '}`);
  return owner.typeParameters ? name : `${name} extends ${className}`;
}

export function typeStaticMethod(member: Node, conversion: Conversion): void {
  const owner = member.parent.parent;
  const declared: Node[] = owner.typeParameters?.params ?? [];
  const references = declared.length > 0 ? findAll(member.value, (node) => referenceName(node) !== undefined) : [];
  const used = new Set(references.map((node) => conversion.scopes.lookup(node.id.name, node)?.node));
  const repeated = declared
    .filter((parameter) => used.has(parameter))
    .map(({ name, bound }) => name + (bound ? ` extends ${conversion.render(bound).text}` : ''));
  const list = [...repeated, instanceParameter(member, owner, conversion) ?? []].flat();
  if (list.length > 0) addTypeParameters(member, list.join(', '), conversion);
}

const isMethod = (member: Node): boolean => member.method || member.kind === 'method';

const isClassMember = ({ parent }: Node): boolean =>
  parent?.type === 'ClassBody' || (parent?.parent?.type === 'DeclareClass' && parent.parent.body === parent);

/** What stands for `this` in a static method, and for a class's type parameter in a static field. */
export function staticSubstitute(
  reference: Node,
  parameter: Node | undefined,
  conversion: Conversion,
): TypeText | undefined {
  const member = closest(reference, isClassMember);
  if (!member?.static || !member.key) return undefined;
  const owner = member.parent.parent;
  if (isThisType(reference)) {
    const hasThisParameter = member.value?.this || member.value?.params?.[0]?.name === 'this';
    return isMethod(member) && owner.id && !hasThisParameter
      ? primary(conversion.scopes.unusedName('Instance'))
      : undefined;
  }
  if (isMethod(member) || parameter?.parent.parent !== owner) return undefined;
  const isRecursive =
    parameter.bound && findAll(parameter.bound, (node) => referenceName(node) === parameter.name).length > 0;
  return parameter.bound && !isRecursive ? conversion.render(parameter.bound) : primary('unknown');
}
