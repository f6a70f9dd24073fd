import { defineConversion, defineWarning } from '../../catalogue/define.ts';
import type { Conversion, Visitor } from '../conversion.ts';
import { declarationKeywords } from '../modules/declarations.ts';
import type { Node } from '../syntax/node.ts';
import { findAll, statementOf } from '../syntax/tree.ts';

export const ENUM = defineConversion('enum', {
  what: 'Turns a Flow enum into a TypeScript one, with the methods that may be used.',
  why: "Members keep their values, and nothing depends on Flow's enum runtime.",
  before: 'enum Tide { Ebb, Flood }',
  after: "enum Tide { Ebb = 'Ebb', Flood = 'Flood' }",
});

const NUMERIC_ENUM = defineWarning('numeric-enum', {
  what: 'An enum of numbers is looser in TypeScript.',
  why: 'TypeScript lets a `number` stand for a numeric enum, and the reverse.',
  todo: 'Use an enum of strings if the values are yours to choose.',
  before: 'enum Speed { Slow = 1 }',
  after: 'enum Speed { Slow }',
});

const KIND_OF_MEMBER: Record<string, string> = {
  EnumNumberMember: 'number',
  EnumBooleanMember: 'boolean',
  EnumBigIntMember: 'bigint',
};

interface Method {
  signature: string;
  result: string;
}

/** The methods that every Flow enum has. */
function methodsOf(
  name: string,
  kind: string,
  members: readonly Node[],
  conversion: Conversion,
): Record<string, Method> {
  const all = `[${members.map((member) => `${name}.${member.id.name}`).join(', ')}]`;
  const names = `[${members.map((member) => conversion.quote(member.id.name)).join(', ')}]`;
  const input = `value: ${kind} | null | undefined`;
  return {
    cast: {
      signature: `(${input}): ${name} | undefined`,
      result: `${all}.find((member: unknown) => member === value)`,
    },
    isValid: { signature: `(${input}): boolean`, result: `${all}.some((member: unknown) => member === value)` },
    members: { signature: `(): IterableIterator<${name}>`, result: `${all}.values()` },
    getName: {
      signature: `(value: ${name}): string`,
      result: `${names}[${all}.findIndex((member: unknown) => member === value)]`,
    },
  };
}

export const enumDeclaration: Visitor = (node, conversion) => {
  const { body, id } = node;
  const members: Node[] = body.members;
  const kind: string = body.explicitType ?? KIND_OF_MEMBER[members[0]?.type] ?? 'string';
  const unnamed = members.find((member) => member.id.type !== 'Identifier');
  if (unnamed) return conversion.refuse(unnamed, 'the name of a member of an enum must be an identifier');
  const statement = statementOf(node);
  const isDeclared = node.type === 'DeclareEnum';
  const isShared =
    statement !== node ||
    conversion.scopes.exported.has(id.name) ||
    isDeclared ||
    conversion.source.text.includes('module.exports');
  const uses = findAll(statement.parent, (other) => other.type === 'MemberExpression' && other.object.name === id.name);
  const methods = Object.entries(methodsOf(id.name, kind, members, conversion)).filter(
    ([method]) => isShared || uses.some((use) => use.property.name === method),
  );
  const newLine = conversion.newLine(statement.range[0]);
  const innerLine = newLine + conversion.indent;

  if (body.hasUnknownMembers) {
    const dots = conversion.source.findBack('...', body.range[1]);
    conversion.removeWhole(ENUM, [dots, dots + 3]);
  }
  const isDefault = statement.type === 'ExportDefaultDeclaration';
  if (isDefault) conversion.remove(ENUM, [statement.range[0], node.range[0]]);
  const opening = statement !== node && !isDefault && !statement.default ? 'export ' : '';
  const head = [id.range[1], conversion.source.find('{', id.range[1])] as const;
  const canHaveNamespace = statement.parent.type === 'Program' || isDeclared || methods.length === 0;

  if ((kind === 'string' || kind === 'number') && canHaveNamespace) {
    if (body.explicitType) conversion.replace(ENUM, head, ' ');
    for (const member of members)
      if (!member.init) conversion.append(ENUM, member.range[1], ` = ${conversion.quote(member.id.name)}`);
    if (kind === 'number')
      conversion.warn(NUMERIC_ENUM, id, `TypeScript lets plain numbers stand for ${id.name}, and the reverse`);
    if (isDeclared) declarationKeywords(node, conversion);
    const functions = methods.map(([method, { signature, result }]) =>
      isDeclared
        ? `function ${method}${signature};`
        : `export function ${method}${signature} {${innerLine}${conversion.indent}return ${result};${innerLine}}`,
    );
    const declare = isDeclared && statement.parent.type === 'Program' ? 'declare ' : '';
    if (functions.length > 0)
      conversion.append(
        ENUM,
        node.range[1],
        `${newLine}${opening}${declare}namespace ${id.name} {${innerLine}${functions.join(innerLine)}${newLine}}`,
      );
  } else if (isDeclared) conversion.refuse(node, `a declared enum of ${kind} has no TypeScript form`);
  else toFrozenObject(node, kind, methods, opening, conversion);
  if (isDefault) conversion.append(ENUM, node.range[1], `${newLine}export default ${id.name};`);
};

/** TypeScript's enums hold only strings and numbers, and have methods only at the top level. */
function toFrozenObject(
  node: Node,
  kind: string,
  methods: readonly [string, Method][],
  opening: string,
  conversion: Conversion,
): void {
  const { name } = node.id;
  const newLine = conversion.newLine(node.range[0]);
  const valueOf = (member: Node): string =>
    member.init?.raw ??
    (kind === 'symbol' ? `Symbol(${conversion.quote(member.id.name)})` : conversion.quote(member.id.name));
  const lines = [
    ...node.body.members.map((member: Node) => `${member.id.name}: ${valueOf(member)} as ${name},`),
    ...methods.map(([method, { signature, result }]) => `${method}: ${signature} => ${result},`),
  ];
  const type = `${opening}type ${name} = ${kind} & { readonly __enum: ${conversion.quote(name)} };`;
  const body = lines.map((line) => newLine + conversion.indent + line).join('');
  conversion.replace(ENUM, node.range, `const ${name} = Object.freeze({${body}${newLine}});${newLine}${type}`);
}
