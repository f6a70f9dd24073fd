import * as ts from '../../../checkers/typescript-api.ts';
import { indentAt, lineBreakOf } from '../../../project/lines.ts';
import { defineRepair } from '../../catalogue/define.ts';
import type { RepairContext, Survey } from '../repair.ts';
import { insert } from '../support/fixes.ts';
import { hasModifier, nameOf } from '../support/nodes.ts';
import { namesIn } from '../support/references.ts';

const NOMINAL_CLASS = defineRepair('nominal-class', {
  what: 'Gives a private member to a class that another could pass for.',
  why: 'Flow tells classes apart by name, TypeScript by shape. The member has no run-time form.',
  before: 'class Metres {\n  value: number = 0;\n}\nexport let height: Metres;',
  after:
    'class Metres {\n  declare private readonly __Metres: void;\n  value: number = 0;\n}\nexport let height: Metres;',
});

const isHidden = (member: ts.Node): boolean =>
  nameOf(member)?.kind === ts.SyntaxKind.PrivateIdentifier ||
  [ts.SyntaxKind.PrivateKeyword, ts.SyntaxKind.ProtectedKeyword].some((kind) => hasModifier(member, kind));

function addMember(owner: ts.ClassDeclaration | ts.ClassExpression, member: string): ReturnType<typeof insert> {
  const { text } = owner.getSourceFile();
  const [first] = owner.members;
  const lineBreak = lineBreakOf(text);
  const isOneLine = !text.slice(owner.members.pos, first?.getStart() ?? owner.end).includes('\n');
  if (isOneLine) return insert(owner.members.pos, ` ${member}${first ? '' : ' '}`);
  const lineEnd = owner.members.pos + /^[ \t]*\/\/[^\r\n]*|/.exec(text.slice(owner.members.pos, owner.end))![0].length;
  return insert(
    lineEnd,
    lineBreak + (first ? indentAt(text, first.getStart()) : `${indentAt(text, owner.getStart())}  `) + member,
  );
}

/** A field that does not exist at run time. */
const typeOnlyField = (head: string, type: string, { dialect }: RepairContext): string =>
  dialect.typeOnlyField === 'declare' ? `declare ${head}: ${type};` : `${head}!: ${type};`;

/**
 * Flow tells classes apart by name, TypeScript by shape. A private member marks each class that another, or a plain
 * object, could pass for.
 */
export const nominalClasses: Survey = function* (context) {
  const { checker } = context;
  const classes = context.files
    .flatMap((file) => (context.wasFlow(file) ? file.statements.filter(ts.isClassDeclaration) : []))
    .flatMap((declaration) => {
      const type = declaration.name && checker.getTypeAtLocation(declaration);
      if (!type) return [];
      const properties = checker.getPropertiesOfType(type);
      return [
        {
          declaration,
          name: declaration.name!.text,
          type,
          properties,
          keys: new Set(properties.map((property) => property.name)),
        },
      ];
    });
  const inherits = (type: ts.Type, base: ts.Type): boolean => {
    const own = type.isTypeReference() ? type.getTarget() : type;
    return (
      own === base || (own.isClassOrInterface() && checker.getBaseTypes(own).some((parent) => inherits(parent, base)))
    );
  };
  const isNamedAsType = (name: string): boolean =>
    context.files.some((file) =>
      namesIn(file, name).some(
        ({ parent }) =>
          ts.isTypeReferenceNode(parent) ||
          (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword),
      ),
    );

  for (const { declaration, name, type, properties, keys } of classes) {
    const file = declaration.getSourceFile();
    if (declaration.members.some(isHidden) || file.isDeclarationFile) continue;
    const isPlainData =
      properties.every((property) => !(property.flags & ts.SymbolFlags.Method)) && !declaration.heritageClauses;
    const hasDouble = (): boolean =>
      classes.some(
        (other) =>
          other.keys.size >= keys.size &&
          [...keys].every((key) => other.keys.has(key)) &&
          !inherits(other.type, type) &&
          (Boolean(declaration.typeParameters && other.keys.size === keys.size) ||
            checker.isTypeAssignableTo(other.type, type)),
      );
    if (!(isPlainData || hasDouble()) || !isNamedAsType(name)) continue;
    const marker = `private readonly __${name}`;
    const isAmbient = hasModifier(declaration, ts.SyntaxKind.DeclareKeyword);
    yield {
      rule: NOMINAL_CLASS,
      file,
      edits: [addMember(declaration, isAmbient ? `${marker}: void;` : typeOnlyField(marker, 'void', context))],
      restoresFlow: true,
    };
  }
};
