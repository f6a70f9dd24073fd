import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { indentAt, lineBreakOf } from '../../../project/lines.ts';
import { defineRepair } from '../../catalogue/define.ts';
import { inheritedMember } from '../functions/parameter-sources.ts';
import { RETURN_TYPE } from '../functions/returns.ts';
import type { Repair, Survey } from '../repair.ts';
import { annotateReturn, insert, replace } from '../support/fixes.ts';
import {
  ancestor,
  descendants,
  exportKeywordsOf,
  isFunctionWithBody,
  isMemberOf,
  isNamed,
  isNullishSyntax,
  isQueryable,
} from '../support/nodes.ts';
import { printType } from '../support/print.ts';
import { callSignatureOf, hasFlag } from '../support/types.ts';
import { withSpacing } from '../suppress/placement.ts';
import { TYPE_NAME } from '../types/names.ts';

const COMPUTED_KEY = defineRepair('computed-key', {
  what: 'Keeps a computed member name from opening its class.',
  why: 'A member named by a `string` variable gives the class an index signature, which would accept any misspelt member.',
  before: "const tag: string = 'tag';\nexport class Token {\n  [tag]() {}\n}",
  after: "const tag: string = 'tag';\nexport class Token {\n  [tag satisfies PropertyKey]() {}\n}",
});

const ABSTRACT_METHOD = defineRepair('abstract-method', {
  what: 'Declares as a method a field that subclasses implement as one.',
  why: 'TypeScript does not let a method override a field.',
  before: 'class Layer {\n  +draw: () => void;\n}\nclass Fill extends Layer {\n  draw() {}\n}',
  after: 'class Layer {\n}\ninterface Layer {\n  draw(): void;\n}\nclass Fill extends Layer {\n  draw() {}\n}',
});

const isClass = (node: ts.Node): node is ts.ClassDeclaration | ts.ClassExpression =>
  ts.isClassDeclaration(node) || ts.isClassExpression(node);

/** A field that subclasses implement as a method must be declared as a method. */
export const abstractMethods: Repair = {
  codes: [Code.MethodOverridesProperty],
  *fixes({ node }, context) {
    const field = inheritedMember(node.parent, context)?.valueDeclaration?.resolve();
    if (!field || !ts.isPropertyDeclaration(field) || field.initializer || !field.type || !context.isEditable(field))
      return;
    const file = field.getSourceFile();
    const choices = ts.isUnionTypeNode(field.type)
      ? field.type.types.filter((choice) => !isNullishSyntax(choice))
      : [field.type];
    const type = choices.length === 1 && ts.isParenthesizedTypeNode(choices[0]) ? choices[0].type : field.type;
    const signature = ts.isFunctionTypeNode(type)
      ? `${file.text.slice(type.getStart(), type.type!.pos - '=>'.length).trimEnd()}: ${type.type!.getText()}`
      : `(...args: any[]): any`;
    if (!ts.isFunctionTypeNode(type) && type.kind !== ts.SyntaxKind.AnyKeyword) return;
    const owner = field.parent as ts.ClassDeclaration;
    const name = field.name.getText();
    if (field.postfixToken || type !== field.type)
      return yield {
        rule: ABSTRACT_METHOD,
        file,
        edits: [replace(field, `${name}?${signature};`)],
        restoresFlow: true,
      };
    if (!owner.name) return;

    // A class may not declare a required method without a body; an interface of its name may.
    const keywords = exportKeywordsOf(owner);
    const parameters = owner.typeParameters
      ? `<${owner.typeParameters.map((parameter) => parameter.getText()).join(', ')}>`
      : '';
    const line = lineBreakOf(file.text) + indentAt(file.text, owner.getStart());
    const [start, end] = withSpacing(file.text, field.getStart(), field.end);
    const member = `${lineBreakOf(file.text)}${indentAt(file.text, field.getStart())}${name}${signature};`;
    const merged = `${line}${keywords}interface ${owner.name.text}${parameters} {${member}${line}}`;
    yield {
      rule: ABSTRACT_METHOD,
      file,
      edits: [{ start, end, text: '' }, insert(owner.end, merged)],
      restoresFlow: true,
    };
  },
};

/** An override without a return type gets a wider one than its base allows, such as `string` for a literal. */
export const overrideReturns: Repair = {
  codes: [Code.BadOverride],
  *fixes({ node }, context) {
    const method = node.parent;
    const inherited = ts.isMethodDeclaration(method) && !method.type ? inheritedMember(method, context) : undefined;
    const signature = inherited && callSignatureOf(context.checker.getTypeOfSymbol(inherited), context);
    const returned = signature && context.checker.getReturnTypeOfSignature(signature);
    const type = returned && printType(returned, method, context);
    if (type) yield annotateReturn(RETURN_TYPE, method as ts.MethodDeclaration, type);
  },
};

/** Flow reads `this` as the class in a static field's type, and inside an object type too. */
export const staticThis: Repair = {
  codes: [Code.ThisTypeOutOfPlace],
  *fixes({ node }) {
    const isOwner = (other: ts.Node): boolean =>
      isClass(other) || ts.isInterfaceDeclaration(other) || ts.isTypeAliasDeclaration(other);
    const owner = ancestor(node, isOwner) as ts.ClassDeclaration | undefined;
    if (!owner?.name) return;
    const isStatic = ancestor(node, ({ parent }) => parent === owner)
      ?.getText()
      .startsWith('static');
    const types = owner.typeParameters?.map(({ name, constraint }) =>
      isStatic ? (constraint?.getText() ?? 'unknown') : name.text,
    );
    const type = owner.name.text + (types ? `<${types.join(', ')}>` : '');
    yield { rule: TYPE_NAME, file: owner.getSourceFile(), edits: [replace(node, type)] };
  },
};

const makesSymbol = (value: ts.Node | undefined): boolean =>
  value !== undefined &&
  ts.isCallExpression(value) &&
  (isNamed(value.expression, 'Symbol') || isMemberOf(value.expression, 'Symbol', 'for'));

/**
 * A member named by a `string` or `symbol` variable gives its class an index signature, which lets any key through. A
 * `unique symbol` or a checked expression does not.
 */
export const computedKeys: Survey = function* ({ checker, files, references, wasFlow }) {
  for (const file of files) {
    if (!wasFlow(file) || !/^\s*(\w+ )*\*?\[[\w$.]+\]\s*[(<:=?]/m.test(file.text) || !file.text.includes('class '))
      continue;
    for (const { expression, parent: member } of descendants(file, ts.isComputedPropertyName)) {
      if (!isClass(member.parent) || !isQueryable(expression)) continue;
      const key = references.declarationOf(expression);
      if (
        key &&
        ts.isVariableDeclaration(key) &&
        key.type?.kind === ts.SyntaxKind.SymbolKeyword &&
        makesSymbol(key.initializer)
      ) {
        yield {
          rule: COMPUTED_KEY,
          file: key.getSourceFile(),
          edits: [insert(key.type.getStart(), 'unique ')],
          clearsOnlyOurs: true,
          restoresFlow: true,
        };
      }
      if (
        !isFunctionWithBody(member) ||
        !hasFlag(checker.getTypeAtLocation(expression), ts.TypeFlags.String | ts.TypeFlags.Any | ts.TypeFlags.Union)
      )
        continue;
      yield {
        rule: COMPUTED_KEY,
        file,
        edits: [insert(expression.end, ' satisfies PropertyKey')],
        restoresFlow: true,
      };
    }
  }
};
