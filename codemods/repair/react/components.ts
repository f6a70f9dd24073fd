// What TypeScript needs to be told before a function can stand in JSX.
import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { lineBreakOf } from '../../../project/lines.ts';
import { defineRepair } from '../../catalogue/define.ts';
import { MISMATCH } from '../assertions/mismatch.ts';
import { RETURN_TYPE } from '../functions/returns.ts';
import { AUGMENTATION, augmentation } from '../modules/augmentations.ts';
import type { Repair, RepairContext, Survey } from '../repair.ts';
import { annotateReturn, insert } from '../support/fixes.ts';
import { ancestor, descendants, exportKeywordsOf, isPlainFunction, isReferenceTo } from '../support/nodes.ts';
import { plain, type Printed } from '../support/print.ts';
import { namesIn } from '../support/references.ts';
import { hasFlag } from '../support/types.ts';

const JSX_FACTORY = defineRepair('jsx-factory', {
  what: 'Gives the function that `@jsx` names a `JSX` namespace, from its own signature.',
  why: 'Flow checks such JSX as calls of the function.',
  before:
    '/** @jsx make */\nconst make = (tag: string, props: {| n: number |}): string => tag;\nexport const cell = <cell n={1} />;',
  after:
    '/** @jsx make */\nconst make = (tag: string, props: { n: number }): string => tag;\ndeclare namespace make.JSX {\n  type Element = ReturnType<typeof make>;\n  type IntrinsicElements = Record<string, NonNullable<Parameters<typeof make>[1]>>;\n}\nexport const cell = <cell n={1} />;',
});

function functionNamedBy(node: ts.Node, context: RepairContext): ts.FunctionLikeDeclaration | undefined {
  const declaration = context.references.declarationOf(ts.isTypeQueryNode(node) ? node.exprName : node);
  const value = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  return isPlainFunction(value) && context.isEditable(value) ? value : undefined;
}

const ANY_NODE = `/** A component may return any node, as it may from @types/react 18.2.8 on. */
    type ElementType = string | ((props: never) => React.ReactNode) | (new (props: never) => React.Component<unknown>);`;

/** Earlier types have only the global `JSX`, which a new `React.JSX` would hide. */
function inJsxNamespace(declaration: string, at: ts.Node, { checker }: RepairContext): string {
  const global = checker.resolveName('React', ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias, at);
  const react = global && global.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(global) : global;
  const hasOwn = react !== undefined && checker.getMemberInModuleExports(react, 'JSX') !== undefined;
  return `declare ${hasOwn ? "module 'react'" : 'global'} {\n  namespace JSX {\n    ${declaration}\n  }\n}`;
}

/** `React.ReactNode` as `React.ReactElement | null`, in the same spelling. */
function asElement({ typeName }: ts.TypeReferenceNode): Printed {
  if (ts.isQualifiedName(typeName)) return plain(`${typeName.left.getText()}.ReactElement | null`);
  return { text: 'ReactElement | null', imports: [{ name: 'ReactElement', from: 'react' }] };
}

/** A component may not return `void`; and before @types/react 18.2.8, nothing but an element or null. */
export const componentResults: Repair = {
  codes: [Code.NotAComponent, Code.BoundNotMet, ...MISMATCH],
  *fixes(problem, context) {
    const { node, code, details } = problem;
    const returnsNode = details.some((detail) =>
      /'ReactNode' is not (a valid JSX element|assignable to type 'ReactElement)/.test(detail),
    );
    if (!returnsNode && code !== Code.NotAComponent) return;
    const owner = functionNamedBy(node, context);
    const signature = owner && context.checker.getSignatureFromDeclaration(owner);
    const result = signature && context.checker.getReturnTypeOfSignature(signature);
    if (owner && hasFlag(result, ts.TypeFlags.Void)) yield annotateReturn(RETURN_TYPE, owner, plain('undefined'));
    if (owner?.type && isReferenceTo(owner.type, 'ReactNode')) {
      yield { ...annotateReturn(RETURN_TYPE, owner, asElement(owner.type)), isGuess: true };
    }
    if (code !== Code.NotAComponent) return;
    const block = inJsxNamespace(ANY_NODE, node, context);
    yield { ...augmentation(AUGMENTATION, problem, block, context), clearsOnlyOurs: true };
  },
};

/** Flow takes any name as a tag of the DOM. */
export const customElements: Repair = {
  codes: [Code.NoSuchProperty],
  *fixes(problem, context) {
    const tag = /'([\w-]+)' does not exist on type 'JSX\.IntrinsicElements'/.exec(problem.message)?.[1];
    if (!tag || problem.verdict !== 'accepted') return;
    const member = `'${tag}': React.HTMLAttributes<HTMLElement> & Record<string, unknown>;`;
    const block = inJsxNamespace(`interface IntrinsicElements {\n      ${member}\n    }`, problem.node, context);
    yield augmentation(AUGMENTATION, problem, block, context);
  },
};

/** Flow checks JSX as calls of the function that `@jsx` names. TypeScript looks for a namespace on that function. */
export const jsxFactories: Survey = function* (context) {
  for (const file of context.files) {
    const name = context.wasFlow(file)
      ? /\/\*[\s*]*[^]{0,2000}?@jsx +([\w$]+)(?![\w$.])/.exec(file.text.slice(0, 4000))?.[1]
      : undefined;
    const factory =
      name &&
      namesIn(file, name)
        .map((use) => functionNamedBy(use, context))
        .find(Boolean);
    const statement = factory && ancestor(factory, ({ parent }) => parent !== undefined && ts.isSourceFile(parent));
    const home = statement && statement.getSourceFile();
    if (!factory || !home || descendants(home, ts.isModuleDeclaration).some((module) => module.name.text === 'JSX'))
      continue;
    const own = (
      (ts.isFunctionDeclaration(factory) ? factory : factory.parent) as ts.FunctionDeclaration
    ).name?.getText();
    const lines = [
      `${exportKeywordsOf(statement) === 'export ' ? 'export ' : ''}declare namespace ${own}.JSX {`,
      `  type Element = ReturnType<typeof ${own}>;`,
      `  type IntrinsicElements = Record<string, NonNullable<Parameters<typeof ${own}>[1]>>;`,
      '}',
    ];
    const edits = [insert(statement.end, lines.map((line) => lineBreakOf(home.text) + line).join(''))];
    if (own) yield { rule: JSX_FACTORY, file: home, edits, affects: home, restoresFlow: true };
  }
};
