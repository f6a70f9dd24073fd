import { ts } from 'ts-morph';
import { freshName } from '../../fresh-name.ts';
import type { Context } from '../context.ts';
import { earlyMembersOf, hoist } from '../hoisting.ts';
import { isFieldOfThis, readersOf, type Shape } from '../recognise.ts';
import { isConstant, isNeverSet } from '../state.ts';
import {
  findAll,
  isAbstract,
  isAmbient,
  isHidden,
  isJavaScript,
  isStatic,
  membersOf,
  ownerOfThis,
  plainName,
  superclassOf,
} from '../syntax.ts';
import { checkValueClass } from './check.ts';
import { ancestryOf, asInherited, isPrivateTo, type ValueClass } from './class.ts';

type Field = ValueClass['field'];

function freezesThis(statement: ts.Statement): boolean {
  if (!ts.isExpressionStatement(statement) || !ts.isCallExpression(statement.expression)) return false;
  const { expression: callee, arguments: given } = statement.expression;
  return callee.getText() === 'Object.freeze' && given.length === 1 && given[0].kind === ts.SyntaxKind.ThisKeyword;
}

function storesOf(construct: ts.ConstructorDeclaration, field: string, isSubclass: boolean): ValueClass['stores'] {
  const statements = findAll(construct, ts.isExpressionStatement).filter((each) => ownerOfThis(each) === construct);
  const expressions = statements.map(({ expression }) => expression);
  if (isSubclass)
    return expressions
      .filter(ts.isCallExpression)
      .filter((call) => call.expression.kind === ts.SyntaxKind.SuperKeyword);
  return expressions
    .filter(ts.isBinaryExpression)
    .filter(
      ({ left, operatorToken }) => operatorToken.kind === ts.SyntaxKind.EqualsToken && isFieldOfThis(left, field),
    );
}

function innerTextOf({ program }: Context, node: ts.ClassDeclaration, field: Field, inner: ts.Type): string {
  if (field.type && !field.questionToken) return field.type.getText();
  return program.checker.typeToString(inner, node, ts.TypeFormatFlags.NoTruncation);
}

/** The class as one whose value is in the field `name`, or why it cannot be had so. */
function describe(context: Context, node: ts.ClassDeclaration, name: string, base?: ValueClass): ValueClass | string {
  const { checker } = context.program;
  const members = membersOf(node).filter((member) => !isStatic(member));
  const construct = members.filter(ts.isConstructorDeclaration).find((each) => each.body);
  const properties = members.filter(ts.isPropertyDeclaration);
  const parameters = construct?.parameters.filter((each) => ts.isParameterPropertyDeclaration(each, construct)) ?? [];
  const own = [...(base ? [] : properties), ...parameters].find((each) => each.name.getText() === name);
  const field = own ?? base?.field;
  if (!field) return 'does not hold the value';
  if (!base && !construct) return 'has no constructor';

  const others = properties.filter((each) => each.name.getText() !== name);
  const constants = others.filter((each) => isConstant(context, each));
  const tags = others.filter((each) => isNeverSet(context, each));
  const settings = base ? [] : parameters.filter((each) => each !== field);
  const known: ts.Node[] = [field, ...constants, ...tags, ...settings];
  const second = [...properties, ...parameters].find((each) => !known.includes(each));
  if (second) return `has a second field, ${second.name.getText()}`;

  const symbol = checker
    .getTypeAtLocation(node)
    .getProperties()
    .find((each) => each.declarations?.includes(field));
  const inner = checker.getTypeOfSymbol(symbol!);
  const names = new Set(membersOf(node).map(plainName));
  return {
    node,
    base,
    subclasses: [],
    field,
    readers: readersOf(node, name),
    constants,
    tags,
    settings,
    construct,
    stores: construct ? storesOf(construct, name, base !== undefined) : [],
    freezes: construct?.body!.statements.filter(freezesThis) ?? [],
    early: earlyMembersOf(context, node),
    inner,
    innerText: own ? innerTextOf(context, node, own, inner) : asInherited({ node, base }, base!, base!.innerText),
    wrap: freshName('wrap', (each) => names.has(each)),
    unwrap: freshName('unwrap', (each) => names.has(each)),
  };
}

/** Only the class itself can build an instance. */
function hasPrivateWrap(of: ValueClass): boolean {
  const [construct] = ancestryOf(of).flatMap((each) => each.construct ?? []);
  return isHidden(construct) && of.subclasses.length === 0;
}

function hoistMembers(context: Context, of: ValueClass): void {
  const { node, field, readers, tags, early } = of;
  const gone: ts.Node[] = [field, ...readers, ...tags];
  const stays = (member: ts.Node): boolean => !gone.includes(member) && !isAbstract(member);
  const hidden = membersOf(node).filter((member) => member.name && isPrivateTo(of, member));
  hoist(context, node, [...hidden, ...(hasPrivateWrap(of) ? [node] : [])].filter(stays), [...early].filter(stays));
}

/** The wrappers that could become branded types, and their bases. Each of the other wrappers is refused. */
export function findValueClasses(context: Context, shapes: readonly Shape[]): ValueClass[] {
  const { program } = context;
  const known = new Map<ts.ClassDeclaration, ValueClass | string>();
  const withBase = (node: ts.ClassDeclaration, field: string): ValueClass | string => {
    const heritage = superclassOf(node)?.expression;
    if (!heritage) return describe(context, node, field);
    const parent = program.classAt(heritage);
    if (!parent || !program.owns(parent) || isAmbient(parent) || isJavaScript(parent))
      return `extends ${heritage.getText()}, which is no class in the project's TypeScript`;
    const base = find(parent, field);
    if (typeof base === 'string') return `extends ${heritage.getText()}, which ${base}`;
    const found = describe(context, node, field, base);
    if (typeof found !== 'string') base.subclasses.push(found);
    return found;
  };
  const find = (node: ts.ClassDeclaration, field: string): ValueClass | string => {
    if (!known.has(node)) known.set(node, 'extends itself').set(node, withBase(node, field));
    return known.get(node)!;
  };

  for (const { node, field } of shapes) {
    const found = find(node, field.name);
    if (typeof found !== 'string') continue;
    const isBaseAtFault = found.startsWith('extends');
    context.refuse(node, isBaseAtFault ? 'brand-inherits' : 'brand-shape', superclassOf(node) ?? node, `it ${found}`);
  }
  const classes = [...known.values()].filter((each) => typeof each !== 'string');
  for (const of of classes) {
    checkValueClass(context, of);
    hoistMembers(context, of);
  }
  return classes;
}
