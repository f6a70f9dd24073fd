// Which statements of the library definitions some source needs, at first hand or through another.
import { groupBy } from '../../support/group-by.ts';
import { usesIn, type LibdefStatement, type Uses } from './statements.ts';
import { stubsAmong } from './stubs.ts';

export interface Libdef {
  statements: LibdefStatement[];
  /** Whether it came from flow-typed. The globals of one that the project wrote stay or go together. */
  isVendored: boolean;
}

export function neededStatements(libdefs: readonly Libdef[], roots: readonly Uses[]): Set<LibdefStatement> {
  const all = libdefs.flatMap(({ statements }) => statements);
  const byModule = groupBy(
    all.filter(({ module }) => module !== undefined),
    ({ module }) => module!,
  );
  const byName = new Map<string, LibdefStatement[]>();
  for (const { statements, isVendored } of libdefs) {
    const globals = statements.filter(({ module }) => module === undefined);
    for (const statement of globals)
      for (const name of statement.globals)
        byName.set(name, [...(byName.get(name) ?? []), ...(isVendored ? [statement] : globals)]);
  }
  const statementsFor = ({ names, modules }: Uses): LibdefStatement[] => [
    ...names.flatMap((name) => byName.get(name) ?? []),
    ...modules.flatMap((module) => byModule.get(module) ?? []),
  ];
  const needed = new Set(roots.flatMap(statementsFor));
  const stubs = stubsAmong(all);
  for (const statement of needed)
    for (const next of stubs.has(statement) ? [] : statementsFor(usesIn(statement.text))) needed.add(next);
  return needed;
}
