// What Flow lets a library definition say, and TypeScript does not.
import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { indentAt, lineBreakOf } from '../../../project/lines.ts';
import { defineRepair } from '../../catalogue/define.ts';
import type { Fix, Repair, TextEdit } from '../repair.ts';
import { insert, replace } from '../support/fixes.ts';
import { ancestor, exportKeywordsOf, nameOf, siblingsOf } from '../support/nodes.ts';
import { withSpacing } from '../suppress/placement.ts';

const AMBIENT_CLASS = defineRepair('ambient-class', {
  what: 'Fixes a declared class or interface that does not fit its bases.',
  why: 'Flow lets a library definition override a member with any type, and extend an interface.',
  before: 'declare class Tally extends $ReadOnlyMap<string, number> {}',
  after: 'declare class Tally {}\ninterface Tally extends ReadonlyMap<string, number> {}',
});

const newLineAt = (node: ts.Node): string => {
  const { text } = node.getSourceFile();
  return lineBreakOf(text) + indentAt(text, node.getStart());
};

const ambient = (node: ts.Node, ...edits: TextEdit[]): Fix[] =>
  node.getSourceFile().isDeclarationFile ? [{ rule: AMBIENT_CLASS, file: node.getSourceFile(), edits }] : [];

function removal(node: ts.Node): TextEdit {
  const [start, end] = withSpacing(node.getSourceFile().text, node.getStart(), node.end);
  return { start, end, text: '' };
}

/** Moves a class's `extends` to an interface of its name. */
function mergedBase(owner: ts.ClassDeclaration | undefined): Fix[] {
  const clause = owner?.heritageClauses?.[0];
  if (!owner?.name || !clause) return [];
  const keywords = exportKeywordsOf(owner);
  const generics = owner.typeParameters ? `<${owner.typeParameters.map((one) => one.getText()).join(', ')}>` : '';
  const merged = `${newLineAt(owner)}${keywords}interface ${owner.name.text}${generics} ${clause.getText()} {}`;
  return ambient(owner, { start: clause.pos, end: clause.end, text: '' }, insert(owner.end, merged));
}

/** A member that does not fit its base's gains that one as an overload, or is narrowed to it. */
export const looseOverrides: Repair = {
  codes: [Code.BadOverride],
  *fixes({ node }) {
    const member = node.parent;
    const owner = member.parent;
    const base = ts.isClassDeclaration(owner) ? owner.heritageClauses?.[0].types[0] : undefined;
    if (!base || !ts.isClassDeclaration(owner)) return;
    const inherited = `${base.getText()}['${node.getText()}']`;
    if (ts.isPropertyDeclaration(member) && member.type) {
      yield* ambient(member, replace(member.type, `(${member.type.getText()}) & ${inherited}`));
    } else if (ts.isMethodDeclaration(member)) {
      const last = owner.members.findLast((other) => nameOf(other)?.getText() === node.getText())!;
      const overload = `${node.getText()}(...args: Parameters<${inherited}>): ReturnType<${inherited}>;`;
      yield* ambient(member, insert(last.end, newLineAt(last) + overload));
    }
  },
};

/** A class whose static members do not fit its base's extends only the instances of that. */
export const looseStatics: Repair = {
  codes: [Code.BadStaticOverride],
  fixes: ({ node }) => mergedBase(ancestor(node, ts.isClassDeclaration)),
};

/** Of two bases that give one member different types, the later has it. */
export const conflictingBases: Repair = {
  codes: [Code.BasesConflict],
  *fixes({ node, details }) {
    const [first] = ancestor(node, ts.isInterfaceDeclaration)?.heritageClauses?.[0].types ?? [];
    const member = /property '(.+?)'/.exec(details[0] ?? '')?.[1];
    if (first && member) yield* ambient(first, replace(first, `Omit<${first.getText()}, '${member}'>`));
  },
};

/** Flow has classes for some types that TypeScript has only an interface for. */
export const interfaceBases: Repair = {
  codes: [Code.ExtendsInterface],
  fixes: ({ node }) => mergedBase(ancestor(node, ts.isClassDeclaration)),
};

/** Flow takes the first of two classes of one name. */
export const repeatedClasses: Repair = {
  codes: [Code.DuplicateIdentifier],
  *fixes({ node }) {
    const same = siblingsOf(node.parent).filter(
      (other) => ts.isClassDeclaration(other) && other.name?.text === node.getText(),
    );
    if (same.length > 1) yield* ambient(node, ...same.slice(1).map(removal));
  },
};
