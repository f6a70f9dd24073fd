import path from 'node:path';
import { defineWarning } from '../../catalogue/define.ts';
import { isInAmbientBlock, type Conversion, type Visitor } from '../conversion.ts';
import { listIn, type Node } from '../syntax/node.ts';
import { memberList, statementOf } from '../syntax/tree.ts';
import { isCallMember } from '../types/members.ts';
import { TYPE_GUARD, guardFor } from '../values/guards.ts';
import { implementationOf } from '../values/overloads.ts';
import { typeStaticMethod } from '../values/static-members.ts';
import { DECLARATION, appendStatement } from './declared-exports.ts';
import { nameImportedBases, separateIndexer } from './heritage.ts';
import { declaredNames } from './libdef.ts';

const GUARD_LOST = defineWarning('guard-lost', {
  what: 'A declared `%checks` predicate has no form as a type guard.',
  why: 'A guard can speak of one parameter and one type only.',
  todo: 'Write the guard by hand if callers rely on the narrowing.',
  before: 'declare function same(a: mixed, b: mixed): boolean %checks(a === b);',
  after: 'declare function same(a: mixed, b: mixed): a is string;',
});

const IS_TYPE = /TypeAlias$|OpaqueType$|Interface/;

/** Sets the keywords that open a `declare …` statement. `declare export` has its own. */
export function declarationKeywords(node: Node, conversion: Conversion): void {
  if (statementOf(node) !== node || !conversion.source.text.startsWith('declare', node.range[0])) return;
  const keyword = conversion.source.word('declare', node.range[0]);
  if (isInAmbientBlock(node)) {
    // Flow exports the types of a declared module always; TypeScript only until it meets an export assignment.
    const isHiddenByAssignment =
      IS_TYPE.test(node.type) &&
      listIn(node.parent).some(
        (other: Node) =>
          other.type === 'DeclareModuleExports' || other.default || declaredNames(other)[0]?.name === 'exports',
      );
    conversion.replace(DECLARATION, keyword, isHiddenByAssignment ? 'export ' : '');
  } else if (IS_TYPE.test(node.type)) conversion.remove(DECLARATION, keyword);
}

export const declareFunction: Visitor = (node, conversion) => {
  if (!node.id) return conversion.refuse(node, 'a declared function needs a name');
  if (node.predicate) {
    const signature: Node = node.id.typeAnnotation.typeAnnotation;
    const guard = node.predicate.value && guardFor(node.predicate.value, signature, false, conversion);
    if (guard) conversion.replace(TYPE_GUARD, signature.returnType.range, guard);
    else
      conversion.warn(
        GUARD_LOST,
        node.predicate,
        'this test has no form as a type guard, so calls to the function no longer narrow',
      );
    conversion.remove(TYPE_GUARD, [node.id.range[1], node.predicate.range[1]]);
  }
  if (!implementationOf(node)) declarationKeywords(node, conversion);
};

/** Also for the instances of a declared class. */
export const declareInterface: Visitor = (node, conversion) => {
  nameImportedBases(node, conversion);
  separateIndexer(node, conversion);
};

/** A stray `;` is a statement, which a declaration file cannot hold. */
export const emptyStatement: Visitor = (node, conversion) => {
  if (conversion.isAmbient(node) && Array.isArray(node.parent.body)) conversion.remove(DECLARATION, node.range);
};

export const declareClass: Visitor = (node, conversion) => {
  const { source } = conversion;
  declarationKeywords(node, conversion);
  const calls: string[] = [];
  const staticCalls: string[] = [];
  for (const member of memberList(node.body)) {
    const range = source.withSeparator(member.range);
    if (isCallMember(member)) {
      (member.static ? staticCalls : calls).push(
        `${conversion
          .text(member)
          .replace(/^static\s*/, '')
          .replace(/: this$/, member.static ? `: ${node.id.name}` : '$&')};`,
      );
      conversion.removeWhole(DECLARATION, range);
      continue;
    }
    if (member.static && member.method) typeStaticMethod(member, conversion);
    if (source.text[range[1] - 1] === ',' && conversion.text({ range }) !== '')
      conversion.replace(DECLARATION, [range[1] - 1, range[1]], ';');
  }
  mergeWithFunction(node, staticCalls, conversion);
  declareInterface(node, conversion);

  // What a class cannot say, an interface of the same name adds to it.
  const mixins: Node[] = node.mixins;
  if (mixins.length === 0 && calls.length === 0) return;
  const bases = mixins.length > 0 ? ` extends ${mixins.map((mixin) => conversion.text(mixin)).join(', ')}` : '';
  if (mixins.length > 0)
    conversion.remove(DECLARATION, [
      source.beforeBlanks(source.findBack('mixins', mixins[0].range[0])),
      mixins.at(-1)!.range[1],
    ]);
  const statement = statementOf(node);
  const generics = node.typeParameters ? conversion.text(node.typeParameters) : '';
  const head = `${statement !== node && !statement.default ? 'export ' : ''}interface ${node.id.name}${generics}`;
  conversion.append(
    DECLARATION,
    statement.range[1],
    `${conversion.newLine(node.range[0])}${head}${bases} {${calls.map((call) => ` ${call} `).join('')}}`,
  );
};

/** A class that can be called without `new` is, to TypeScript, a function and an ambient class of one name. */
function mergeWithFunction(node: Node, signatures: readonly string[], conversion: Conversion): void {
  const implementation = implementationOf(node);
  const statement = statementOf(implementation?.type === 'FunctionDeclaration' ? implementation : node);
  const exported = statement.declaration && !statement.default ? 'export ' : '';
  if (implementation && exported && statementOf(node) === node) augmentOwnModule(node, conversion);
  const keywords = `${exported}${implementation || isInAmbientBlock(node) ? '' : 'declare '}function ${node.id.name}`;
  const newLine = conversion.newLine(statement.range[0]);
  for (const signature of signatures) {
    if (implementation) conversion.append(DECLARATION, statement.range[0], keywords + signature + newLine);
    else conversion.append(DECLARATION, statement.range[1], newLine + keywords + signature);
  }
}

/**
 * Babel refuses `export declare class` beside a function of that name, and passes over a module's augmentation of
 * itself. The namespace keeps tsc from counting the pair as two exports.
 */
function augmentOwnModule(node: Node, conversion: Conversion): void {
  const { source, indent } = conversion;
  const [start, end] = node.range;
  const newLine = conversion.newLine(start);
  const ownName = conversion.quote(
    `./${path.posix.basename(conversion.file.options.file).replace(/x?(\.flow)?$/, '')}`,
  );
  const outside: [number, number][] = [
    [0, start + 1],
    [end, source.text.length],
  ];
  conversion.edited.indent(indent, { exclude: outside, indentStart: false });
  conversion.replace(
    DECLARATION,
    source.word('declare', start),
    `declare module ${ownName} {${newLine}${indent}export `,
  );
  conversion.append(DECLARATION, end, `${newLine}${indent}export namespace ${node.id.name} {}${newLine}}`);
}

export const declareModule: Visitor = (node, conversion) => {
  if (node.id.type === 'Identifier') conversion.replace(DECLARATION, node.id.range, conversion.quote(node.id.name));
  // Early Flow wrote `declare var exports: T` for `declare module.exports: T`.
  const exported = listIn(node.body).find((statement) =>
    declaredNames(statement).some(({ name }) => name === 'exports'),
  );
  if (exported) appendStatement(exported, 'export = exports;', conversion);
};
