import { ts } from 'ts-morph';
import { angled, Companion, functionPrefix } from '../companion.ts';
import { findAll, isAbstract, isStatic, membersOf, namesIn, plainName, thisesOf, unusedName } from '../syntax.ts';
import { canBeNullish } from '../types.ts';
import { ancestryOf, asInherited, hasUnwrap, innersOf, onlyStores, type ValueClass } from './class.ts';
import type { Functions } from './functions.ts';
import { ConstructorRewriter, type Wrap } from './rewrite-constructor.ts';

const RULE = 'brand-value-class';

export const selfNameOf = (node: ts.Node): string => unusedName('self', node);

/** The branded type of `parent`, with the type arguments that `of` gives it. */
function parentType(functions: Functions, of: ValueClass, parent: ValueClass): string {
  const parameters = parent.node.typeParameters?.map(({ name }) => asInherited(of, parent, name.text)) ?? [];
  return functions.companionAt(parent, of.node) + angled(parameters);
}

/**
 * `parent` is the nearest base that has a branded type. With `only`, it writes the twin of a class that stays, which
 * has those members.
 */
export function rewriteValueClass(
  functions: Functions,
  of: ValueClass,
  parent?: ValueClass,
  only?: ReadonlySet<ts.Node>,
): void {
  const { context } = functions;
  const { node, field, readers, tags, construct, innerText } = of;
  const twin = only && { name: functions.twinName(of), isExported: functions.naming.isExported(node) };
  const companion = new Companion(context, node, RULE, context.sealed, twin);
  const self = selfNameOf(node);
  const members = membersOf(node);

  const isBuilt = only ? only.has(construct!) : !(isAbstract(node) && onlyStores(of));
  const wrap = isBuilt
    ? placeWrap(companion, of, new ConstructorRewriter(companion, functions, of, self).rewrite())
    : undefined;
  const unwrap = hasUnwrap(of) ? () => companion.unwrap(of.unwrap, innerText) : undefined;
  // `unwrap` takes the place of what it replaces, and so keeps its comment. Otherwise it follows `wrap`.
  const declared = members.find((member) => member === field);
  const besideWrap = wrap && !(declared && companion.hasComments(declared));
  const reader = readers[0] ?? (besideWrap ? construct : declared);
  const replacing = (member: ts.Node | undefined): (() => string)[] =>
    [member === construct ? wrap : undefined, member === reader ? unwrap : undefined].filter(
      (each) => each !== undefined,
    );

  const gone: ts.Node[] = [field, ...readers, ...tags];
  for (const member of members) {
    for (const each of thisesOf(member))
      companion.rewriter.replace(each, RULE, isStatic(member) ? node.name!.text : self);
    const replacements = replacing(member);
    if (replacements.length > 0)
      companion.rewriter.replace(member, RULE, () =>
        replacements.map((render) => render()).join(companion.memberLine()),
      );
    else if (only && !(only.has(member) && (!isStatic(member) || context.hoisted.has(member)))) companion.cut(member);
    else if (isAbstract(member)) companion.cut(member);
    else if (member === construct || gone.includes(member)) companion.drop(member);
    else if (isStatic(member) || ts.isPropertyDeclaration(member)) companion.keep(member);
    else rewriteMethod(companion, functions, of, member as ts.MethodDeclaration);
  }

  const nullable = !parent && innersOf(of).some((inner) => canBeNullish(context.program.checker, inner));
  const usableAs = context.sealed ? undefined : innerText;
  const isBase = of.subclasses.length > 0;
  companion.declare(
    { base: parent ? parentType(functions, of, parent) : usableAs, nullable },
    replacing(undefined),
    isBase ? tagParametersOf(of) : [],
  );
}

/** A base's type parameters that only tell its subclasses apart. */
function tagParametersOf(of: ValueClass): ts.TypeParameterDeclaration[] {
  const words = new Set(of.innerText.match(/[\w$]+/g));
  const hasTags = ancestryOf(of).some(({ tags }) => tags.length > 0);
  return of.node.typeParameters?.filter(({ name }) => hasTags && !words.has(name.text)) ?? [];
}

/** Gives what renders the object's member, if the object has one. */
function placeWrap(companion: Companion, of: ValueClass, { asFunction, asArrow }: Wrap): (() => string) | undefined {
  if (!companion.context.hoisted.has(of.node)) return asArrow ?? (() => `${of.wrap}${asFunction()},`);
  const isPrivate = companion.context.hoisted.get(of.node) === 'private';
  const name = companion.moveOut(
    of.node,
    (own) => `function ${own}${asFunction()}`,
    isPrivate ? of.construct : undefined,
  );
  return isPrivate ? undefined : () => `${of.wrap}: ${name},`;
}

function rewriteMethod(companion: Companion, functions: Functions, of: ValueClass, method: ts.MethodDeclaration): void {
  const { rewriter, type } = companion;
  const { calling } = functions;
  const isHelper = calling.isHelper(method);
  const self = selfNameOf(of.node);
  const [first] = method.parameters;
  const isTyped = first?.name.getText() === 'this';
  const closing = method
    .getChildren()
    .find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken)!
    .getStart();

  const parameters = (): string => {
    const own = rewriter.slice(isTyped ? first.name.end : method.parameters.pos, closing);
    if (isTyped) return isHelper ? own.slice(first.end - first.name.end).replace(/^,\s*/, '') : self + own;
    if (isHelper) return own;
    const [gap] = first ? /^\s*/.exec(own)! : [''];
    const receiver = `${calling.readsOf(method).length > 0 ? '' : '_'}${self}: ${type}`;
    return first ? `${gap}${receiver},${gap ? '' : ' '}${own}` : receiver;
  };
  // A helper has only those of the class's type parameters that it names.
  const named = namesIn(method);
  const hasTypedExtras = calling.extrasOf(method).some((extra) => extra !== 'className');
  const usesThisType = findAll(method, ts.isThisTypeNode).length > 0;
  const inherited = companion.typeParameters.filter(
    (_, index) => !isHelper || hasTypedExtras || usesThisType || named.has(of.node.typeParameters![index].name.text),
  );
  const fromName = (): string => {
    const generics = angled([...inherited, ...(method.typeParameters?.map((each) => rewriter.textOf(each)) ?? [])]);
    return `${generics}(${functions.withExtras(of, method, parameters())}${rewriter.slice(closing, method.end)}`;
  };
  if (companion.context.hoisted.has(method)) companion.hoistFunction(method, fromName);
  else rewriter.replace(method, RULE, () => `${functionPrefix(method)}${plainName(method)}${fromName()},`);
}
