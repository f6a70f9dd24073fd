import type { Conversion } from '../conversion.ts';
import type { Node } from '../syntax/tree.ts';

/** The names that a library definition's statement declares; for `declare module`, the module's. */
export function declaredNames(statement: Node): Node[] {
  if (statement.declarations) return statement.declarations.map((declarator: Node) => declarator.id);
  return statement.id ? [statement.id] : [];
}

/** Renames what TypeScript or an installed package already types, so that those types win and the old text is still there to read. */
export function giveWayToInstalledTypes(program: Node, conversion: Conversion): void {
  const globals = new Set(conversion.facts.supersededGlobals);
  const superseded: Node[] = [];
  for (const statement of program.body as Node[]) {
    for (const id of declaredNames(statement)) {
      const isModule = statement.type === 'DeclareModule';
      if (!(isModule ? conversion.facts.supersededModules.includes(id.value ?? id.name) : globals.has(id.name)))
        continue;
      if (isModule) conversion.replace('libdef', id.range, conversion.quote(`superseded:${id.value ?? id.name}`));
      else conversion.prepend('libdef', id.range[0], 'Superseded$');
      superseded.push(id);
    }
  }
  if (superseded.length === 0) return;
  const names = [...new Set(superseded.map((id) => id.value ?? id.name))];
  const listed = names.length > 3 ? `${names.slice(0, 3).join(', ')} and ${names.length - 3} more` : names.join(', ');
  conversion.warn(
    'libdef-superseded',
    superseded[0],
    `installed types already cover ${listed}; the declarations marked superseded can go once nothing imports them`,
  );
}
