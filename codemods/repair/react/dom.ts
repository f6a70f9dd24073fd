// Flow did not check the attributes of DOM tags, and its DOM library says more of what a query finds.
import * as ts from '../../../checkers/typescript-api.ts';
import { Code } from '../../../checkers/typescript-codes.ts';
import { defineRepair } from '../../catalogue/define.ts';
import { MISMATCH, mismatchesOf } from '../assertions/mismatch.ts';
import { AUGMENTATION, augmentation } from '../modules/augmentations.ts';
import type { Repair, RepairContext } from '../repair.ts';
import { replace } from '../support/fixes.ts';
import { isFunctionWithBody, isNullishSyntax } from '../support/nodes.ts';
import { printType } from '../support/print.ts';
import { callSignatureOf } from '../support/types.ts';

const EVENT_HANDLER = defineRepair('event-handler', {
  what: "Gives the handler of a DOM tag the event that React passes, in the place of the browser's.",
  why: "Flow did not check the attributes of such tags, and React's events are not the browser's.",
  before:
    "import * as React from 'react';\nconst stop = (event: MouseEvent): void => event.preventDefault();\nexport const link = <a onClick={stop} />;",
  after:
    "import * as React from 'react';\nconst stop = (event: React.MouseEvent): void => event.preventDefault();\nexport const link = <a onClick={stop} />;",
});

const ELEMENT_REF = defineRepair('element-ref', {
  what: 'Takes `undefined` out of the type of a ref that starts as `null` and is given to `ref`.',
  why: 'React puts only an element or `null` there, and its types refuse a ref that may hold more.',
  before:
    "import * as React from 'react';\nconst box = React.useRef<?HTMLDivElement>(null);\nexport const view = <div ref={box} />;",
  after:
    "import * as React from 'react';\nconst box = React.useRef<HTMLDivElement | null>(null);\nexport const view = <div ref={box} />;",
});

/** What a name or a member was set to, or the function itself. */
function valueOf(node: ts.Node, context: RepairContext): ts.Node | undefined {
  const declaration = isFunctionWithBody(node) ? node : context.references.declarationOf(node);
  const value =
    declaration &&
    (isFunctionWithBody(declaration) ? declaration : (declaration as ts.VariableDeclaration).initializer);
  return value && context.isEditable(value) ? value : undefined;
}

export const eventHandlers: Repair = {
  codes: [Code.NotAssignable],
  *fixes(problem, context) {
    const attribute = problem.node.parent;
    if (!ts.isJsxAttribute(attribute) || !/^on[A-Z]/.test(attribute.name.getText())) return;
    for (const { value, expected } of mismatchesOf(problem, context)) {
      const handler = valueOf(value, context) as ts.FunctionLikeDeclaration | undefined;
      const parameter = handler && isFunctionWithBody(handler) ? handler.parameters[0] : undefined;
      const signature = callSignatureOf(expected, context);
      const event = signature && context.checker.getParameterType(signature, 0);
      const name = event?.getSymbol()?.name;
      if (!parameter?.type || !event || !name?.endsWith('Event') || !/Event\b/.test(parameter.type.getText())) continue;
      const file = parameter.getSourceFile();
      const hasReact = context.checker.resolveName('React', ts.SymbolFlags.Namespace | ts.SymbolFlags.Alias, parameter);
      // Without its element, one handler serves every tag.
      const general = hasReact && !name.startsWith('Change') ? [{ text: `React.${name}`, imports: [] }] : [];
      for (const type of [...general, printType(event, parameter, context)])
        if (type)
          yield {
            rule: EVENT_HANDLER,
            file,
            edits: [replace(parameter.type, type.text)],
            imports: type.imports,
            affects: parameter,
          };
    }
  },
};

export const elementRefs: Repair = {
  codes: [Code.NotAssignable, Code.NoOverload],
  takesRejected: true,
  *fixes(problem, context) {
    if (!ts.isJsxAttribute(problem.node.parent) || !/ref$/i.test(problem.node.getText())) return;
    for (const { value } of mismatchesOf(problem, context)) {
      const call = valueOf(value, context);
      const held = call && ts.isCallExpression(call) ? call.typeArguments?.[0] : undefined;
      const [first] = (call as ts.CallExpression | undefined)?.arguments ?? [];
      if (!held || !ts.isUnionTypeNode(held) || (first && first.kind !== ts.SyntaxKind.NullKeyword)) continue;
      const present = held.types.filter((member) => !isNullishSyntax(member)).map((member) => member.getText());
      const edits = [replace(held, [...present, 'null'].join(' | '))];
      yield { rule: ELEMENT_REF, file: held.getSourceFile(), edits, affects: call!.parent, clearsOnlyOurs: true };
    }
  },
};

const queries = (name: string, result: (element: string) => string): string[] => [
  `${name}<K extends keyof HTMLElementTagNameMap>(selectors: K): ${result('HTMLElementTagNameMap[K]')};`,
  `${name}<K extends keyof SVGElementTagNameMap>(selectors: K): ${result('SVGElementTagNameMap[K]')};`,
  `${name}(selectors: string): ${result('HTMLElement')};`,
];

const QUERIES = [
  'declare global {',
  "  /** A query finds HTML elements, unless it is told otherwise, as in Flow's library. */",
  '  interface ParentNode {',
  ...queries('querySelector', (element) => `${element} | null`).map((line) => `    ${line}`),
  ...queries('querySelectorAll', (element) => `NodeListOf<${element}>`).map((line) => `    ${line}`),
  '  }',
  '}',
].join('\n');

export const queriedElements: Repair = {
  codes: [...MISMATCH, Code.NoSuchProperty],
  *fixes(problem, context) {
    const isAboutElement = /'Element( \| null|\[\])?'/.test(problem.message + problem.details.join());
    if (problem.verdict === 'accepted' && isAboutElement && problem.node.getSourceFile().text.includes('querySelector'))
      yield { ...augmentation(AUGMENTATION, problem, QUERIES, context), price: 1 };
  },
};
