// Enums, and the constant objects that stand in for them. To Flow only a class is both a value and a type.
import type { Declaration, TSType } from 'oxc-parser';
import { intersection, primary, union, type TypeText } from '../convert/types/precedence.ts';
import { warn, type Context } from './context.ts';
import { braced, constantType, keyText, readOnlyMark } from './members.ts';
import { nameOf } from './module.ts';

interface Enumeration {
  name: string;
  /** The type of each member's value. */
  members: Map<string, TypeText>;
  /** Whether a bare value may stand for a member. */
  isOpen: boolean;
}

const isLiteral = (type: TSType | undefined): boolean => type?.type === 'TSLiteralType';

/** Those of `const Mode = { On: 'on' } as const`, if `type Mode` is the union of its values. */
function constantMembers(nodes: readonly Declaration[], context: Context): Enumeration['members'] | undefined {
  const alias = nodes.find((node) => node.type === 'TSTypeAliasDeclaration');
  const variable = nodes.find((node) => node.type === 'VariableDeclaration')?.declarations[0];
  const object = (variable?.id.typeAnnotation as { typeAnnotation: TSType } | null | undefined)?.typeAnnotation;
  if (!alias || object?.type !== 'TSTypeLiteral') return undefined;
  const meaning = context.module.text.slice(alias.typeAnnotation.start, alias.typeAnnotation.end).replace(/[()]/g, '');
  const properties = object.members.filter((member) => member.type === 'TSPropertySignature');
  const values = properties.map(({ typeAnnotation }) => typeAnnotation?.typeAnnotation);
  if (meaning !== `typeof ${alias.id.name}[keyof typeof ${alias.id.name}]` || !values.every(isLiteral))
    return undefined;
  return new Map(properties.map(({ key }, index) => [nameOf(key), context.print(values[index]!, context)]));
}

/** Set if the name is to be a class of members. A constant object is one only if Flow needs its name as a type. */
export function enumerationOf(name: string, context: Context): Enumeration | undefined {
  const nodes = context.module.declarations.get(name) ?? [];
  const enums = nodes.filter((node) => node.type === 'TSEnumDeclaration');
  if (enums.length > 0) {
    const members = enums
      .flatMap(({ body }) => body.members)
      .map(
        ({ id, initializer }) =>
          [nameOf(id), initializer ? constantType(initializer, context) : primary('number')] as const,
      );
    return { name, members: new Map(members), isOpen: false };
  }
  const members = constantMembers(nodes, context);
  const isNeeded = members && (!context.syntax.sharedNames || context.isValueUsedAsType(name));
  return isNeeded ? { name, members, isOpen: true } : undefined;
}

/** The type of one member, or of any. What importers are handed is a string or a number too. */
export function enumType({ name, members, isOpen }: Enumeration, context: Context, member?: string): TypeText {
  const own = primary(name);
  const values = member === undefined ? [...members.values()] : [members.get(member) ?? own];
  if (values.length === 0) return own;
  if (member !== undefined || context.direction === 'out') return intersection(own, union(...values));
  return isOpen ? union(own, ...values) : own;
}

export function enumText(enumeration: Enumeration, statics: readonly string[], context: Context): string {
  const { name, members } = enumeration;
  warn(context, 'it is a class, whose members are no computed keys and narrow no union');
  const own = [...members.keys()].map(
    (key) => `${readOnlyMark(context)}${keyText(key)}: ${enumType(enumeration, context, key).text}`,
  );
  return `class ${name} ${braced(
    [...own, ...statics].map((member) => `static ${member}`),
    ['{', '}'],
    ';',
  )}`;
}
