import { groupBy } from '../../../support/group-by.ts';
import type { Conversion } from '../conversion.ts';
import type { Node } from '../syntax/node.ts';
import { keyName } from '../syntax/tree.ts';
import { OBJECT_TYPE } from './members.ts';
import { intersection } from './precedence.ts';

/**
 * Flow lets an object type name a property twice, and takes the last. Repeated functions were meant as overloads, so
 * they are joined. Returns the members that go.
 */
export function dropRepeatedProperties(members: readonly Node[], conversion: Conversion): Node[] {
  const named = members.filter(
    (member) => member.type === 'ObjectTypeProperty' && member.kind === 'init' && member.value,
  );
  const groups = groupBy(named, (member) => `${member.static} ${keyName(member) ?? member.range[0]}`);
  return [...groups.values()].flatMap((group) => {
    const properties = group.filter(({ method }) => !method);
    if (group.length === 1 || properties.length === 0 || keyName(group[0]) === '$call') return [];
    const last = properties.length === group.length ? properties.at(-1) : undefined;
    if (last && properties.every(({ value }) => value.type === 'FunctionTypeAnnotation')) {
      const overloads = intersection(...properties.map(({ value }) => conversion.typeText(value)));
      conversion.replaceType(OBJECT_TYPE, last.value, overloads);
    }
    const dropped = properties.filter((member) => member !== last);
    for (const member of dropped) conversion.removeWhole(OBJECT_TYPE, conversion.source.withSeparator(member.range));
    return dropped;
  });
}
