// A class that could become a branded type, and its place among its bases and subclasses.
import { ts } from 'ts-morph';
import { hasModifier, isAbstract, isHidden, isStatic, plainName, superclassOf } from '../syntax.ts';

export interface ValueClass {
  node: ts.ClassDeclaration;
  base?: ValueClass;
  /** Those that could become branded types too. */
  subclasses: ValueClass[];
  /** Its own declaration of the field, or else its base's. */
  field: ts.ParameterDeclaration | ts.PropertyDeclaration;
  /** Its getters and methods that only return the field. */
  readers: ts.ClassElement[];
  /** Its other fields: those with one value for all instances, and those with none. */
  constants: ts.PropertyDeclaration[];
  tags: ts.PropertyDeclaration[];
  /** The constructor's other parameter properties. Only its own checks may read them. */
  settings: ts.ParameterDeclaration[];
  construct?: ts.ConstructorDeclaration;
  /** The constructor's `this.field = ...`, or its `super(...)`. */
  stores: (ts.BinaryExpression | ts.CallExpression)[];
  /** The constructor's `Object.freeze(this)`, which has nothing left to protect. */
  freezes: ts.Node[];
  /** The members that run before the object exists. */
  early: ReadonlySet<ts.Node>;
  inner: ts.Type;
  innerText: string;
  wrap: string;
  unwrap: string;
}

/** The class and its bases, nearest first. */
export const ancestryOf = (of: ValueClass): ValueClass[] => [of, ...(of.base ? ancestryOf(of.base) : [])];

export const descendantsOf = (of: ValueClass): ValueClass[] =>
  of.subclasses.flatMap((each) => [each, ...descendantsOf(each)]);

/** The types that its values can have. */
export function innersOf(of: ValueClass): ts.Type[] {
  const isOpen = of.subclasses.length > 0 && (isAbstract(of.node) || of.node.typeParameters !== undefined);
  return [...(isOpen ? [] : [of.inner]), ...of.subclasses.flatMap(innersOf)];
}

export const declaringClass = (of: ValueClass, member: ts.Node | undefined): ValueClass | undefined =>
  ancestryOf(of).find(({ node }) => node === member || node === member?.parent);

const namesakeIn = ({ node }: ValueClass, name: string, wantsStatic: boolean): ts.ClassElement[] =>
  node.members.filter((each) => plainName(each) === name && isStatic(each) === wantsStatic);

/** The member that an instance finds under this name. */
export const lookUp = (of: ValueClass, name: string): ts.ClassElement | undefined =>
  ancestryOf(of).flatMap((each) => namesakeIn(each, name, false))[0];

export const overridesOf = (of: ValueClass, member: ts.ClassElement): ts.ClassElement[] =>
  descendantsOf(of).flatMap((each) => namesakeIn(each, plainName(member), isStatic(member)));

/** No other class can use it. */
export const isPrivateTo = ({ subclasses }: ValueClass, member: ts.NamedDeclaration): boolean =>
  isHidden(member) && !(subclasses.length > 0 && hasModifier(member, ts.SyntaxKind.ProtectedKeyword));

/** Whether code in other classes may read the value. */
export function hasUnwrap(of: ValueClass): boolean {
  const readers = ancestryOf(of).flatMap((each) => each.readers);
  return of.subclasses.length > 0 || [of.field, ...readers].some((each) => !isHidden(each));
}

/** Its own constructor, if it has one, only keeps its one argument or hands it to the base. */
export function onlyStores({ construct, stores, freezes, base, field }: ValueClass): boolean {
  if (!construct) return true;
  const [parameter, ...others] = construct.parameters;
  if (!parameter || others.length > 0 || parameter.initializer || parameter.dotDotDotToken) return false;
  const given = stores.flatMap((store) => (ts.isCallExpression(store) ? store.arguments : store.right));
  const isStore = (statement: ts.Node): boolean => stores.some(({ parent }) => parent === statement);
  const overwrites = base !== undefined && field === parameter;
  return (
    !(overwrites && checkingBaseOf({ base })) &&
    construct.body!.statements.every((statement) => isStore(statement) || freezes.includes(statement)) &&
    given.length === stores.length &&
    given.every((value) => value.getText() === parameter.name.getText())
  );
}

/** The nearest base whose constructor does more than store. */
export const checkingBaseOf = ({ base }: Pick<ValueClass, 'base'>): ValueClass | undefined =>
  base && ancestryOf(base).find((each) => !onlyStores(each));

/** A type as `owner` wrote it, with the type arguments that its subclass `of` gives. */
export function asInherited(of: Pick<ValueClass, 'node' | 'base'>, owner: ValueClass, type: string): string {
  if (of.node === owner.node) return type;
  const parameters = of.base!.node.typeParameters ?? [];
  const given = superclassOf(of.node)!.typeArguments;
  return asInherited(of.base!, owner, type).replace(/([\w$]+)(\[?)/g, (whole, word: string, bracket: string) => {
    const index = parameters.findIndex(({ name }) => name.text === word);
    if (index < 0) return whole;
    const text = (given?.[index] ?? parameters[index].default)?.getText() ?? 'unknown';
    return bracket && text.includes(' ') ? `(${text})[` : text + bracket;
  });
}
