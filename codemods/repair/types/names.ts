import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { defineRepair } from '../../catalogue/define.ts';
import type { Fix, Repair, RepairContext } from '../repair.ts';
import { replace } from '../support/fixes.ts';
import { importedModule } from '../support/imports.ts';
import { ancestor, descendants } from '../support/nodes.ts';
import { namesIn } from '../support/references.ts';

export const TYPE_NAME = defineRepair('type-name', {
  what: 'Makes a name that TypeScript cannot use as a type refer to what Flow meant.',
  why: 'It is a value that holds a class, a type that a library definition made global, or one that only that definition has.',
  before: 'export function make(Kind: typeof Date) {\n  const made: Kind = new Kind();\n}',
  after: 'export function make(Kind: typeof Date) {\n  const made: InstanceType<typeof Kind> = new Kind();\n}',
});

export const TYPE_ARGUMENT_COUNT = defineRepair('type-argument-count', {
  what: 'Adds or drops type arguments.',
  why: "Flow's and TypeScript's definitions of one library may take different numbers of them.",
  before: 'export const joined: Array<number> = [1].concat<number, Array<number>>([2]);',
  after: 'export const joined: Array<number> = [1].concat([2]);',
});

const DOC_CONFLICT = defineRepair('doc-conflict', {
  what: 'Makes a plain comment of a doc comment whose `@extends` contradicts the class.',
  why: 'No directive can suppress an error inside a comment.',
  before: 'class Root {}\nclass Base extends Root {}\n/** @extends Root */\nexport class Leaf extends Base {}',
  after: 'class Root {}\nclass Base extends Root {}\n/* @extends Root */\nexport class Leaf extends Base {}',
});

/** The two halves of `import('a').b`. */
function importedMember(type: ts.Node): { module: string; member: ts.Node } | undefined {
  if (!ts.isImportTypeNode(type) || !type.qualifier) return undefined;
  return { module: `import(${type.argument.getText()})`, member: type.qualifier };
}

/** In Flow a value that holds a class names its instances too. */
export const valuesAsTypes: Repair = {
  codes: [
    Code.UnknownNamespace,
    Code.NotInNamespace,
    Code.TypeAsNamespace,
    Code.NamespaceAsType,
    Code.PropertyAsType,
    Code.ValueAsType,
  ],
  *fixes({ node }) {
    const reference = ancestor(node, (other) => ts.isTypeReferenceNode(other) || ts.isImportTypeNode(other));
    if (!reference || (ts.isImportTypeNode(reference) && reference.isTypeOf)) return;
    const file = reference.getSourceFile();
    const spelt = (text: string): Fix => ({ rule: TYPE_NAME, file, edits: [replace(reference, text)] });
    const { module, member } = importedMember(reference) ?? {};
    const query =
      member && ts.isIdentifier(member) && member.end === reference.end
        ? `${module}['${member.text}']`
        : reference.getText();
    yield spelt(`InstanceType<typeof ${query}>`);
    if (file.isDeclarationFile) yield spelt(`typeof ${query}`);
    const [first] = member ? descendants(member, ts.isIdentifier) : [];
    if (first?.text === 'default') yield spelt(module + file.text.slice(first.end, reference.end));
  },
};

/** Old library definitions made their own imports global. The project's other files show where such a name lives. */
export const missingImports: Repair = {
  codes: [Code.UnknownName, Code.MisspeltName],
  *fixes({ node, verdict }, { files }) {
    if (verdict !== 'accepted' || !ts.isIdentifier(node) || !ts.isTypeReferenceNode(node.parent)) return;
    const imports = files
      .flatMap((file) => namesIn(file, node.text))
      .filter(({ parent }) => ts.isImportClause(parent) || (ts.isImportSpecifier(parent) && !parent.propertyName));
    const sources = new Map(
      imports.map((name) => [importedModule(ancestor(name, ts.isImportDeclaration)!), ts.isImportClause(name.parent)]),
    );
    if (sources.size !== 1) return;
    const [[from, isDefault]] = sources;
    yield {
      rule: TYPE_NAME,
      file: node.getSourceFile(),
      edits: [],
      imports: [{ name: node.text, from, isDefault }],
      restoresFlow: true,
    };
  },
};

/** Flow's and TypeScript's definitions of one library may take different numbers of type arguments. */
export const typeArgumentCounts: Repair = {
  codes: [
    Code.TypeArgumentsNeeded,
    Code.NotGeneric,
    Code.WrongTypeArgumentCount,
    Code.TypeArgumentsOutOfRange,
    Code.NoOverloadForTypeArguments,
  ],
  *fixes({ node, code, message, verdict }, context) {
    const isAboutCall = code === Code.WrongTypeArgumentCount || code === Code.NoOverloadForTypeArguments;
    const owner = ancestor(node, (other) =>
      isAboutCall
        ? ts.isCallExpression(other) || ts.isNewExpression(other)
        : ts.isTypeReferenceNode(other) || ts.isExpressionWithTypeArguments(other),
    );
    if (!owner) return;
    const given: readonly ts.Node[] = (owner as ts.TypeReferenceNode).typeArguments ?? [];
    const file = owner.getSourceFile();
    const fix = (start: number, end: number, text: string): Fix => ({
      rule: TYPE_ARGUMENT_COUNT,
      file,
      edits: [{ start, end, text }],
      restoresFlow: true,
    });
    const counts = (message.replace(/'.*'|but got \d+/, '').match(/\d+/g) ?? ['0']).map(Number);
    const [fewest, most] = [counts[0], counts.at(-1)!];
    // In a library definition, another's type had the parameters that Flow's definition gave it.
    const named = ts.isTypeReferenceNode(owner) ? context.references.declarationOf(owner.typeName) : undefined;
    const isForeign = file.isDeclarationFile && named !== undefined && !context.isEditable(named);
    const wasAccepted = verdict === 'accepted' || isForeign;
    if (given.length === 0) {
      // `instanceof` says nothing of type arguments, in either language.
      const isGuard = ancestor(owner, ts.isTypePredicateNode) !== undefined && context.wasFlow(file);
      if (isGuard || wasAccepted)
        yield { ...fix(owner.end, owner.end, `<${Array(fewest).fill('any').join(', ')}>`), clearsOnlyOurs: isGuard };
    } else if (given.length < fewest && isForeign) {
      yield fix(given.at(-1)!.end, given.at(-1)!.end, ', any'.repeat(fewest - given.length));
    } else if (wasAccepted) {
      const [open, close] = [
        file.text.lastIndexOf('<', given[0].getStart()),
        file.text.indexOf('>', given.at(-1)!.end) + 1,
      ];
      if (given.length > most && most > 0 && ts.isTypeReferenceNode(owner))
        yield fix(open, close, `<${matchByInitial(owner, given, most, context).join(', ')}>`);
      yield { ...fix(open, close, ''), restoresFlow: false };
    }
  },
};

/**
 * A `@extends` tag that names another class than the code does is an error that no directive can reach. As a plain
 * comment it is none.
 */
export const conflictingDocs: Repair = {
  codes: [Code.DocTagDetached, Code.DocTagMismatch, Code.DocTagRepeated],
  *fixes({ node, start }) {
    const file = node.getSourceFile();
    const opening = file.text.lastIndexOf('/**', start);
    if (opening >= 0)
      yield {
        rule: DOC_CONFLICT,
        file,
        edits: [{ start: opening, end: opening + '/**'.length, text: '/*' }],
        restoresFlow: true,
      };
  },
};

/**
 * Picks for each type parameter the argument that starts with its letter, as `State` for `S`, and else the first ones.
 */
function matchByInitial(
  reference: ts.TypeReferenceNode,
  given: readonly ts.Node[],
  count: number,
  { references }: RepairContext,
): string[] {
  const texts = given.map((argument) => argument.getText());
  const declaration = references.declarationOf(reference.typeName) as ts.InterfaceDeclaration | undefined;
  const matched = [...(declaration?.typeParameters ?? [])].map(({ name }) =>
    texts.find((text) => text.startsWith(name.text.replace(/^T(?=[A-Z])/, ''))),
  );
  return new Set(matched).size === count && matched.every((text) => text !== undefined)
    ? matched
    : texts.slice(0, count);
}
