// One TypeScript type, as Flow.
import type {
  TSIndexedAccessType,
  TSIntersectionType,
  TSLiteralType,
  TSMappedType,
  TSTupleElement,
  TSTupleType,
  TSType,
  TSTypeOperator,
  TSUnionType,
} from 'oxc-parser';
import { intersection, operand, Precedence, primary, union, type TypeText } from '../convert/types/precedence.ts';
import { lose, quoted, type Context } from './context.ts';
import { bracesFor, objectText, readOnlyMark, signatureMembers } from './members.ts';
import { nameOf } from './module.ts';
import { importTypeText, pathOf, queryText, referenceText } from './references.ts';
import { signatureText } from './signatures.ts';
import { applied, dictionary, keysOf, mixed, propertyOf, readOnlyArray, spreadOf, valuesOf } from './utilities.ts';

const KEYWORDS: Partial<Record<TSType['type'], string>> = {
  TSAnyKeyword: 'any',
  TSBooleanKeyword: 'boolean',
  TSNeverKeyword: 'empty',
  TSNullKeyword: 'null',
  TSNumberKeyword: 'number',
  TSStringKeyword: 'string',
  TSUndefinedKeyword: 'void',
  TSVoidKeyword: 'void',
};

const sourceOf = (node: TSType, { module }: Context): string => module.text.slice(node.start, node.end);

function literalText(node: TSLiteralType, context: Context): TypeText {
  const { literal } = node;
  if (literal.type === 'TemplateLiteral') return primary(quoted(literal.quasis[0].value.cooked ?? ''));
  if (literal.type === 'Literal' && typeof literal.value === 'string') return primary(quoted(literal.value));
  const isPlain = /^(-?[\d.e+-]+|true|false)$/.test(sourceOf(node, context));
  return isPlain ? primary(sourceOf(node, context)) : lose(node, context);
}

function unionText({ types }: TSUnionType, context: Context): TypeText {
  const members = types.map((member) => printType(member, context));
  const present = members.filter(({ text }) => text !== 'null' && text !== 'void');
  const isMaybe = present.length > 0 && ['null', 'void'].every((name) => members.some(({ text }) => text === name));
  if (!isMaybe) return union(...members);
  return { text: `?${operand(union(...present), Precedence.Primary)}`, precedence: Precedence.Operator };
}

/** Whether a member of an intersection is an object type, which Flow can spread, and not a class or an interface. */
function isSpreadable(type: TSType, { module, typeParameters }: Context): boolean {
  if (type.type !== 'TSTypeReference') return type.type === 'TSTypeLiteral';
  const [root] = pathOf(type.typeName);
  if (typeParameters.has(root)) return false;
  const declared = module.declarations.get(root);
  if (declared) return declared.every((node) => node.type === 'TSTypeAliasDeclaration');
  const isOfReact = root === 'React' || module.imports.get(root)?.source === 'react';
  return isOfReact || module.imports.get(root)?.kind === 'type' || /^(Omit|Pick|Partial|Readonly)$/.test(root);
}

/** Nothing is both one exact object and another, so objects are joined by spreading them. */
function intersectionText({ types }: TSIntersectionType, context: Context): TypeText {
  const literals = types.filter((type) => type.type === 'TSTypeLiteral');
  const members = literals.flatMap((literal) => literal.members);
  const hasOnlyProperties = members.every((member) => 'key' in member);
  const isSpread = !context.exactness.hadIntersection && types.every((type) => isSpreadable(type, context));
  if (!isSpread || !hasOnlyProperties || !context.syntax.objectSpread) {
    return intersection(...types.map((type) => printType(type, { ...context, direction: 'both' })));
  }
  const braces = bracesFor(members, context);
  const parts = types.flatMap((type) =>
    type.type === 'TSTypeLiteral' ? signatureMembers(type.members, context) : spreadOf(printType(type, context)),
  );
  return objectText(parts, braces, context);
}

function tupleMember(element: TSTupleElement, index: number, context: Context): string {
  if (element.type === 'TSRestType') return `...${tupleMember(element.typeAnnotation, index, context)}`;
  if (element.type === 'TSOptionalType') return `item${index}?: ${printType(element.typeAnnotation, context).text}`;
  if (element.type !== 'TSNamedTupleMember') return printType(element, context).text;
  const label = element.optional ? `${element.label.name}?: ` : '';
  return label + tupleMember(element.elementType, index, context);
}

function tupleText(node: TSTupleType, context: Context): TypeText {
  const members = node.elementTypes.map((element, index) => tupleMember(element, index, context));
  const isFixed = !members.some((member) => /^(\.\.\.|\w+\?:)/.test(member));
  const hasRest = members.some((member) => member.startsWith('...'));
  if (!isFixed && (hasRest || !context.syntax.typeOperators)) return lose(node, context, 'Array<any>');
  return primary(`[${members.join(', ')}]`);
}

function operatorText({ operator, typeAnnotation: inner }: TSTypeOperator, context: Context): TypeText {
  if (operator === 'keyof') return keysOf(printType(inner, context), context);
  if (operator === 'unique' || inner.type !== 'TSArrayType') return printType(inner, context);
  return readOnlyArray({ nodes: [], types: [printType(inner.elementType, context)], context })!;
}

function indexedText(node: TSIndexedAccessType, context: Context): TypeText {
  const object = printType(node.objectType, context);
  const isValues = sourceOf(node.indexType, context) === `keyof ${sourceOf(node.objectType, context)}`;
  if (isValues) return valuesOf(object, context) ?? lose(node, context);
  return propertyOf(object, printType(node.indexType, context), context);
}

function mappedText(node: TSMappedType, outer: Context): TypeText {
  const key = nameOf(node.key);
  const context = { ...outer, typeParameters: new Set([...outer.typeParameters, key]) };
  if (!node.typeAnnotation || node.nameType || node.optional === '-' || node.readonly === '-')
    return lose(node, context);
  const usesKey = sourceOf(node.typeAnnotation, context)
    .split(/[^\w$]+/)
    .includes(key);
  if (usesKey && !context.syntax.typeOperators) return lose(node, context);
  const [keys, value] = [node.constraint, node.typeAnnotation].map((type) => printType(type, context));
  if (!usesKey) return dictionary(keys, value, context, Boolean(node.readonly));
  const variance = node.readonly ? readOnlyMark(context) : '';
  // In a mapped type every release writes `keyof`.
  const source = keys.text.replace(/^\$Keys<(.*)>$/s, 'keyof $1');
  return primary(`{ ${variance}[${key} in ${source}]${node.optional ? '?' : ''}: ${value.text} }`);
}

/** An array or an instance is no object type to Flow, but has the interface. */
function anyObject(context: Context): TypeText {
  const isHandedIn = context.direction !== 'out' && context.syntax.inlineInterface;
  return isHandedIn ? primary('interface {}') : objectText([], 'inexact', context);
}

export function printType(node: TSType, context: Context): TypeText {
  const { syntax } = context;
  const print = (type: TSType): TypeText => printType(type, context);
  switch (node.type) {
    case 'TSUnknownKeyword':
      return mixed(context);
    case 'TSObjectKeyword':
      return anyObject(context);
    case 'TSSymbolKeyword':
      return primary(syntax.symbol ? 'symbol' : 'Symbol');
    case 'TSBigIntKeyword':
      return syntax.bigint ? primary('bigint') : lose(node, context);
    case 'TSThisType':
      return context.self ? primary(context.self) : lose(node, context);
    case 'TSLiteralType':
      return literalText(node, context);
    case 'TSTemplateLiteralType':
      return lose(node, context, 'string');
    case 'TSArrayType':
      return applied('Array', [print(node.elementType)]);
    case 'TSTupleType':
      return tupleText(node, context);
    case 'TSUnionType':
      return unionText(node, context);
    case 'TSIntersectionType':
      return intersectionText(node, context);
    case 'TSTypeLiteral': {
      const braces = bracesFor(node.members, context);
      return objectText(signatureMembers(node.members, context), braces, context);
    }
    case 'TSFunctionType':
      return { text: signatureText(node, 'arrow', context), precedence: Precedence.Function };
    case 'TSConstructorType':
      return node.typeParameters ? lose(node, context) : applied('Class', [print(node.returnType.typeAnnotation)]);
    case 'TSTypeOperator':
      return operatorText(node, context);
    case 'TSIndexedAccessType':
      return indexedText(node, context);
    case 'TSMappedType':
      return mappedText(node, context);
    case 'TSConditionalType': {
      if (!syntax.typeOperators) return lose(node, context);
      const [check, bound] = [node.checkType, node.extendsType].map((type) => operand(print(type), Precedence.Union));
      const text = `${check} extends ${bound} ? ${print(node.trueType).text} : ${print(node.falseType).text}`;
      return { text, precedence: Precedence.Function };
    }
    case 'TSInferType':
      return primary(`infer ${node.typeParameter.name.name}`);
    case 'TSTypeReference':
      return referenceText(node, node.typeName, context);
    case 'TSImportType':
      return importTypeText(node, context);
    case 'TSTypeQuery':
      return queryText(node, context);
    default:
      return KEYWORDS[node.type] ? primary(KEYWORDS[node.type]!) : lose(node, context);
  }
}
