import { someOf } from '../../../support/some-of.ts';
import { defineConversion, defineWarning } from '../../catalogue/define.ts';
import type { Conversion } from '../conversion.ts';
import type { Binding } from '../syntax/scope.ts';
import { listIn, stringOf, type Node } from '../syntax/node.ts';

export const LIBDEF = defineConversion('libdef', {
  what: 'Keeps a library definition global, and sets aside what installed types cover.',
  why: 'An import statement would make its names local, and two declarations of one name conflict.',
  before: "import type { Context } from 'react';\ndeclare type Theme = Context<string>;",
  after: "type Theme = import('react').Context<string>;",
});

const LIBDEF_SUPERSEDED = defineWarning('libdef-superseded', {
  what: 'A library definition declares what TypeScript or an installed package already types.',
  why: 'Installed types are kept up to date, so they win. A module or an alias is renamed; a class, an interface or a value is removed.',
  todo: 'Delete the declarations marked superseded once the migration is done.',
});

/** The names that a library definition's statement declares; for `declare module`, the module's. */
export function declaredNames(statement: Node): Node[] {
  if (statement.declarations) return statement.declarations.map((declarator: Node) => declarator.id);
  return statement.id ? [statement.id] : [];
}

/** What a name refers to. A global of this file that gives way declares nothing. */
export function bindingOf(name: string, from: Node, { scopes, facts, file }: Conversion): Binding | undefined {
  const binding = scopes.lookup(name, from);
  const givesWay = file.options.role === 'libdef' && facts.supersededGlobals.includes(name);
  return givesWay && binding === scopes.lookup(name, file.program) && binding?.kind !== 'import' ? undefined : binding;
}

/**
 * What TypeScript or an installed package already types gives way. A module is renamed, since it may have types that
 * the package lacks; so is an alias, which may mean something else. The rest goes.
 */
export function giveWayToInstalledTypes(program: Node, conversion: Conversion): void {
  const globals = new Set(conversion.facts.supersededGlobals);
  const superseded: Node[] = [];
  for (const statement of listIn(program)) {
    for (const id of declaredNames(statement)) {
      const isModule = statement.type === 'DeclareModule';
      if (!(isModule ? conversion.facts.supersededModules.includes(stringOf(id) ?? id.name) : globals.has(id.name)))
        continue;
      if (isModule) conversion.replace(LIBDEF, id.range, conversion.quote(`superseded:${stringOf(id) ?? id.name}`));
      else if (/TypeAlias$|OpaqueType$/.test(statement.type) || declaredNames(statement).length > 1)
        conversion.prepend(LIBDEF, id.range[0], 'Superseded$');
      else conversion.cutWhole(LIBDEF, statement.range);
      superseded.push(id);
    }
  }
  if (superseded.length === 0) return;
  const names = [...new Set(superseded.map((id) => stringOf(id) ?? id.name))];
  const listed = someOf(names);
  conversion.warn(
    LIBDEF_SUPERSEDED,
    superseded[0],
    `installed types already cover ${listed}; what is marked superseded can go, and the rest is gone`,
  );
}
