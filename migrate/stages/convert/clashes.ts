// A library definition and TypeScript may both declare a global of one name. Do they mean the same thing?
import { membersOfGlobal } from '../../../checkers/typescript-members.ts';
import { declaredNames } from '../../../codemods/convert/modules/libdef.ts';
import type { Node } from '../../../codemods/convert/syntax/node.ts';
import { memberList } from '../../../codemods/convert/syntax/tree.ts';
import { usesIn } from '../../../codemods/libdefs/statements.ts';

/** A top-level statement of a library definition. */
export interface Declared {
  node: Node;
  text: string;
  isVendored: boolean;
}

/** Whether a library definition came from flow-typed. */
export const isVendored = (file: string, text: string): boolean =>
  /(^|\/)flow-typed\/(npm|environments)\//.test(file) || text.startsWith('// flow-typed signature');

const ANYTHING = /= *(any|Object|Function)\s*;?$/;

/** A value is the platform's, whoever declares it. A class or an interface is, if most of its members are. */
function restatesPlatform({ node, text, isVendored }: Declared): boolean {
  if (isVendored) return true;
  if (/TypeAlias$|OpaqueType$/.test(node.type)) return ANYTHING.test(text);
  const known = /Class|Interface/.test(node.type) ? membersOfGlobal(node.id.name) : undefined;
  if (!known) return true;
  const members: string[] = memberList(node.body).flatMap(({ key }) => key?.name ?? []);
  return members.filter((member) => known.has(member)).length >= members.length / 2;
}

/** Of the names that both declare, those by which the project means a type of its own. */
export function ownTypesAmong(clashing: readonly Declared[]): string[] {
  const namesOf = ({ node }: Declared): string[] => declaredNames(node).map(({ name }) => name);
  // What the platform's declarations are made of is the platform's too, as the `RequestInfo` of `fetch` is.
  const ofPlatform = new Set(clashing.filter(restatesPlatform));
  for (const { text } of ofPlatform) {
    const used = new Set(usesIn(text).names);
    for (const other of clashing) if (namesOf(other).some((name) => used.has(name))) ofPlatform.add(other);
  }
  return clashing.filter((declared) => !ofPlatform.has(declared)).flatMap(namesOf);
}
