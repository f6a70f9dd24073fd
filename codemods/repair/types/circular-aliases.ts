import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { defineRepair } from '../../catalogue/define.ts';
import type { Repair, TextEdit } from '../repair.ts';
import { descendants } from '../support/nodes.ts';

const ALIAS_AS_INTERFACE = defineRepair('alias-as-interface', {
  what: 'Declares a generic object type as an interface, where another type passes itself to it.',
  why: "TypeScript works out an alias's arguments at once, and so takes the circle as `any`. An interface's can wait.",
  before: 'type List<T> = {| of: T |};\nexport type Shape = string | List<Shape>;',
  after: 'interface List<T> { of: T }\nexport type Shape = string | List<Shape>;',
});

function asInterface({ name, typeParameters, type, end }: ts.TypeAliasDeclaration): TextEdit[] {
  const { text } = name.getSourceFile();
  const keyword = text.lastIndexOf('type', name.pos - 1);
  const afterParameters = text.indexOf('>', typeParameters!.end) + 1;
  return [
    { start: keyword, end: keyword + 'type'.length, text: 'interface' },
    { start: afterParameters, end: type.pos, text: '' },
    ...(end > type.end ? [{ start: type.end, end, text: '' }] : []),
  ];
}

export const circularAliases: Repair = {
  codes: [Code.CircularAlias],
  *fixes({ node }, { references }) {
    const file = node.getSourceFile();
    const applied = descendants(node.parent, ts.isTypeReferenceNode).filter(({ typeArguments }) => typeArguments);
    const aliases = [...new Set(applied.map(({ typeName }) => references.declarationOf(typeName)))]
      .filter((declaration) => declaration !== undefined && ts.isTypeAliasDeclaration(declaration))
      .filter((alias) => alias.getSourceFile() === file && alias.typeParameters && ts.isTypeLiteralNode(alias.type));
    const edits = aliases.flatMap(asInterface).toSorted((a, b) => a.start - b.start);
    // What the circle made `any` is checked from now on, as it was by Flow.
    if (edits.length > 0) yield { rule: ALIAS_AS_INTERFACE, file, edits, affects: node.parent, restoresFlow: true };
  },
};
