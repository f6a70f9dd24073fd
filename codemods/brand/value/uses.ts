import { ts } from 'ts-morph';
import type { RefusalCode } from '../rules.ts';
import type { Context } from '../context.ts';
import {
  callOf,
  findAll,
  isAbstract,
  isHidden,
  isInside,
  isJavaScript,
  isSelf,
  isWritten,
  wholeName,
} from '../syntax.ts';
import { alternativesOf, NULLISH } from '../types.ts';
import { classNameAt, isSetting, type Calling, type Extra } from './calling.ts';
import { ancestryOf, declaringClass, overridesOf, type ValueClass } from './class.ts';
import { isClassItself, type Holders } from './holders.ts';
import { exportedName } from './naming.ts';
import { guardOf, type Guard } from './optional-chains.ts';

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

/** `link` is the access, or the call of it. `guard` is set where it is part of an optional chain that needs a test. */
export interface Link {
  node: Access;
  link: ts.Expression;
  guard?: Guard;
}

/** `of` is the class of the receiver. A `member` may be a base's. */
export type Use = { of: ValueClass } & (
  | { kind: 'new'; node: ts.NewExpression }
  | ({ kind: 'field' } & Link)
  | ({ kind: 'member'; member: ts.ClassElement } & Link)
  /** A static member or a constant, which needs no receiver. */
  | { kind: 'static'; node: Access; member: ts.ClassElement }
  | { kind: 'extra'; node: ts.Node; extra: Extra }
  /** `reads` is set where there is no initialiser to unwrap, so that each read of the variable is unwrapped instead. */
  | { kind: 'pattern'; node: ts.ObjectBindingPattern; reads?: ts.Identifier[] }
);

/** A type that needs no import. */
export const isKeyword = (type: string): boolean => /^(string|number|boolean|bigint|symbol|object)$/.test(type);

const isPlainName = (node: ts.Node): boolean =>
  ts.isPropertyAccessExpression(node) ? isPlainName(node.expression) : ts.isIdentifier(node) || isSelf(node);

const isOwnCode = (of: ValueClass, node: ts.Node): boolean =>
  ts.isFunctionLike(ts.findAncestor(node, ({ parent }) => parent === of.node));

/** Sorts each use of a value class or of its members into one that can be rewritten, or a refusal. */
export class Uses {
  readonly found: Use[] = [];
  readonly #checker: ts.TypeChecker;

  constructor(
    readonly context: Context,
    readonly holders: Holders,
    private readonly calling: Calling,
  ) {
    this.#checker = context.program.checker;
  }

  visitExpression(node: ts.Expression, type: ts.Type): void {
    const { parent } = node;
    // The checker gives `super` the type of the base, but it is an instance of the class that it stands in.
    const isSuper = node.kind === ts.SyntaxKind.SuperKeyword;
    const named = isSuper ? this.#checker.getTypeAtLocation(ts.findAncestor(node, ts.isClassLike) ?? node) : type;
    if (isSuper && callOf(node)) return;
    for (const of of new Set(this.holders.named(named))) {
      if (isJavaScript(node)) this.#refuse(of, 'brand-escape', node, 'it is used from JavaScript');
      else if (
        alternativesOf(type).some((each) => (isSuper || this.holders.classOf(each) === of) && isClassItself(each))
      )
        this.#visitClass(of, node);
      else if (
        (ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent)) &&
        parent.expression === node
      )
        this.#visitAccess(of, parent, named);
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
        Boolean(member!.flags & ts.SymbolFlags.Method) ||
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
      const subclass = of.subclasses.find(({ node }) => node === use.parent.parent)?.node;
      if (subclass) {
        const message = `its subclass ${subclass.name?.text} stays a class`;
        this.context.need(of.node, subclass, { code: 'brand-subclass', node: use, message });
      } else if (ts.isHeritageClause(use.parent))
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
    // In a base's static member, `this` is whichever class the member is called on.
    const mayBeSubclass = node.kind === ts.SyntaxKind.ThisKeyword && of.subclasses.length > 0;
    const member = ts.isPropertyAccessExpression(parent) ? this.#memberAt(of, parent) : undefined;
    if (ts.isNewExpression(parent) && parent.expression === node && !mayBeSubclass)
      this.found.push({ of, kind: 'new', node: parent });
    else if (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword)
      this.#refuse(of, 'brand-instanceof', parent, '`instanceof` needs a class');
    else if (!member || !isPlainName(node))
      this.#refuse(of, 'brand-class-use', node, 'the class itself is used as a value');
    else if (mayBeSubclass && overridesOf(of, member).length > 0)
      this.#refuse(of, 'brand-subclass', parent, 'a subclass overrides this static member');
    else if (isWritten(parent) && (mayBeSubclass || member.parent !== of.node))
      this.#refuse(of, 'brand-subclass', parent, 'each subclass gets its own copy of this static field');
    else this.#add({ of, kind: 'static', node: parent as Access, member });
  }

  #symbolAt(node: Access): ts.Symbol | undefined {
    if (ts.isPropertyAccessExpression(node)) return this.#checker.getSymbolAtLocation(node.name);
    const key = node.argumentExpression;
    return ts.isStringLiteralLike(key) ? this.#checker.getSymbolAtLocation(key) : undefined;
  }

  #memberAt(of: ValueClass, node: Access): ts.ClassElement | undefined {
    const declaration = this.#symbolAt(node)?.valueDeclaration;
    return declaration && ts.isClassElement(declaration) && declaringClass(of, declaration) ? declaration : undefined;
  }

  #visitAccess(of: ValueClass, node: Access, receiver: ts.Type): void {
    const member = this.#memberAt(of, node);
    const owner = declaringClass(of, member);
    const className = classNameAt(node.expression);
    const setting = of.settings.find((each) => each === this.#symbolAt(node)?.valueDeclaration);
    const call = callOf(node);
    const link = call && member && ts.isMethodDeclaration(member) ? call : node;
    const objection = member && this.#dispatchObjection(of, node, member);
    if (!this.#isAlone(of, receiver))
      this.#refuse(of, 'brand-structural', node, 'a member is read from a union with another type');
    else if (isWritten(node)) {
      if (!of.stores.some((store) => store === node.parent))
        this.#refuse(of, 'brand-mutation', node, 'an instance is changed');
    } else if (className && isOwnCode(of, node))
      this.found.push({ of, kind: 'extra', node: className, extra: 'className' });
    else if (setting && isSelf(node.expression) && isOwnCode(of, node))
      this.found.push({ of, kind: 'extra', node, extra: setting });
    else if (member && ts.isMethodDeclaration(member) && !call)
      this.#refuse(of, 'brand-class-use', node, 'a method is used without being called');
    else if (objection) this.#refuse(of, 'brand-subclass', node, objection);
    else if (member && isHidden(member) && ts.isElementAccessExpression(node))
      this.#refuse(of, 'brand-inspected', node, 'a private member is read by its key');
    else if (this.#isField(of, this.#symbolAt(node))) this.#add({ of, kind: 'field', node, link });
    else if (!member) this.#refuse(of, 'brand-inspected', node, 'a member that the class does not declare is read');
    else if (ts.isPropertyDeclaration(member)) {
      if (owner!.constants.includes(member) && isPlainName(node) && !ts.isOptionalChain(node))
        this.#add({ of, kind: 'static', node, member });
      else this.#refuse(of, 'brand-inspected', node, 'a field other than the value is read');
    } else if (call?.typeArguments && owner!.node.typeParameters)
      this.#refuse(of, 'brand-shape', node, 'a method of a generic class is given type arguments');
    else if (this.calling.isHelper(member) && !isSelf(node.expression))
      this.#refuse(of, 'brand-inspected', node, 'a method is called by its key');
    else this.#add({ of, kind: 'member', node, link, member });
  }

  /** A plain value does not know its class, so the function to call must follow from the types. */
  #dispatchObjection(
    of: ValueClass,
    { expression: receiver, parent }: Access,
    member: ts.ClassElement,
  ): string | undefined {
    const extras = this.calling.extrasOf(member);
    const isOverridden = receiver.kind !== ts.SyntaxKind.SuperKeyword && overridesOf(of, member).length > 0;
    const isHanded = isAbstract(member) && this.calling.isHelper(member);
    if (!isHanded && (isOverridden || isAbstract(member))) return 'which member this is depends on the subclass';
    if (extras.length === 0) return undefined;
    if (extras.some(isSetting) && !(isSelf(receiver) && member.parent === of.node))
      return 'this member reads a second field';
    const isKnown =
      of.subclasses.length === 0 && (extras.every((extra) => extra === 'className') || isInside(receiver, of.node));
    const hasSpread = ts.isCallExpression(parent) && parent.arguments.some(ts.isSpreadElement);
    return (isSelf(receiver) || isKnown) && !hasSpread ? undefined : 'what this member does depends on the subclass';
  }

  #isInReach({ node: declaration }: ValueClass, place: ts.Node): boolean {
    if (place.getSourceFile() === declaration.getSourceFile()) return isInside(place, declaration.parent);
    return exportedName(this.context.program, declaration) !== undefined;
  }

  #add(use: Use): void {
    const { of, node } = use;
    const isNamed = 'member' in use || this.context.sealed || !isKeyword(of.innerText);
    const named = 'member' in use ? declaringClass(of, use.member)! : of;
    const needsGuard = 'link' in use && ts.isOptionalChain(node) && (use.kind === 'member' || !this.#canDrop(use.link));
    const guard = needsGuard ? guardOf(this.holders, node) : undefined;
    if (isNamed && !this.#isInReach(named, node))
      this.#refuse(
        of,
        'brand-shape',
        node,
        `a member is used where ${named.node.name?.text} cannot be named; export it`,
      );
    else if (
      isHidden(of.field) &&
      use.kind === 'field' &&
      ts.isElementAccessExpression(node) &&
      ts.isParameter(of.field)
    )
      this.#refuse(of, 'brand-inspected', node, 'a private member is read by its key');
    else if (needsGuard && !guard)
      this.#refuse(of, 'brand-optional-chain', node, 'what stands before `?.` needs a variable of its own');
    else this.found.push('link' in use ? { ...use, guard } : use);
  }

  /** Whether an optional chain can simply go on from the value. */
  #canDrop(link: ts.Node): boolean {
    return !this.context.sealed && !ts.isNonNullExpression(link.parent);
  }

  #isField(of: ValueClass, symbol: ts.Symbol | undefined): boolean {
    const own = ancestryOf(of).flatMap(({ field, readers }): ts.Node[] => [field, ...readers]);
    return symbol?.declarations?.some((each) => own.includes(each)) ?? false;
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
