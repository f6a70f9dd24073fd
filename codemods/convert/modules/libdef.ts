import { someOf } from '../../../support/some-of.ts';
import { defineConversion, defineWarning } from '../../catalogue/define.ts';
import type { Conversion } from '../conversion.ts';
import { listIn, stringOf, type Node } from '../syntax/node.ts';
import type { Binding } from '../syntax/scope.ts';
import { forEachChild } from '../syntax/tree.ts';

export const LIBDEF = defineConversion('libdef', {
  what: 'Keeps a library definition global, and drops what nothing uses or installed types cover.',
  why: 'An import statement would make its names local, and two declarations of one name conflict.',
  before: "import type { Context } from 'react';\ndeclare type Theme = Context<string>;",
  after: "type Theme = import('react').Context<string>;",
});

const LIBDEF_SUPERSEDED = defineWarning('libdef-superseded', {
  what: 'A library definition declares what TypeScript or an installed package already types.',
  why: 'Installed types are kept up to date, so they win, and the declaration goes.',
  todo: 'Nothing, unless the definition said more than the installed types do.',
});

const LIBDEF_RENAMED = defineWarning('libdef-renamed', {
  what: "A global type of the project's has the name of an unrelated one of TypeScript's, and gets the prefix `Project`.",
  why: 'In Flow a library definition hides a built-in type. In TypeScript the two would conflict.',
  todo: 'Give it a better name, if you have one.',
});

/** Marks a module that installed types replace. A repair may still want one of its types; then the module goes. */
export const SET_ASIDE = 'superseded:';

export const ownTypeName = (name: string): string => `Project${name}`;

/** The names that a library definition's statement declares; for `declare module`, the module's. */
export function declaredNames(statement: Node): Node[] {
  if (statement.declarations) return statement.declarations.map((declarator: Node) => declarator.id);
  return statement.id ? [statement.id] : [];
}

/** What a name refers to. A global of this file that gives way or is renamed declares nothing under that name. */
export function bindingOf(name: string, from: Node, { scopes, facts, file }: Conversion): Binding | undefined {
  const binding = scopes.lookup(name, from);
  const isTaken = facts.supersededGlobals.includes(name) || facts.renamedGlobals.includes(name);
  const givesWay = file.options.role === 'libdef' && isTaken;
  return givesWay && binding === scopes.lookup(name, file.program) && binding?.kind !== 'import' ? undefined : binding;
}

/** The statement goes, or of a list of variables those that are named. */
function cutGlobals(statement: Node, gone: readonly Node[], conversion: Conversion): void {
  if (gone.length === declaredNames(statement).length) return conversion.cutWhole(LIBDEF, statement.range);
  const declarators: Node[] = statement.declarations;
  const kept = declarators.filter(({ id }) => !gone.includes(id)).map((declarator) => conversion.text(declarator));
  conversion.replace(LIBDEF, [declarators[0].range[0], declarators.at(-1)!.range[1]], kept.join(', '));
}

/** What TypeScript or an installed package already types gives way, and what only shares a name with it is renamed. */
export function giveWayToInstalledTypes(program: Node, conversion: Conversion): void {
  const { supersededGlobals, supersededModules, renamedGlobals } = conversion.facts;
  const nameOf = (id: Node): string => stringOf(id) ?? id.name;
  const superseded: Node[] = [];
  for (const statement of listIn(program)) {
    const isModule = statement.type === 'DeclareModule';
    const ids = declaredNames(statement);
    const gone = ids.filter((id) => (isModule ? supersededModules : supersededGlobals).includes(nameOf(id)));
    superseded.push(...gone);
    if (isModule) for (const id of gone) conversion.replace(LIBDEF, id.range, conversion.quote(SET_ASIDE + nameOf(id)));
    else if (gone.length > 0) cutGlobals(statement, gone, conversion);
    else if (renamedGlobals.includes(ids[0]?.name)) {
      const [{ name, range }] = ids;
      conversion.replace(LIBDEF, range, ownTypeName(name));
      const message = `TypeScript has an unrelated ${name}, so this one is ${ownTypeName(name)} now`;
      conversion.warn(LIBDEF_RENAMED, ids[0], message);
    }
  }
  if (superseded.length === 0) return;
  const names = someOf([...new Set(superseded.map(nameOf))]);
  conversion.warn(LIBDEF_SUPERSEDED, superseded[0], `installed types take the place of ${names}`);
}

const GLOBAL_OBJECT = /^(global|globalThis|window|self)$/;

function isReference(child: Node, parent: Node): boolean {
  if (parent.computed || parent.shorthand) return true;
  if (child === parent.property) return GLOBAL_OBJECT.test(parent.object?.name ?? '');
  const isParameterName = parent.type === 'FunctionTypeParam';
  return child !== parent.key && !isParameterName && (child !== parent.id || !parent.qualification);
}

/** The globals of the library definitions that a file names, where no declaration of its own hides them. */
export function libdefGlobalsUsed({ scopes, facts }: Conversion): string[] {
  const globals = new Set(facts.libdefGlobals);
  const used = new Set<string>();
  for (const node of globals.size > 0 ? scopes.inOrder : []) {
    forEachChild(node, (child) => {
      const isGlobal = child.type.endsWith('Identifier') && globals.has(child.name) && !scopes.lookup(child.name, node);
      if (isGlobal && (child.type === 'JSXIdentifier' || isReference(child, node))) used.add(child.name);
    });
  }
  return [...used].map((name) => (facts.renamedGlobals.includes(name) ? ownTypeName(name) : name));
}
