import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { defineLoosening, defineRepair, type RepairRule } from '../../catalogue/define.ts';
import { INDEXER } from '../../convert/types/indexer.ts';
import { INEXACT_OBJECT } from '../../convert/types/object-type.ts';
import { mismatchesOf } from '../assertions/mismatch.ts';
import type { Fix, Repair, Survey } from '../repair.ts';
import { insert, replace } from '../support/fixes.ts';
import { descendants, isReferenceTo } from '../support/nodes.ts';
import { helper } from '../support/print.ts';
import { namesIn } from '../support/references.ts';
import { isAny, membersOf } from '../support/types.ts';
import { EXPLICIT_ANY } from '../variables/last-resort.ts';
import { VARIABLE_TYPE } from '../variables/variables.ts';
import { accessedObject } from './empty-objects.ts';

const PARTIAL_DICTIONARY = defineLoosening('partial-dictionary', {
  what: 'Lets an indexer over a union hold only some of the keys.',
  why: 'In Flow none is required, and reads still give the value type. `Dictionary` does the same.',
  before: "type Stock = { ['tin' | 'zinc']: number };\nconst stock: Stock = { tin: 4 };",
  after:
    "import type { Dictionary } from './flowshift-helpers.js';\n\ntype Stock = Dictionary<'tin' | 'zinc', number>;\nconst stock: Stock = { tin: 4 };",
});

const EXTRA_PROPERTIES = defineLoosening('extra-properties', {
  what: 'Lets a literal of an inexact type have more properties.',
  why: 'TypeScript rejects them in a literal. `Inexact` takes them, and still does not let them be read.',
  before: "export const pet: { name: string, ... } = { name: 'Rex', age: 3 };",
  after:
    "import type { Inexact } from './flowshift-helpers.js';\n\nexport const pet: Inexact<{ name: string }> = { name: 'Rex', age: 3 };",
});

const PLAIN_SPREAD = defineRepair('plain-spread', {
  what: 'Turns `Spread<A, B>` into `A & B`.',
  why: 'The checker shows that no key is in both, so the simpler type means the same.',
  before: 'type Box<T> = {| item: T |};\nexport type Tagged = {| ...Box<number>, tag: string |};',
  after: 'type Box<T> = { item: T };\nexport type Tagged = Box<number> & { tag: string };',
});

const WRITABLE = defineLoosening('writable', {
  what: 'Lets the properties of a spread type be set.',
  why: "Flow's spread drops `readonly`; an intersection keeps it.",
  before: 'type Frozen = {| +size: number |};\nconst copy: {| ...Frozen |} = { size: 1 };\ncopy.size = 2;',
  after:
    "import type { Writable } from './flowshift-helpers.js';\n\ntype Frozen = { readonly size: number };\nconst copy: Writable<Frozen> = { size: 1 };\ncopy.size = 2;",
});

/** A Flow indexer over a union of keys needs none of them present, and still reads as if all were. */
export const partialDictionaries: Repair = {
  codes: [
    Code.NotAssignable,
    Code.BadArgument,
    Code.MissingProperties,
    Code.MissingManyProperties,
    Code.MissingProperty,
    Code.DoesNotSatisfy,
  ],
  *fixes(problem, context) {
    for (const { expected } of mismatchesOf(problem, context)) {
      for (const member of expected ? membersOf(expected) : []) {
        const mapped = member.getSymbol()?.declarations[0]?.resolve();
        if (
          !mapped ||
          !ts.isMappedTypeNode(mapped) ||
          !context.isEditable(mapped) ||
          !context.cameFrom(mapped.typeParameter, INDEXER) ||
          !mapped.type
        )
          continue;
        const key = mapped.typeParameter.constraint!;
        const file = mapped.getSourceFile();
        if (!/missing/.test([problem.message, ...problem.details].join()) || /\/[/*]/.test(mapped.getText())) continue;
        const { text, imports } = helper('Dictionary', context);
        const dictionary = `${text}<${key.getText()}, ${mapped.type.getText()}>`;
        yield {
          rule: PARTIAL_DICTIONARY,
          file,
          edits: [replace(mapped, mapped.readonlyToken ? `Readonly<${dictionary}>` : dictionary)],
          imports,
          affects: mapped.parent,
        };
      }
    }
  },
};

/** `Spread<A, B>` is plain `A & B` once the checker shows that no key is in both. */
export const plainSpreads: Survey = function* (context) {
  const { checker } = context;
  const keysOf = (node: ts.Node): string[] => {
    const type = checker.getTypeAtLocation(node);
    return isAny(type)
      ? []
      : membersOf(type!).flatMap((member) => checker.getPropertiesOfType(member).map((property) => property.name));
  };
  for (const file of context.files) {
    for (const { parent: spread } of context.wasFlow(file) ? namesIn(file, 'Spread') : []) {
      if (!ts.isTypeReferenceNode(spread) || spread.typeArguments?.length !== 2) continue;
      if (context.references.declarationOf(spread.typeName)?.getSourceFile().fileName !== context.helpersFile) continue;
      const [first, second] = spread.typeArguments;
      const earlier = new Set(keysOf(first));
      if (keysOf(second).some((key) => earlier.has(key))) continue;
      const isOperand =
        ts.isArrayTypeNode(spread.parent) ||
        ts.isTypeOperatorNode(spread.parent) ||
        (ts.isIndexedAccessTypeNode(spread.parent) && spread.parent.objectType === spread);
      const isGrouped = [first, second].map(
        (part) => ts.isUnionTypeNode(part) || ts.isConditionalTypeNode(part) || ts.isFunctionTypeNode(part),
      );
      const edits = [
        { start: spread.getStart(), end: first.pos, text: (isOperand ? '(' : '') + (isGrouped[0] ? '(' : '') },
        { start: first.end, end: second.getStart(), text: `${isGrouped[0] ? ')' : ''} & ${isGrouped[1] ? '(' : ''}` },
        { start: second.end, end: spread.end, text: (isGrouped[1] ? ')' : '') + (isOperand ? ')' : '') },
      ];
      yield { rule: PLAIN_SPREAD, file, edits, restoresFlow: true };
    }
  }
};

/** Flow's spread makes read-only properties writable; TypeScript's intersection does not. */
export const writableCopies: Repair = {
  codes: [Code.ReadOnlyProperty],
  *fixes({ node, verdict }, context) {
    const access = node.parent;
    const object =
      ts.isPropertyAccessExpression(access) || ts.isElementAccessExpression(access) ? access.expression : undefined;
    const declaration = object && verdict === 'accepted' ? context.references.declarationOf(object) : undefined;
    if (
      !declaration ||
      !(ts.isVariableDeclaration(declaration) || ts.isParameterDeclaration(declaration)) ||
      !declaration.type ||
      !context.isEditable(declaration)
    )
      return;
    const { text, imports } = helper('Writable', context);
    const edits = [insert(declaration.type.getStart(), `${text}<`), insert(declaration.type.end, '>')];
    if (!isReferenceTo(declaration.type, text))
      yield { rule: WRITABLE, file: declaration.getSourceFile(), edits, imports, affects: declaration };
  },
};

/** TypeScript rejects extra properties in a literal even where Flow's type ended in `...`. */
export const inexactObjects: Repair = {
  codes: [Code.ExcessProperty],
  *fixes(problem, context) {
    for (const { expected } of problem.verdict === 'rejected' ? [] : mismatchesOf(problem, context)) {
      const literal = expected && context.checker.getNonNullableType(expected)?.getSymbol()?.declarations[0]?.resolve();
      if (
        !literal ||
        !ts.isTypeLiteralNode(literal) ||
        !context.isEditable(literal) ||
        !context.cameFrom(literal, INEXACT_OBJECT)
      )
        continue;
      const file = literal.getSourceFile();
      const lineOf = (node: ts.Node): number => file.getLineAndCharacterOfPosition(node.getStart()).line;
      // The converter's mark is for a line, and must not open an exact object beside it.
      if (
        descendants(file, ts.isTypeLiteralNode).some((other) => other !== literal && lineOf(other) === lineOf(literal))
      )
        continue;
      const { text, imports } = helper('Inexact', context);
      yield {
        rule: EXTRA_PROPERTIES,
        file,
        edits: [insert(literal.getStart(), `${text}<`), insert(literal.end, '>')],
        imports,
        affects: literal.parent,
        isGuess: true,
      };
    }
  },
};

/**
 * Flow lets a value declared as `{}` be indexed by anything. That is a record, of `any` if what is read is used
 * further.
 */
export const indexedObjects: Repair = {
  codes: [Code.ImplicitElement],
  *fixes(problem, context) {
    const object = problem.verdict === 'accepted' ? accessedObject(problem) : undefined;
    const declaration = object && context.references.declarationOf(object);
    const type =
      declaration && context.isEditable(declaration) ? (declaration as ts.VariableDeclaration).type : undefined;
    if (type?.kind !== ts.SyntaxKind.ObjectKeyword || ts.isParameterDeclaration(declaration!)) return;
    const fix = (rule: RepairRule, value: string): Fix => ({
      rule,
      file: type.getSourceFile(),
      edits: [replace(type, `Record<string, ${value}>`)],
      affects: declaration,
      isGuess: true,
    });
    yield* [fix(VARIABLE_TYPE, 'unknown'), fix(EXPLICIT_ANY, 'any')];
  },
};
