// Declarations through which code outside the project reaches instances without any call that we could see.
import path from 'node:path';
import { ts } from 'ts-morph';
import { findAll, isAmbient, superclassOf } from '../syntax.ts';
import type { ValueClass } from './class.ts';
import type { Flows } from './flows.ts';

/** A decorator gets the class, with all that it holds, takes and returns. Its metadata names their types too. */
function inspectDecorated({ context, hazards }: Flows, node: ts.ClassLikeDeclaration): void {
  const { checker } = context.program;
  const [decorator] = findAll(node, ts.isDecorator);
  const instance = decorator && checker.getTypeAtLocation(node);
  if (!instance?.symbol) return;
  for (const type of [instance, checker.getTypeOfSymbol(instance.symbol)]) hazards.add('decorated', type, decorator);
}

/** A subclass is used as what it extends or implements, and binds that type's parameters. */
function followHeritage(flows: Flows, node: ts.ClassLikeDeclaration, heritage: ts.ExpressionWithTypeArguments): void {
  const { program } = flows.context;
  const { checker } = program;
  const [child, parent] = [checker.getTypeAtLocation(node), checker.getTypeAtLocation(heritage)];
  if (flows.holders.classOf(child)) return;
  const symbol = parent.getSymbol();
  const declared = symbol && checker.getDeclaredTypeOfSymbol(symbol);
  for (const declaration of symbol?.declarations ?? []) flows.holders.implemented.add(declaration);
  if (declared) flows.follow(parent, declared, heritage);
  if (!flows.holders.classOf(parent)) flows.follow(child, parent, heritage);
  if (heritage !== superclassOf(node)) return;
  const base = symbol?.valueDeclaration;
  // The base's methods see the whole subclass as `this`.
  if (declared && base && program.owns(base) && !isAmbient(base)) flows.holders.standsFor(declared, child);
  else if (!base || !program.isStandardLibrary(base) || !symbol.name.endsWith('Error'))
    flows.hazards.add('lent', child, heritage);
}

export function inspectClass(flows: Flows, node: ts.ClassLikeDeclaration): void {
  inspectDecorated(flows, node);
  for (const { types } of node.heritageClauses ?? []) for (const type of types) followHeritage(flows, node, type);
}

export function inspectEntryPoints({ context, hazards }: Flows): void {
  const { checker } = context.program;
  for (const symbol of context.published) {
    const [declaration] = symbol.declarations ?? [];
    if (!declaration || ts.isSourceFile(declaration) || !context.program.owns(declaration)) continue;
    const place = (declaration as ts.NamedDeclaration).name ?? declaration;
    for (const type of [checker.getTypeOfSymbol(symbol), checker.getDeclaredTypeOfSymbol(symbol)])
      hazards.add('published', type, place);
  }
}

/** Refuses a class that is named where the checker cannot tell that it is meant. */
export function inspectUnseenUses({ context }: Flows, { node }: ValueClass): void {
  const name = node.name?.text ?? 'default';
  for (const specifier of context.references.unresolvedImportsOf(name))
    context.refuse(node, 'brand-escape', specifier, 'an import of this name cannot be resolved');
  const word = (text: string): string => `(?<![\\w$])${text.replace(/\W/g, '\\$&')}(?![\\w$])`;
  const stem = path.parse(node.getSourceFile().fileName).name;
  // Prose and markup may have the bare word. Code imports the class, builds it, annotates with it or reads from it.
  const asCode = [
    `\\bimport\\b[^'"]*${word(name)}`,
    // An import without braces may take anything from the module.
    `(?<!\\}\\s*from\\s*['"][^'"]*)/${word(stem)}(\\.\\w+)?['"]`,
    `(\\b(new|instanceof|as) +|: *|\\w<)${word(name)}`,
    `${word(name)}\\.\\w`,
  ];
  const mention = new RegExp(asCode.join('|'));
  const files = [...context.unread].flatMap(([file, text]) => (mention.test(text) ? file : []));
  const message = `it is named in ${files.join(', ')}, which cannot be analysed`;
  if (files.length > 0) context.refuse(node, 'brand-escape', node.name ?? node, message);
}
