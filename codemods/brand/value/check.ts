// Refuses a class for what its own declaration holds.
import { ts } from 'ts-morph';
import { checkDeclaration } from '../companion.ts';
import type { Context } from '../context.ts';
import {
  callOf,
  findAll,
  isJavaScript,
  isMock,
  isPrimitiveLiteral,
  isStatic,
  isValue,
  isWritten,
  membersOf,
  ownerOfThis,
  plainName,
  requiredModule,
  withoutCasts,
} from '../syntax.ts';
import { isPrimitive } from '../types.ts';
import type { ValueClass } from './class.ts';

const READING_METHODS = /^(test|exec|includes|indexOf|has|join)$/;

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

/** Each instance had a value of its own, made as it was built. One made as the module loads must serve as well. */
function isShareable({ program, references }: Context, constant: ts.PropertyDeclaration): boolean {
  const { checker } = program;
  const isReadyAtLoad = (name: ts.Node): boolean => {
    const declaration = program.symbolAt(name)?.valueDeclaration;
    if (!declaration || program.isStandardLibrary(declaration) || ts.isEnumMember(declaration)) return true;
    if (ts.isEnumDeclaration(declaration)) return true;
    return declaration.getSourceFile() === constant.getSourceFile() && declaration.end <= constant.parent.pos;
  };
  const names = findAll(constant.initializer!, ts.isIdentifier).filter(isValue);
  if (!names.every(isReadyAtLoad)) return false;
  if (isPrimitive(checker.getTypeAtLocation(constant))) return true;
  const value = withoutCasts(constant.initializer!);
  // With `g` or `y`, a pattern remembers where it stopped.
  if (ts.isRegularExpressionLiteral(value)) return !/[gy]\w*$/.test(value.text);
  if (ts.isNewExpression(value) && value.arguments!.length > 1) return false;
  const onlyReads = ({ parent }: ts.Node): boolean => {
    if (!ts.isPropertyAccessExpression(parent) && !ts.isElementAccessExpression(parent)) return false;
    if (callOf(parent)) return ts.isPropertyAccessExpression(parent) && READING_METHODS.test(parent.name.text);
    return !isWritten(parent) && isPrimitive(checker.getTypeAtLocation(parent));
  };
  return references.accessesOf(constant).every(onlyReads);
}

export function checkValueClass(context: Context, of: ValueClass): void {
  const { node, base, field, readers, constants, construct, stores } = of;
  const refuse = (at: ts.Node, message: string): void => context.refuse(node, 'brand-shape', at, message);
  checkDeclaration(context, node);
  for (const constant of constants)
    if (!isShareable(context, constant)) refuse(constant, 'one value of this field may not serve all instances');
  for (const setting of of.settings) {
    const names = findAll(node, ts.isIdentifier).filter(
      (name) => name.text === plainName(setting) && name !== setting.name,
    );
    const isOpenToChange = names.some((name) => isWritten(name) || (BINDINGS.has(name.parent.kind) && !isValue(name)));
    if (isOpenToChange || of.subclasses.length === 0) refuse(setting, 'the class has a second field');
  }
  const isOverwritten = stores.some(({ parent }) => parent.parent === construct?.body);
  if (
    !base &&
    ts.isPropertyDeclaration(field) &&
    field.initializer &&
    !(isOverwritten && isPrimitiveLiteral(field.initializer))
  )
    refuse(field, 'the field starts with a value of its own');
  if (construct && stores.length === 0 && (base || ts.isPropertyDeclaration(field)))
    refuse(construct, 'the constructor does not set the field');
  for (const exit of construct ? findAll(construct, ts.isReturnStatement) : [])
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
    if (member === field || readers.includes(member) || !member.name) continue;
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
