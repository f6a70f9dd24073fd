// One name's TypeScript declarations, as Flow. The texts have no `export` and no `declare`.
import type {
  Class,
  Declaration,
  Function as FunctionNode,
  TSInterfaceDeclaration,
  TSModuleDeclaration,
  TSType,
  TSTypeAliasDeclaration,
  VariableDeclaration,
} from 'oxc-parser';
import { intersection, primary, type TypeText } from '../convert/types/precedence.ts';
import { facing, lose, warn, type Context } from './context.ts';
import { enumerationOf, enumText } from './enums.ts';
import { braced, bracesFor, classMember, constantType, objectText, readOnlyMark, signatureMembers } from './members.ts';
import { isTypeDeclaration, memberName, nameOf, namespaceContents, sharesName } from './module.ts';
import { referenceText } from './references.ts';
import { signatureText, typeParametersOf } from './signatures.ts';
import { spreadOf } from './utilities.ts';

const isBrandOf = (name: string, type: TSType): boolean => {
  if (type.type === 'TSUnionType') return type.types.some((member) => isBrandOf(name, member));
  const [member] = type.type === 'TSTypeLiteral' ? type.members : [];
  return member?.type === 'TSPropertySignature' && nameOf(member.key).startsWith(`${name}@`);
};

function aliasText({ id, typeParameters, typeAnnotation: type }: TSTypeAliasDeclaration, outer: Context): string {
  const { text: generics, context } = typeParametersOf(typeParameters, facing(outer, 'both'));
  const parts = type.type === 'TSIntersectionType' ? type.types : [type];
  const unbranded = parts.filter((part) => !isBrandOf(id.name, part));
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

const holdsValue = (node: Declaration): boolean =>
  node.type === 'TSModuleDeclaration'
    ? [...namespaceContents([node]).values()].flat().some(holdsValue)
    : !isTypeDeclaration(node);

/** The values of a namespace, as the members of an object. */
function namespaceMembers(namespaces: readonly TSModuleDeclaration[], outer: Context): string[] {
  const context = { ...outer, scope: [outer.name, ...outer.scope] };
  return [...namespaceContents(namespaces)].flatMap(([name, nodes]) => {
    const values = nodes.filter(holdsValue);
    if (nodes.some(isTypeDeclaration)) warn(context, `its type ${name} cannot be named from Flow`);
    if (values.every((node) => node.type === 'TSDeclareFunction'))
      return values.map((node) => name + signatureText(node as FunctionNode, 'method', context));
    const variable = values.find((node) => node.type === 'VariableDeclaration');
    if (variable)
      return `${variable.kind === 'const' ? readOnlyMark(context) : ''}${name}: ${variableType(variable, context).text}`;
    return `${readOnlyMark(context)}${name}: typeof ${memberName(outer.name, name)}`;
  });
}

function classText(node: Class, merged: Merged, outer: Context): string {
  const { text: generics, context: inner } = typeParametersOf(node.typeParameters, outer);
  const context = { ...inner, self: selfOf(node, outer.name) };
  if (node.abstract) warn(context, 'it can be constructed, although it is abstract');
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
  const [[owner], [variable], [alias]] = [
    all('ClassDeclaration'),
    all('VariableDeclaration'),
    all('TSTypeAliasDeclaration'),
  ];
  if (owner) return [classText(owner, merged, context)];
  const enumeration = enumerationOf(name, context);
  if (enumeration) return [enumText(enumeration, namespaceMembers(merged.namespaces, context), context)];
  if (!nodes.some(isTypeDeclaration)) return valueTexts(variable, merged, context);

  const typeText = (named: Context): string =>
    alias ? aliasText(alias, named) : interfaceText(merged.interfaces, named);
  const values = nodes.some(holdsValue) ? valueTexts(variable, merged, context) : [];
  if (values.length === 0 || context.syntax.sharedNames) return [...values, typeText(context)];
  if (!sharesName(nodes)) {
    warn(context, 'only its type is exported, as this Flow takes a name for a value or for a type');
    return [typeText(context)];
  }
  warn(context, 'only its value is exported, as this Flow takes a name for a value or for a type');
  return values;
}

function valueTexts(variable: VariableDeclaration | undefined, merged: Merged, context: Context): string[] {
  const { name } = context;
  if (variable) return [variableText(name, variableType(variable, context).text, context)];

  const statics = namespaceMembers(merged.namespaces, context);
  if (merged.functions.length > 0 && statics.length === 0) {
    return merged.functions.map((signature) => `function ${name}${signatureText(signature, 'function', context)};`);
  }
  const calls = merged.functions.map((signature) => signatureText(signature, 'method', context));
  return [variableText(name, objectText([...calls, ...statics], 'inexact', context).text, context)];
}
