// The members of objects, interfaces and classes.
import type { ClassElement, Node, PropertyKey, TSIndexSignature, TSSignature, TSTypeAnnotation } from 'oxc-parser';
import { operand, Precedence, primary, type TypeText } from '../convert/types/precedence.ts';
import { lose, quoted, warn, type Context } from './context.ts';
import type { Braces } from './exactness.ts';
import { nameOf } from './module.ts';
import { signatureText, type Signature } from './signatures.ts';

const LONGEST_INLINE = 60;
const ITERATORS = /^Symbol\.(iterator|asyncIterator)$/;

export const readOnlyMark = ({ syntax }: Context): string => (syntax.varianceKeywords ? 'readonly ' : '+');

export const keyText = (name: string): string => (/^[A-Za-z_$][\w$]*$/.test(name) ? name : quoted(name));

function keyOf({ key, computed }: { key: PropertyKey; computed: boolean }, context: Context): string | undefined {
  if (key.type === 'PrivateIdentifier') return undefined;
  if (!computed || key.type === 'Literal') return keyText(nameOf(key));
  const iterator = ITERATORS.exec(context.module.text.slice(key.start, key.end))?.[1];
  if (!iterator) lose(key, context);
  return iterator && `@@${iterator}`;
}

const annotated = (annotation: TSTypeAnnotation | null | undefined, context: Context): TypeText =>
  annotation ? context.print(annotation.typeAnnotation, context) : primary('any');

function indexer({ parameters: [key], typeAnnotation, readonly }: TSIndexSignature, context: Context): string {
  const types = [key.typeAnnotation, typeAnnotation].map((annotation) => annotated(annotation, context).text);
  return `${readonly ? readOnlyMark(context) : ''}[${key.name}: ${types[0]}]: ${types[1]}`;
}

function method(key: string, kind: string, signature: Signature, context: Context): string {
  const accessor = kind === 'get' || kind === 'set' ? `${kind} ` : '';
  const hasResult = kind !== 'constructor' && kind !== 'set';
  return accessor + key + signatureText(signature, hasResult ? 'method' : 'constructor', context);
}

function signatureMember(member: TSSignature, context: Context): string | undefined {
  if (member.type === 'TSIndexSignature') return indexer(member, context);
  if (member.type === 'TSCallSignatureDeclaration') return signatureText(member, 'method', context);
  if (member.type === 'TSConstructSignatureDeclaration') return void lose(member, context);
  const key = keyOf(member, context);
  if (!key) return undefined;
  if (member.type === 'TSPropertySignature') {
    const type = annotated(member.typeAnnotation, context).text;
    // TypeScript lets a caller hand in any subtype, which Flow does only for a property that cannot be written.
    const isReadOnly = member.readonly || context.direction === 'in';
    return `${isReadOnly ? readOnlyMark(context) : ''}${key}${member.optional ? '?' : ''}: ${type}`;
  }
  if (member.optional) return `${readOnlyMark(context)}${key}?: ${signatureText(member, 'arrow', context)}`;
  return method(key, member.kind, member, context);
}

export function signatureMembers(members: readonly TSSignature[], context: Context): string[] {
  // Flow takes one indexer.
  const [, ...surplus] = members.filter(({ type }) => type === 'TSIndexSignature');
  for (const member of surplus) lose(member, context);
  return members.flatMap((member) => (surplus.includes(member) ? [] : (signatureMember(member, context) ?? [])));
}

/** The type of `const a = 1`, which a declaration file gives by its value. */
export function constantType(value: Node, context: Context): TypeText {
  const literal = { type: 'TSLiteralType', literal: value, start: value.start, end: value.end };
  return context.print(literal as never, context);
}

export function classMember(member: ClassElement, context: Context): string | undefined {
  if (member.type === 'StaticBlock') return undefined;
  // No value is `empty`, so nobody can call it.
  if (member.accessibility === 'private')
    return 'kind' in member && member.kind === 'constructor' ? 'constructor(isPrivate: empty): void' : undefined;
  const place = member.static ? 'static ' : '';
  if (member.type === 'TSIndexSignature') return place + indexer(member, context);
  const key = keyOf(member, context);
  if (!key) return undefined;
  if (member.accessibility === 'protected') warn(context, `its protected ${key} is public`);
  if ('kind' in member) return place + method(key, member.kind, member.value, context);
  const type = member.value ? constantType(member.value, context) : annotated(member.typeAnnotation, context);
  // A declared class of an early Flow has no optional fields.
  const text = member.optional ? `${operand(type, Precedence.Union)} | void` : type.text;
  return `${place}${member.readonly ? readOnlyMark(context) : ''}${key}: ${text}`;
}

/** Members between braces, on one line if they are few. */
export function braced(members: readonly string[], [open, close]: readonly string[], separator: string): string {
  if (members.length === 0) return open + close;
  const inline = members.join(`${separator} `);
  if (inline.length <= LONGEST_INLINE && !inline.includes('\n') && separator === ',')
    return `${open} ${inline} ${close}`;
  const lines = members.map((member) => `  ${member.replaceAll('\n', '\n  ')}${member === '...' ? '' : separator}`);
  return [open, ...lines, close].join('\n');
}

export function objectText(members: readonly string[], braces: Braces, { syntax }: Context): TypeText {
  if (braces === 'exact') return primary(braced(members, ['{|', '|}'], ','));
  return primary(braced(braces === 'inexact' && syntax.inexactMark ? [...members, '...'] : members, ['{', '}'], ','));
}

/** With nothing earlier to go by, what importers are handed is exact, so that they can spread it. */
export function bracesFor(members: readonly TSSignature[], context: Context): Braces {
  const earlier = context.exactness.of(members.flatMap((member) => ('key' in member ? nameOf(member.key) : [])));
  if (members.some((member) => !('key' in member))) return earlier === 'inexact' ? earlier : 'plain';
  return earlier ?? (context.direction === 'out' && members.length > 0 ? 'exact' : 'inexact');
}
