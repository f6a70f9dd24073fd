// One name's TypeScript declarations, as Flow. The texts have no `export` and no `declare`.
import type {
  Class,
  Declaration,
  Function as FunctionNode,
  TSEnumDeclaration,
  TSInterfaceDeclaration,
  TSModuleDeclaration,
  TSType,
  TSTypeAliasDeclaration,
  VariableDeclaration,
} from 'oxc-parser';
import { intersection, primary, type TypeText } from '../convert/types/precedence.ts';
import { facing, lose, type Context } from './context.ts';
import {
  braced,
  bracesFor,
  classMember,
  constantType,
  keyText,
  objectText,
  readOnlyMark,
  signatureMembers,
} from './members.ts';
import { nameOf } from './module.ts';
import { referenceText } from './references.ts';
import { signatureText, typeParametersOf } from './signatures.ts';
import { spreadOf } from './utilities.ts';

const isBrandOf = (name: string, type: TSType): boolean => {
  if (type.type === 'TSUnionType') return type.types.some((member) => isBrandOf(name, member));
  const [member] = type.type === 'TSTypeLiteral' ? type.members : [];
  return member?.type === 'TSPropertySignature' && nameOf(member.key).startsWith(`${name}@`);
};

function aliasText({ typeParameters, typeAnnotation: type }: TSTypeAliasDeclaration, outer: Context): string {
  const { text: generics, context } = typeParametersOf(typeParameters, facing(outer, 'both'));
  const parts = type.type === 'TSIntersectionType' ? type.types : [type];
  const unbranded = parts.filter((part) => !isBrandOf(context.name, part));
  const head = context.name + generics;
  if (unbranded.length === parts.length) return `type ${head} = ${context.print(type, context).text};`;
  const bases = unbranded.map((part) => context.print(part, context));
  const base = bases.length > 0 ? intersection(...bases).text : undefined;
  if (!context.syntax.opaqueTypes) return `type ${head} = ${lose(type, context, base).text};`;
  return `opaque type ${head}${base ? `: ${base}` : ''};`;
}

const selfOf = ({ typeParameters }: Class | TSInterfaceDeclaration, name: string): string =>
  typeParameters ? `${name}<${typeParameters.params.map((parameter) => parameter.name.name).join(', ')}>` : name;

const hasMethods = ({ body }: TSInterfaceDeclaration): boolean =>
  body.body.some(({ type }) => type !== 'TSPropertySignature');

function interfaceText(merged: readonly TSInterfaceDeclaration[], outer: Context): string {
  const { name, module } = outer;
  const { text: generics, context } = typeParametersOf(merged[0].typeParameters, facing(outer, 'both'));
  const heritage = merged.flatMap((node) => node.extends);
  const bases = heritage.map((base) => referenceText(base, base.expression, context));
  const own = merged.flatMap(({ body }) => body.body);
  const members = signatureMembers(own, { ...context, self: selfOf(merged[0], name) }).map((member) =>
    member.replace(/\): this$/, () => `): ${selfOf(merged[0], name)}`),
  );
  const isInterface = ({ expression }: (typeof heritage)[number]): boolean =>
    module.declarations
      .get(nameOf(expression))
      ?.every((node) => node.type === 'TSInterfaceDeclaration' && node.extends.length === 0 && hasMethods(node)) ??
    false;
  // Flow passes an instance only for an interface, and only an object type for an object type. Methods tell which is
  // meant.
  if ((merged.some(hasMethods) || context.exactness.wasInterface) && heritage.every(isInterface)) {
    const clause = bases.length > 0 ? ` extends ${bases.map(({ text }) => text).join(', ')}` : '';
    return `interface ${name}${generics}${clause} ${braced(members, ['{', '}'], ';')}`;
  }
  // A Flow interface cannot extend an object type.
  const isGlobal = heritage.some(
    ({ expression }) => ![module.imports, module.declarations].some((names) => names.has(nameOf(expression))),
  );
  const braces = bracesFor(own, context);
  const type =
    isGlobal || (bases.length > 0 && !context.syntax.objectSpread)
      ? intersection(...bases, objectText(members, braces, context))
      : objectText([...bases.map(spreadOf), ...members], braces, context);
  return `type ${name}${generics} = ${type.text};`;
}

/** The variables and functions of a namespace, as the members of an object. */
function namespaceMembers(namespaces: readonly TSModuleDeclaration[], context: Context): string[] {
  return namespaces
    .flatMap(({ body }) => body?.body ?? [])
    .flatMap((statement) => {
      const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
      if (node?.type === 'TSDeclareFunction') return node.id!.name + signatureText(node, 'method', context);
      if (node?.type !== 'VariableDeclaration') return [];
      return node.declarations.map(
        (one) => `${nameOf(one.id)}: ${variableType({ ...node, declarations: [one] }, context).text}`,
      );
    });
}

function classText(node: Class, merged: Merged, outer: Context): string {
  const { text: generics, context: inner } = typeParametersOf(node.typeParameters, outer);
  const context = { ...inner, self: selfOf(node, outer.name) };
  const reference = { ...node.superClass!, typeArguments: node.superTypeArguments };
  const base = node.superClass && referenceText(reference as never, node.superClass, context).text;
  const members = [
    ...node.body.body.flatMap((member) => classMember(member, context) ?? []),
    ...signatureMembers(
      merged.interfaces.flatMap(({ body }) => body.body),
      context,
    ),
    ...merged.functions.map((signature) => `static ${signatureText(signature, 'method', context)}`),
    ...namespaceMembers(merged.namespaces, context).map((member) => `static ${member}`),
  ];
  // What an unknown base has, Flow must let its users read.
  const unknown = base === 'any' ? ['[key: string]: any'] : [];
  const clause = base && base !== 'any' ? ` extends ${base}` : '';
  return `class ${context.name}${generics}${clause} ${braced([...members, ...unknown], ['{', '}'], ';')}`;
}

function variableType({ declarations: [{ id, init }] }: VariableDeclaration, context: Context): TypeText {
  const annotation = id.typeAnnotation as { typeAnnotation: TSType } | null | undefined;
  if (annotation) return context.print(annotation.typeAnnotation, context);
  return init ? constantType(init, context) : primary('any');
}

export const variableText = (name: string, type: string, { syntax }: Pick<Context, 'syntax'>): string =>
  `${syntax.declareConst ? 'const' : 'var'} ${name}: ${type};`;

/** Flow takes one name for a value or a type, never both. An opaque class of members is both. */
function enumText({ body }: TSEnumDeclaration, context: Context): string {
  const members = body.members.map(
    ({ id }) => `static ${readOnlyMark(context)}${keyText(nameOf(id))}: ${context.name}`,
  );
  return `class ${context.name} ${braced(members, ['{', '}'], ';')}`;
}

interface Merged {
  functions: FunctionNode[];
  interfaces: TSInterfaceDeclaration[];
  namespaces: TSModuleDeclaration[];
}

export function translate(nodes: readonly Declaration[], context: Context): string[] {
  const { name } = context;
  const all = <Kind extends Declaration['type']>(kind: Kind): (Declaration & { type: Kind })[] =>
    nodes.filter((node): node is Declaration & { type: Kind } => node.type === kind);
  const merged: Merged = {
    functions: all('TSDeclareFunction'),
    interfaces: all('TSInterfaceDeclaration'),
    namespaces: all('TSModuleDeclaration') as TSModuleDeclaration[],
  };
  const [[owner], [enumeration], [variable], [alias]] = [
    all('ClassDeclaration'),
    all('TSEnumDeclaration'),
    all('VariableDeclaration'),
    all('TSTypeAliasDeclaration'),
  ];
  if (owner) return [classText(owner, merged, context)];
  if (enumeration) return [enumText(enumeration, context)];
  const type = alias ?? merged.interfaces[0];
  const isValue = variable !== undefined || merged.functions.length > 0;
  if (type && !isValue) return [alias ? aliasText(alias, context) : interfaceText(merged.interfaces, context)];
  if (type) lose(type, context);
  if (variable) return [variableText(name, variableType(variable, context).text, context)];

  const statics = namespaceMembers(merged.namespaces, context);
  if (merged.functions.length > 0 && statics.length === 0) {
    return merged.functions.map((signature) => `function ${name}${signatureText(signature, 'function', context)};`);
  }
  const calls = merged.functions.map((signature) => signatureText(signature, 'method', context));
  return [variableText(name, objectText([...calls, ...statics], 'inexact', context).text, context)];
}
