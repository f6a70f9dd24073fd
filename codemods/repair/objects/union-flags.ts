// Flow narrows a union by a property that only some of its members have. TypeScript does once the others deny it.
import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { groupBy } from '../../../support/group-by.ts';
import { defineRepair } from '../../catalogue/define.ts';
import type { Fix, Repair, RepairContext } from '../repair.ts';
import { insert } from '../support/fixes.ts';
import { isReferenceTo, isTested } from '../support/nodes.ts';
import { helper } from '../support/print.ts';
import { namesIn } from '../support/references.ts';
import { isNullish, membersOf, oncePerRound } from '../support/types.ts';
import { addMember, holderOf } from './members.ts';

export const UNION_FLAG = defineRepair('union-flag', {
  what: "Says of a union's other members that they lack the property by which it is tested: in each of a few, or with `Narrowable` around many.",
  why: 'TypeScript narrows by a property only if every member names it.',
  before:
    'type Job = {| error: Error |} | {| value: number |};\nexport const size = (job: Job): number => (job.error ? 0 : job.value);',
  after:
    'type Job = { error: Error } | { value: number; error?: undefined };\nexport const size = (job: Job): number => (job.error ? 0 : job.value);',
});

/** Past this, the union's declaration would grow by more than a reader gains. */
const MOST_MEMBERS_TO_FLAG = 8;

interface Test {
  name: string;
  having: ts.Type[];
  lacking: ts.Type[];
  mayChange(declaration: ts.Node): boolean;
}

function flagEach({ name, having, lacking, mayChange }: Test, context: RepairContext): Fix | undefined {
  const holders = [...new Set(lacking.map((member) => holderOf(member, mayChange)))];
  const file = holders[0]?.getSourceFile();
  if (!file || holders.length > MOST_MEMBERS_TO_FLAG) return undefined;
  if (!holders.every((holder) => holder?.getSourceFile() === file)) return undefined;
  // In `Base | (Base & Extra)` a flag in `Base` would contradict `Extra`.
  const parts = having.flatMap((member) => (member.isIntersectionType() ? (member.getTypes() ?? []) : []));
  if (parts.some((part) => holders.includes(holderOf(part, mayChange)))) return undefined;
  const edits = holders.map((holder) => addMember(holder!, `${name}?: undefined`, context));
  return {
    rule: UNION_FLAG,
    file,
    edits: edits.toSorted((a, b) => a.start - b.start),
    affects: file,
    restoresFlow: true,
  };
}

/** The alias of an object's union. Where narrowing has cut the union down, its declaration still names it. */
function aliasOf(object: ts.Node, { checker, references }: RepairContext): ts.TypeAliasDeclaration | undefined {
  const symbol = references.symbolOf(object);
  const types = [checker.getTypeAtLocation(object), symbol && checker.getTypeOfSymbol(symbol)];
  return types
    .flatMap((type) => (type ? [type, checker.getNonNullableType(type)] : []))
    .flatMap((type) => type?.getAliasSymbol()?.declarations[0]?.resolve() ?? [])
    .find(ts.isTypeAliasDeclaration);
}

/** Each property that only some members of a union have, and by which the project tests it. */
const testedKeys = oncePerRound((alias, context): string[] => {
  const { checker, files } = context;
  const members = membersOf(checker.getTypeAtLocation((alias as ts.TypeAliasDeclaration).name)!);
  const names = members.flatMap((member) => checker.getPropertiesOfType(member).map(({ name }) => name));
  const partial = [...groupBy(names, (name) => name)].filter(([, all]) => all.length < members.length);
  const isTestOfUnion = ({ parent }: ts.Node): boolean =>
    ts.isPropertyAccessExpression(parent) &&
    isTested(parent) &&
    context.isAccepted(parent) &&
    context.references.symbolOf(parent) === undefined &&
    aliasOf(parent.expression, context) === alias;
  return partial.map(([name]) => name).filter((name) => files.some((file) => namesIn(file, name).some(isTestOfUnion)));
});

function flagWhole(alias: ts.TypeAliasDeclaration, name: string, context: RepairContext): Fix | undefined {
  const { type } = alias;
  const tested = [...new Set([...testedKeys(alias, context), name])].map((key) => `'${key}'`).join(' | ');
  const fix = { rule: UNION_FLAG, file: alias.getSourceFile(), affects: alias };
  const { text, imports } = helper('Narrowable', context);
  const keys = isReferenceTo(type, text) ? type.typeArguments?.[1] : undefined;
  if (keys) return { ...fix, edits: [insert(keys.end, ` | ${tested}`)] };
  if (!ts.isUnionTypeNode(type)) return undefined;
  const isOnOwnLine = alias.getSourceFile().text.slice(type.pos, type.getStart()).includes('\n');
  const opening = isOnOwnLine ? insert(type.pos, ` ${text}<`) : insert(type.getStart(), `${text}<`);
  return { ...fix, imports, edits: [opening, insert(type.end, `, ${tested}>`)] };
}

export const unionFlags: Repair = {
  codes: [Code.NoSuchProperty, Code.MisspeltProperty],
  *fixes({ node, verdict }, context) {
    const access = node.parent;
    if (verdict === 'rejected' || !ts.isPropertyAccessExpression(access) || !isTested(access)) return;
    const { checker } = context;
    const name = access.name.text;
    // In a migration in stages, the union and its test may move at different times.
    const mayChange = (declaration: ts.Node): boolean =>
      verdict === 'accepted'
        ? context.isEditable(declaration) || context.wasTypeScript(declaration)
        : context.wasTypeScript(node) && context.wasFlow(declaration.getSourceFile());
    const type = checker.getTypeAtLocation(access.expression);
    const members = type ? membersOf(type).filter((member) => !isNullish(member)) : [];
    const having = members.filter((member) => checker.getPropertyOfType(member, name));
    if (having.length === 0) return;
    const lacking = members.filter((member) => !having.includes(member));
    yield flagEach({ name, having, lacking, mayChange }, context);
    const alias = aliasOf(access.expression, context);
    if (alias && context.isEditable(alias) && mayChange(alias)) yield flagWhole(alias, name, context);
  },
};
