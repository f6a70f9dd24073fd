// Types that go by a name: the module's own, imported ones and globals.
import type { Node, TSImportType, TSType, TSTypeParameterInstantiation, TSTypeQuery } from 'oxc-parser';
import { HELPERS_MODULE } from '../convert/helper-types.ts';
import { primary, typeQuery, type TypeText } from '../convert/types/precedence.ts';
import { importAs, lose, type Context } from './context.ts';
import { enumerationOf, enumType } from './enums.ts';
import { resolve, sharesName, typeName, type Import } from './module.ts';
import { reactUtility } from './react.ts';
import { applied, globalUtility, HELPERS, type Utility } from './utilities.ts';

const REACT_MODULE = /^react(\/jsx-runtime)?$/;

/** The steps of `a.b.c`. */
export function pathOf(node: Node): string[] {
  if (node.type === 'Identifier') return [node.name];
  if (node.type === 'TSQualifiedName') return [...pathOf(node.left), node.right.name];
  return node.type === 'MemberExpression' ? [...pathOf(node.object), ...pathOf(node.property)] : [];
}

export const isHelperImport = ({ source }: Import): boolean => source.includes(HELPERS_MODULE);

const UNKNOWN_TO_FLOW: Utility = () => undefined;

function importedUtility(wanted: Import, [local, ...rest]: readonly string[], context: Context): Utility {
  const isWhole = ['*', '=', 'default'].includes(wanted.imported);
  const inModule = isWhole ? rest : [wanted.imported, ...rest];
  if (isHelperImport(wanted)) return HELPERS[inModule[0]] ?? UNKNOWN_TO_FLOW;
  if (REACT_MODULE.test(wanted.source)) return reactUtility(inModule.join('.'));
  // Only a module holds types, to an early Flow.
  if (inModule.length > 1) return UNKNOWN_TO_FLOW;
  const named = inModule.length > 0 ? { ...wanted, imported: inModule[0] } : wanted;
  if (!context.isKnownImport(named)) return UNKNOWN_TO_FLOW;
  return rest.length === 0 ? local : importAs({ ...named, kind: 'type' }, inModule[0], context);
}

function ownUtility(name: string, rest: readonly string[], context: Context): Utility {
  const enumeration = enumerationOf(name, context);
  if (enumeration) return () => enumType(enumeration, context, rest[0]);
  if (rest.length > 0) return UNKNOWN_TO_FLOW;
  return sharesName(context.module.declarations.get(name)!) && !context.syntax.sharedNames ? typeName(name) : name;
}

function utilityOf(path: readonly string[], context: Context): Utility {
  const [root, ...rest] = path;
  const { declarations, imports, assigned } = context.module;
  if (context.typeParameters.has(root)) return root;
  if (root === assigned && declarations.has(rest[0])) return rest[0];
  const own = resolve(path, context.scope, context.module);
  if (own) return ownUtility(own.name, own.rest, context);
  const wanted = imports.get(root);
  if (wanted) return importedUtility(wanted, path, context);
  if (root === 'React' || root === 'JSX') return reactUtility((root === 'React' ? rest : path).join('.'));
  const name = path.join('.').replace(/^globalThis\./, '');
  return globalUtility(name) ?? (name.includes('.') ? UNKNOWN_TO_FLOW : name);
}

interface Reference {
  typeArguments?: TSTypeParameterInstantiation | null;
}

function use(utility: Utility, node: Node & Reference, context: Context): TypeText {
  const nodes: TSType[] = node.typeArguments?.params ?? [];
  if (utility === UNKNOWN_TO_FLOW) return lose(node, context);
  const types = nodes.map((argument) => context.print(argument, context));
  if (typeof utility === 'string') return applied(utility, types);
  return utility({ nodes, types, context }) ?? lose(node, context);
}

/** TypeScript fills in the defaults of a type's parameters. Flow does so only when asked, by `<>`. */
function withDefaults(type: TypeText, path: readonly string[], context: Context): TypeText {
  const isBare = /^[\w$]+$/.test(type.text) && !context.typeParameters.has(type.text);
  const declarations = context.module.declarations.get(resolve(path, context.scope, context.module)?.name ?? '');
  const isGeneric = declarations?.some(
    (node) => node.type !== 'TSDeclareFunction' && 'typeParameters' in node && node.typeParameters,
  );
  return isBare && isGeneric ? primary(`${type.text}<>`) : type;
}

export function referenceText(node: Node & Reference, name: Node, context: Context): TypeText {
  const path = pathOf(name);
  return path.length > 0
    ? withDefaults(use(utilityOf(path, context), node, context), path, context)
    : lose(node, context);
}

const wholeModule = ({ source }: TSImportType): Import => ({ source: source.value, imported: '*', kind: 'value' });

/** A name for a module, from the last step of its path. */
const nameForModule = (source: string): string =>
  `${(/[^/]*$/.exec(source)![0].split('.')[0] || 'parent').replace(/\W|^\d/g, '_')}Module`;

export function importTypeText(node: TSImportType, context: Context): TypeText {
  const path = node.qualifier ? pathOf(node.qualifier) : [];
  const isDefault = path.length === 0 || path[0] === 'default';
  const wanted = { ...wholeModule(node), imported: 'default', kind: 'type' } as const;
  if (!isDefault) return use(importedUtility(wholeModule(node), ['', ...path], context), node, context);
  if (path.length > 1 || !context.isKnownImport(wanted)) return lose(node, context);
  return use(importAs(wanted, nameForModule(wanted.source), context), node, context);
}

export function queryText(node: TSTypeQuery, context: Context): TypeText {
  const { exprName } = node;
  if (node.typeArguments) return lose(node, context);
  if (exprName.type === 'TSImportType') {
    const [first = '*', ...rest] = exprName.qualifier ? pathOf(exprName.qualifier) : [];
    const wanted = { ...wholeModule(exprName), imported: first };
    const name = first === '*' || first === 'default' ? nameForModule(wanted.source) : first;
    return typeQuery([importAs(wanted, name, context), ...rest].join('.'));
  }
  const path = pathOf(exprName);
  if (path.length === 0 || /^(this|globalThis)$/.test(path[0])) return lose(node, context);
  const own = resolve(path, context.scope, context.module);
  return typeQuery((own ? [own.name, ...own.rest] : path).join('.'));
}
