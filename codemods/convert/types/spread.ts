import type { Conversion } from '../conversion.ts';
import { isTypeParameter, resolveAlias } from '../syntax/origin.ts';
import type { Node } from '../syntax/node.ts';
import { keyName, memberList, referenceName } from '../syntax/tree.ts';
import { intersection, primary, type TypeText } from './precedence.ts';

/** A stretch of an object type: a spread type, or members written out. */
export interface SpreadPart {
  type: TypeText;
  spread?: Node;
  members?: readonly Node[];
}

/** Each property's name, and whether it is optional. */
type Keys = Map<string, boolean>;

const SAME_KEYS = /^(\$Exact|\$ReadOnly|Readonly)$/;

/** The keys of an object type, if this file shows them all. */
export function knownKeys(node: Node, conversion: Conversion, depth = 0): Keys | undefined {
  const type = resolveAlias(node, conversion.scopes);
  if (depth > 20) return undefined;
  if (SAME_KEYS.test(referenceName(type) ?? '') && type.typeArguments?.params[0])
    return knownKeys(type.typeArguments.params[0], conversion, depth + 1);
  return type.type === 'ObjectTypeAnnotation' ? keysOfMembers(memberList(type), conversion, depth + 1) : undefined;
}

function keysOfMembers(members: readonly Node[], conversion: Conversion, depth = 0): Keys | undefined {
  const keys: Keys = new Map();
  for (const member of members) {
    if (member.type === 'ObjectTypeMappedTypeProperty') return undefined;
    const name = keyName(member);
    const own = member.argument
      ? knownKeys(member.argument, conversion, depth)
      : new Map(member.type === 'ObjectTypeProperty' && name ? [[name, member.optional]] : []);
    if (!own) return undefined;
    for (const [key, isOptional] of own) keys.set(key, isOptional && (keys.get(key) ?? true));
  }
  return keys;
}

function isGeneric({ spread }: SpreadPart, conversion: Conversion): boolean {
  while (spread && SAME_KEYS.test(referenceName(spread) ?? '')) spread = spread.typeArguments?.params[0];
  return spread !== undefined && isTypeParameter(spread, conversion.scopes);
}

/** An intersection where no key can repeat, `Omit` where this file shows which do, and else the `Spread` helper. */
export function combineSpreadParts(parts: readonly SpreadPart[], conversion: Conversion): TypeText {
  const keysOf = (part: SpreadPart): Keys | undefined =>
    part.spread ? knownKeys(part.spread, conversion) : keysOfMembers(part.members!, conversion);
  // TypeScript types the spread of a generic value as an intersection, and only that type accepts it.
  if (parts.some((part) => isGeneric(part, conversion))) return intersection(...parts.map((part) => part.type));

  let combined = parts[0].type;
  let earlier = keysOf(parts[0]);
  for (const part of parts.slice(1)) {
    const later = keysOf(part);
    const repeated = earlier && later && [...later].filter(([key]) => earlier!.has(key));
    if (later?.size === 0 || earlier?.size === 0 || repeated?.length === 0)
      combined = intersection(combined, part.type);
    else if (repeated?.every(([, isOptional]) => !isOptional)) {
      combined = intersection(
        primary(`Omit<${combined.text}, ${repeated.map(([key]) => conversion.quote(key)).join(' | ')}>`),
        part.type,
      );
    } else combined = primary(`${conversion.helper('Spread')}<${combined.text}, ${part.type.text}>`);
    earlier = earlier && later && new Map([...earlier, ...later]);
  }
  return combined;
}
