// What a declared class or an interface may extend, and hold, in TypeScript.
import { isInAmbientBlock, type Conversion } from '../conversion.ts';
import type { Node } from '../syntax/node.ts';
import { findAll, memberList, statementOf } from '../syntax/tree.ts';
import { INDEXER, INDEXER_BESIDE_PROPERTIES, clashesWithProperties } from '../types/indexer.ts';
import { isCallMember, isConstructor } from '../types/members.ts';
import { DECLARATION } from './declared-exports.ts';

const parameterNames = ({ typeParameters }: Node): string =>
  typeParameters ? `<${typeParameters.params.map(({ name }: Node) => name).join(', ')}>` : '';

function declareAbove(owner: Node, statement: string, conversion: Conversion): void {
  const [start] = statementOf(owner).range;
  const keyword = statement.startsWith('const ') && !isInAmbientBlock(owner) ? 'declare ' : '';
  conversion.append(DECLARATION, start, keyword + statement + conversion.newLine(start));
}

/** Only a name can be extended, so a type of another module gets one. */
export function nameImportedBases(owner: Node, conversion: Conversion): void {
  const ofClass: Node[] = owner.type === 'DeclareClass' ? owner.extends : [];
  const bases: Node[] = [...owner.extends, ...(owner.mixins ?? []), ...(owner.implements ?? [])];
  for (const [index, base] of bases.entries()) {
    const [, imported, typeArguments] = /^(import\(.*?\)[\w$.]*)(.*)$/s.exec(conversion.text(base)) ?? [];
    if (!imported) continue;
    const name = conversion.scopes.unusedName(`${owner.id.name}Base${index || ''}`);
    if (ofClass.includes(base)) {
      declareAbove(owner, `const ${name}: typeof ${imported};`, conversion);
      conversion.replace(DECLARATION, base.range, name + typeArguments);
      continue;
    }
    const generics = owner.typeParameters && typeArguments ? parameterNames(owner) : '';
    declareAbove(owner, `type ${name}${generics} = ${imported}${typeArguments};`, conversion);
    conversion.replace(DECLARATION, base.range, name + generics);
  }
}

const mentionsThis = (member: Node): boolean =>
  findAll(member, (node) => node.type === 'ThisTypeAnnotation' || node.id?.name === 'this').length > 0;

/**
 * TypeScript holds a class's members to its index signature; Flow does not. The two stand apart in a base type,
 * where nothing compares them. If they cannot move there, the signature takes in the members' types.
 */
export function separateIndexer(owner: Node, conversion: Conversion): void {
  const members = memberList(owner.body).filter((member) => !member.static && !isCallMember(member));
  const indexer = members.find((member) => clashesWithProperties(member, members, conversion));
  if (!indexer) return;
  const named = members.filter((member) => member !== indexer && !(member.value && isConstructor(member.value)));
  if (
    owner.extends.length > 0 ||
    owner.mixins?.length > 0 ||
    owner.implements?.length > 0 ||
    named.some(mentionsThis)
  ) {
    conversion.warn(INDEXER_BESIDE_PROPERTIES, indexer, 'what this gives is `unknown`, since it must fit every member');
    return conversion.replaceType(INDEXER, indexer.value, 'unknown');
  }
  const newLine = conversion.newLine(statementOf(owner).range[0]);
  const body = named.map((member) => `${newLine}${conversion.indent}${conversion.text(member)};`).join('');
  const type = `{${body}${newLine}} & { ${conversion.text(indexer)} }`;
  const name = conversion.scopes.unusedName(`${owner.id.name}Members`);
  const generics = owner.typeParameters ? conversion.text(owner.typeParameters).replace(/\b(in|out) /g, '') : '';
  const base =
    owner.type === 'DeclareClass'
      ? `const ${name}: new ${generics}() => ${type};`
      : `type ${name}${generics} = ${type};`;
  declareAbove(owner, base, conversion);
  for (const member of [indexer, ...named])
    conversion.removeWhole(INDEXER, conversion.source.withSeparator(member.range));
  conversion.append(INDEXER, (owner.typeParameters ?? owner.id).range[1], ` extends ${name}${parameterNames(owner)}`);
}
