import { ts } from 'ts-morph';
import { freshName } from '../../fresh-name.ts';
import { checkDeclaration, plainName } from '../companion.ts';
import type { Context } from '../context.ts';
import type { Program } from '../program.ts';
import { isFieldOfThis, readersOf, type Shape } from '../recognise.ts';
import {
  findAll,
  hasModifier,
  isAssignment,
  isHidden,
  isJavaScript,
  isMock,
  isPrimitiveLiteral,
  isStatic,
  membersOf,
  ownerOfThis,
  requiredModule,
  superclassOf,
  thisesOf,
  unusedName,
} from '../syntax.ts';
import { isPrimitive } from '../types.ts';

function freezesThis(statement: ts.Statement): boolean {
  if (!ts.isExpressionStatement(statement) || !ts.isCallExpression(statement.expression)) return false;
  const { expression: callee, arguments: given } = statement.expression;
  return callee.getText() === 'Object.freeze' && given.length === 1 && given[0].kind === ts.SyntaxKind.ThisKeyword;
}

export interface ValueClass {
  node: ts.ClassDeclaration;
  field: ts.ParameterDeclaration | ts.PropertyDeclaration;
  /** Getters that only return the field. */
  getters: ts.ClassElement[];
  construct: ts.ConstructorDeclaration;
  /** The constructor's `this.field = ...`. */
  assignments: ts.BinaryExpression[];
  /** The constructor's `Object.freeze(this)`, which has nothing left to protect. */
  freezes: ts.Node[];
  inner: ts.Type;
  innerText: string;
  /** For a private constructor, a function that the module keeps to itself. */
  wrap: string;
  unwrap: string;
}

const BINDINGS = new Set([
  ts.SyntaxKind.VariableDeclaration,
  ts.SyntaxKind.Parameter,
  ts.SyntaxKind.BindingElement,
  ts.SyntaxKind.FunctionDeclaration,
  ts.SyntaxKind.FunctionExpression,
  ts.SyntaxKind.ClassDeclaration,
  ts.SyntaxKind.ClassExpression,
  ts.SyntaxKind.EnumDeclaration,
]);

/** Those that could become a branded type. Each of the others is refused. */
export function findValueClasses(context: Context, shapes: readonly Shape[]): ValueClass[] {
  return shapes.flatMap((shape) => {
    const { node } = shape;
    const parent = superclassOf(node);
    const found = parent ? undefined : valueClassOf(context.program, shape);
    if (found) check(context, found);
    else if (parent) context.refuse(node, 'brand-inherits', parent, `it extends ${parent.expression.getText()}`);
    else context.refuse(node, 'brand-shape', node, 'it has a second field, or no constructor');
    return found ?? [];
  });
}

function valueClassOf({ checker }: Program, { node, inner }: Shape): ValueClass | undefined {
  const members = membersOf(node).filter((member) => !isStatic(member));
  const construct = members.filter(ts.isConstructorDeclaration).find((each) => each.body);
  if (!construct) return undefined;
  const fields = [
    ...members.filter(ts.isPropertyDeclaration),
    ...construct.parameters.filter((each) => ts.isParameterPropertyDeclaration(each, construct)),
  ];
  const [field] = fields;
  if (fields.length !== 1) return undefined;

  const isField = (each: ts.Node): boolean => isFieldOfThis(each, field.name.getText());
  const readers = readersOf(node, field.name.getText());
  const names = new Set(membersOf(node).map(plainName));
  const uses = thisesOf(construct).map((self) => self.parent);
  return {
    node,
    field,
    getters: readers.filter(ts.isGetAccessor),
    construct,
    assignments: uses
      .filter(isField)
      .flatMap((use) =>
        isAssignment(use.parent) &&
        use.parent.left === use &&
        use.parent.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
        ts.isExpressionStatement(use.parent.parent)
          ? [use.parent]
          : [],
      ),
    freezes: construct.body!.statements.filter(freezesThis),
    inner,
    innerText:
      field.type && !field.questionToken
        ? field.type.getText()
        : checker.typeToString(inner, node, ts.TypeFormatFlags.NoTruncation),
    wrap: isHidden(construct)
      ? unusedName(`wrap${node.name?.text}`, node.getSourceFile())
      : freshName('wrap', (name) => names.has(name)),
    unwrap: freshName('unwrap', (name) => names.has(name)),
  };
}

function check(context: Context, { node, field, getters, construct, assignments, freezes, inner }: ValueClass): void {
  const refuse = (at: ts.Node, message: string): void => context.refuse(node, 'brand-shape', at, message);
  const onlyValidates = (member: ts.Node): boolean =>
    findAll(member, ts.isExpressionStatement).every(
      (each) => freezes.includes(each) || assignments.some((assignment) => assignment.parent === each),
    );
  checkDeclaration(context, node, (value) => {
    if (
      !(ts.isNewExpression(value) || ts.isCallExpression(value)) ||
      !value.arguments?.length ||
      !value.arguments.every(isPrimitiveLiteral)
    )
      return false;
    const reached = new Set<ts.Node>([value, construct]);
    for (const code of reached) {
      for (const { name } of findAll(code, ts.isPropertyAccessExpression))
        for (const member of membersOf(node)) if (member.name?.getText() === name.text) reached.add(member);
    }
    return isPrimitive(inner) && [...reached].every(onlyValidates);
  });
  if (!isHidden(field) && !hasModifier(field, ts.SyntaxKind.ReadonlyKeyword))
    context.refuse(node, 'brand-mutation', field, 'the field is not read-only');
  if (ts.isPropertyDeclaration(field) && assignments.length === 0)
    refuse(construct, 'the constructor does not set the field');
  for (const exit of findAll(construct, ts.isReturnStatement))
    if (ts.findAncestor(exit, ts.isFunctionLike) === construct) refuse(exit, 'the constructor returns early');
  for (const use of findAll(
    node,
    (each) =>
      ts.isMetaProperty(each) || (ts.isIdentifier(each) && each.text === 'arguments') || ts.isTypePredicateNode(each),
  )) {
    const owner = ownerOfThis(use);
    if (
      owner?.parent === node &&
      !isStatic(owner) &&
      !(ts.isMetaProperty(use) && use.keywordToken === ts.SyntaxKind.ImportKeyword)
    )
      refuse(use, 'this has no meaning outside a method or constructor');
  }
  const names = new Set<string>();
  for (const member of membersOf(node)) {
    if (member === field || getters.includes(member) || !member.name) continue;
    if (names.has(plainName(member))) refuse(member, 'two members would have one name');
    names.add(plainName(member));
    if (plainName(member) === 'then') refuse(member, '`await` calls a method named `then`');
  }
  for (const name of findAll(node.getSourceFile(), ts.isIdentifier)) {
    const binding = name.parent;
    const isBinding = BINDINGS.has(binding.kind) && (binding as ts.NamedDeclaration).name === name;
    if (
      isBinding &&
      binding !== node &&
      name.text === node.name?.text &&
      ts.findAncestor(binding, (each) => each === node.parent)
    )
      refuse(name, 'another declaration hides its name');
  }
  for (const specifier of context.references.toModule(node.getSourceFile())) {
    if (requiredModule(specifier.parent) || isMock(specifier.parent) || isJavaScript(specifier))
      context.refuse(node, 'brand-escape', specifier, 'the module is loaded by code without types');
  }
}
