import { importsOnlyTypes } from './modules/imports.ts';
import { declaredNames } from './modules/libdef.ts';
import { asClause } from './syntax/as-ranges.ts';
import { LOWERED_KINDS } from './syntax/kinds.ts';
import { Source } from './syntax/source.ts';
import { listIn, type Node, type Program, type Range } from './syntax/node.ts';
import { forEachChild } from './syntax/tree.ts';
import { annotatedMember, fieldId, isBareField } from './values/fields.ts';

/** The stretches of a Flow file that do not run. */
export interface Erased {
  text: string;
  /**
   * Statements and members that Flow's Babel preset erases and flow-remove-types would keep,
   * and the top-level statements with syntax that must be lowered.
   */
  statements: Range[];
  /** `as` casts, some of which flow-remove-types misreads. */
  casts: Range[];
  /** The common rest. Blanking these too is much quicker than flow-remove-types, and enough for most files. */
  types: Range[];
  /** Where each top-level statement ends. */
  breaks: number[];
}

const TYPES = new Set([
  'TypeAlias',
  'OpaqueType',
  'InterfaceDeclaration',
  'TypeAnnotation',
  'TypeParameterDeclaration',
  'TypeParameterInstantiation',
  'Variance',
  'InferredPredicate',
]);

export function erasedRanges(text: string, program: Program, realFields: ReadonlySet<string>): Erased {
  const isErasedField = (node: Node): boolean =>
    isBareField(node) && (!realFields.has(fieldId(node)) || annotatedMember(node) !== undefined);
  const source = new Source(text, program.comments);
  const breaks = listIn(program).map(({ range }) => range[1]);
  const erased: Erased = { text, statements: [], casts: [], types: [], breaks };
  const namesOf = (statements: readonly Node[]): string[] => statements.flatMap(declaredNames).map(({ name }) => name);
  const statements = listIn(program).map((statement) => statement.declaration ?? statement);
  const defined = new Set(namesOf(statements.filter(({ type }) => !type.startsWith('Declare'))));
  const onlyDeclared = new Set(namesOf(statements).filter((name) => !defined.has(name)));
  const exportsNothing = (node: Node): boolean =>
    node.type === 'ExportNamedDeclaration' &&
    !node.source &&
    node.specifiers.length > 0 &&
    node.specifiers.every(({ local }: Node) => onlyDeclared.has(local.name));
  let topLevel: Node;
  const visit = (node: Node): void => {
    const { type, range } = node;
    if (LOWERED_KINDS.has(type)) erased.statements.push(topLevel.range);
    else if (
      isErasedField(node) ||
      exportsNothing(node) ||
      type.startsWith('Declare') ||
      (type === 'ImportDeclaration' && importsOnlyTypes(node))
    )
      erased.statements.push(range);
    else if (TYPES.has(type) || (node.exportKind === 'type' && type !== 'ExportSpecifier')) erased.types.push(range);
    else if (type === 'ExportSpecifier' && onlyDeclared.has(node.local.name) && !topLevel.source)
      erased.types.push(source.withSeparator(range));
    else if (type === 'ImportSpecifier' && node.importKind?.startsWith('type'))
      erased.types.push(source.withSeparator(range));
    else {
      if (type === 'AsExpression') erased.casts.push(asClause(node, source));
      if (type === 'AsConstExpression') erased.types.push([source.find('as', node.expression.range[1]), range[1]]);
      if (type === 'Identifier' && node.optional) erased.types.push(source.word('?', range[0]));
      if (node.implements?.length > 0)
        erased.types.push([
          source.findBack('implements', node.implements[0].range[0]),
          node.implements.at(-1)!.range[1],
        ]);
      forEachChild(node, visit);
    }
  };
  for (topLevel of listIn(program)) visit(topLevel);
  return erased;
}
