import { ts } from 'ts-morph';
import type { RefusalCode } from '../rules.ts';
import type { Context } from '../context.ts';
import { findAll, isHidden, isJavaScript, isStatic, isWritten, wholeName } from '../syntax.ts';
import { alternativesOf, NULLISH } from '../types.ts';
import type { ValueClass } from './find.ts';
import type { Holders } from './holders.ts';
import { exportedName } from './naming.ts';

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

export type Use = { of: ValueClass } & (
  | { kind: 'new'; node: ts.NewExpression }
  | { kind: 'field'; node: Access }
  | { kind: 'member'; node: Access; member: ts.ClassElement }
  | { kind: 'static'; node: ts.PropertyAccessExpression }
  /** `reads` is set where there is no initialiser to unwrap, so that each read of the variable is unwrapped instead. */
  | { kind: 'pattern'; node: ts.ObjectBindingPattern; reads?: ts.Identifier[] }
);

/** Sorts each use of a value class or of its members into one that can be rewritten, or a refusal. */
export class Uses {
  readonly found: Use[] = [];
  readonly #checker: ts.TypeChecker;

  constructor(
    readonly context: Context,
    readonly holders: Holders,
  ) {
    this.#checker = context.program.checker;
  }

  visitExpression(node: ts.Expression, type: ts.Type): void {
    const { parent } = node;
    for (const of of new Set(this.holders.named(type))) {
      if (isJavaScript(node)) this.#refuse(of, 'brand-escape', node, 'it is used from JavaScript');
      else if (alternativesOf(type).some((each) => this.holders.classOf(each) === of && each.getProperty('prototype')))
        this.#visitClass(of, node);
      else if (
        (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) &&
        parent.expression === node
      )
        this.#visitAccess(of, parent, type);
    }
  }

  visitPattern(node: ts.ObjectBindingPattern): void {
    const type = this.#checker.getTypeAtLocation(node);
    for (const of of this.holders.named(type)) {
      const [element] = node.elements;
      const member = element && type.getProperty((element.propertyName ?? element.name).getText());
      const isWhole = ts.isVariableDeclaration(node.parent) && node.parent.initializer !== undefined;
      if (node.elements.some((each) => each.dotDotDotToken))
        this.#refuse(of, 'brand-inspected', node, 'an instance is spread');
      else if (
        node.elements.length !== 1 ||
        !this.#isField(of, member) ||
        element.initializer ||
        !this.#isAlone(of, type) ||
        !(isWhole || ts.isIdentifier(element.name))
      ) {
        this.#refuse(of, 'brand-shape', node, 'the pattern takes more than the plain field');
      } else if (isWhole) this.#add({ of, kind: 'pattern', node });
      else this.#visitVariable(of, node, element.name);
    }
  }

  visitTypeMentions(of: ValueClass): void {
    for (const name of this.context.references.to(of.node).map(wholeName)) {
      const use = name.parent;
      if (ts.isHeritageClause(use.parent))
        this.#refuse(of, 'brand-subclass', use, 'the class is extended or implemented');
      else if (ts.isTypeQueryNode(use))
        this.#refuse(of, 'brand-class-use', use, 'the type of the class itself is used');
      else if (ts.isTypePredicateNode(use.parent))
        this.#refuse(of, 'brand-inspected', use.parent, 'a type guard tells instances from other values');
      else if (ts.isIndexedAccessTypeNode(use.parent) || ts.isTypeOperatorNode(use.parent))
        this.#refuse(of, 'brand-structural', use.parent, 'a type is computed from its members');
      else if (ts.isTypeReferenceNode(use) && name.getSourceFile().isDeclarationFile)
        this.#refuse(of, 'brand-escape', use, 'a declaration file hands instances to code outside the project');
    }
  }

  #visitVariable(of: ValueClass, node: ts.ObjectBindingPattern, name: ts.BindingName): void {
    const { program } = this.context;
    const variable = program.symbolAt(name);
    const scope = ts.findAncestor(node, ts.isFunctionLike) ?? node.getSourceFile();
    const reads = findAll(scope, ts.isIdentifier).filter(
      (each) => each !== name && each.text === name.getText() && program.symbolAt(each) === variable,
    );
    const isExported = ts.getCombinedModifierFlags(node.elements[0]) & ts.ModifierFlags.Export;
    if (
      isExported ||
      reads.some((read) => isWritten(read) || ts.isExportSpecifier(read.parent) || ts.isTypeNode(read.parent))
    )
      this.#refuse(of, 'brand-shape', node, 'the destructured variable is assigned, exported or used in a type');
    else this.#add({ of, kind: 'pattern', node, reads });
  }

  #visitClass(of: ValueClass, node: ts.Expression): void {
    const { parent } = node;
    if (ts.isNewExpression(parent) && parent.expression === node) this.found.push({ of, kind: 'new', node: parent });
    else if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword)
      this.#refuse(of, 'brand-instanceof', parent, '`instanceof` needs a class');
    else if (
      ts.isPropertyAccessExpression(parent) &&
      of.node.members.some((member) => isStatic(member) && member.name?.getText() === parent.name.text)
    )
      this.found.push({ of, kind: 'static', node: parent });
    else this.#refuse(of, 'brand-class-use', node, 'the class itself is used as a value');
  }

  #visitAccess(of: ValueClass, node: Access, receiver: ts.Type): void {
    const key = ts.isPropertyAccessExpression(node) ? node.name : node.argumentExpression;
    const symbol =
      key === (node as ts.PropertyAccessExpression).name || ts.isStringLiteralLike(key)
        ? this.#checker.getSymbolAtLocation(key)
        : undefined;
    const member = of.node.members.find((each) => each === symbol?.valueDeclaration);
    const call = ts.isCallExpression(node.parent) && node.parent.expression === node ? node.parent : undefined;
    if (!this.#isAlone(of, receiver))
      this.#refuse(of, 'brand-structural', node, 'a member is read from a union with another type');
    else if (isWritten(node)) {
      if (!of.assignments.some((assignment) => assignment.left === node))
        this.#refuse(of, 'brand-mutation', node, 'an instance is changed');
    } else if (this.#isField(of, symbol)) this.#add({ of, kind: 'field', node });
    else if (!member) this.#refuse(of, 'brand-inspected', node, 'a member that the class does not declare is read');
    else if (ts.isMethodDeclaration(member) && !call)
      this.#refuse(of, 'brand-class-use', node, 'a method is used without being called');
    else if (call?.typeArguments && of.node.typeParameters)
      this.#refuse(of, 'brand-shape', node, 'a method of a generic class is given type arguments');
    else this.#add({ of, kind: 'member', node, member });
  }

  #add(use: Use): void {
    const { of, node } = use;
    const isInReach =
      node.getSourceFile() === of.node.getSourceFile()
        ? ts.findAncestor(node, (each) => each === of.node.parent)
        : exportedName(this.context.program, of.node);
    const isPrivateUse = isHidden(of.field) && use.kind === 'field' && ts.isElementAccessExpression(node);
    if (!isInReach && (use.kind === 'member' || this.context.sealed || !of.field.type || !ts.isToken(of.field.type)))
      this.#refuse(of, 'brand-shape', node, 'a member is used where the class cannot be named; export the class');
    else if (isPrivateUse) this.#refuse(of, 'brand-inspected', node, 'the private field is read by its key');
    else if (
      ts.isOptionalChain(node) &&
      findAll(
        chainEnd(node),
        (each) => each.pos > node.end && (ts.isAwaitExpression(each) || ts.isYieldExpression(each)),
      ).length > 0
    )
      this.#refuse(of, 'brand-shape', node, 'the optional chain waits in an argument');
    else this.found.push(use);
  }

  #isField(of: ValueClass, symbol: ts.Symbol | undefined): boolean {
    return (
      symbol?.declarations?.some((each) => each === of.field || of.getters.includes(each as ts.ClassElement)) ?? false
    );
  }

  #isAlone(of: ValueClass, type: ts.Type): boolean {
    return alternativesOf(this.#checker.getBaseConstraintOfType(type) ?? type).every(
      (each) => each.flags & NULLISH || this.holders.classOf(each) === of,
    );
  }

  #refuse(of: ValueClass, code: RefusalCode, node: ts.Node, message: string): void {
    this.context.refuse(of.node, code, node, message);
  }
}

/** The last link of the optional chain that `node` is part of, short of any link in `stops`. */
export function chainEnd(node: ts.Node, stops?: ReadonlySet<ts.Node>): ts.Node {
  const { parent } = node;
  return ts.isOptionalChain(parent) && parent.expression === node && !stops?.has(parent)
    ? chainEnd(parent, stops)
    : node;
}
