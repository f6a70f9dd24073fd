import { defineConversion } from '../../catalogue/define.ts';
import type { Conversion } from '../conversion.ts';
import { listIn, nameNodeOf, type Node } from '../syntax/node.ts';
import { statementOf } from '../syntax/tree.ts';
import { parameterType } from './parameters.ts';

const OVERLOAD = defineConversion('overload', {
  what: 'Joins `declare function` to the function that it describes.',
  why: 'TypeScript wants overloads right above the body, and exported alike.',
  before:
    'declare function id(value: string): string;\ndeclare function id(value: number): number;\nexport function id(value: mixed) {\n  return value;\n}',
  after:
    'export function id(value: string): string;\nexport function id(value: number): number;\nexport function id(value: unknown) {\n  return value;\n}',
});

const declarationIn = (statement: Node): Node => statement.declaration ?? statement;

const signatureOf = (declared: Node): Node => declared.id.typeAnnotation.typeAnnotation;

/** The function or variable that a `declare function` or `declare class` describes. */
export function implementationOf(declared: Node): Node | undefined {
  const siblings: unknown = statementOf(declared).parent.body;
  if (!Array.isArray(siblings) || !declared.id) return undefined;
  const definitions = siblings
    .map(declarationIn)
    .flatMap((other): Node[] => (other.type === 'VariableDeclaration' ? other.declarations : [other]));
  return definitions.find(
    (other) => /^(FunctionDeclaration|VariableDeclarator)$/.test(other.type) && other.id?.name === declared.id.name,
  );
}

/** Joins the `declare function`s of a block to their implementations. */
export function joinOverloads(block: Node, conversion: Conversion): void {
  if (!conversion.scopes.kinds.has('DeclareFunction')) return;
  const statements = listIn(block);
  const groups = new Map<Node, Node[]>();
  for (const declared of statements.map(declarationIn)) {
    const implementation = declared.type === 'DeclareFunction' && implementationOf(declared);
    if (implementation) groups.set(implementation, [...(groups.get(implementation) ?? []), declared]);
  }
  for (const [implementation, overloads] of groups) {
    if (implementation.type === 'VariableDeclarator') annotateVariable(overloads, implementation, conversion);
    else if (overloads.length === 1 && takesSignature(implementation, signatureOf(overloads[0])))
      moveSignature(overloads[0], implementation, conversion);
    else writeOverloads(overloads, implementation, statements, conversion);
  }
}

function annotateVariable(overloads: readonly Node[], { id }: Node, conversion: Conversion): void {
  const signatures = overloads.map(signatureOf);
  if (signatures.length === 1) {
    const colon = conversion.source.findBack(':', signatures[0].returnType.range[0]);
    conversion.replace(OVERLOAD, [colon, colon + 1], ' =>');
  }
  const texts = signatures.map((signature) => conversion.text(signature));
  if (!id.typeAnnotation)
    conversion.append(OVERLOAD, id.range[1], `: ${texts.length === 1 ? texts[0] : `{ ${texts.join('; ')} }`}`);
  for (const declared of overloads) conversion.removeWhole(OVERLOAD, statementOf(declared).range);
}

/** Whether the implementation is unannotated and has the signature's parameters. */
function takesSignature(implementation: Node, signature: Node): boolean {
  const parameters: Node[] = implementation.params;
  const isBare =
    !implementation.returnType &&
    !implementation.predicate &&
    !implementation.typeParameters &&
    !parameters.some(parameterType);
  const hasSameNames = parameters.every(
    (parameter, index) =>
      parameter.type === 'Identifier' &&
      !parameter.optional &&
      parameter.name === (signature.params[index] && nameNodeOf(signature.params[index])?.name),
  );
  return isBare && hasSameNames && parameters.length === signature.params.length && !signature.rest && !signature.this;
}

function moveSignature(declared: Node, implementation: Node, conversion: Conversion): void {
  const end = conversion.source.previous(implementation.body.range[0]);
  conversion.replace(OVERLOAD, [implementation.id.range[1], end], conversion.text(signatureOf(declared)));
  conversion.removeWhole(OVERLOAD, statementOf(declared).range);
}

/** TypeScript wants the signatures right above the body, and exported alike. */
function writeOverloads(
  overloads: readonly Node[],
  implementation: Node,
  statements: readonly Node[],
  conversion: Conversion,
): void {
  const target = statementOf(implementation);
  const modifiers = conversion.source.slice([target.range[0], implementation.range[0]]);
  const keywords = `${modifiers.replace(/\s+/g, ' ')}function `;
  const index = statements.indexOf(target);
  const areInPlace = overloads.every(
    (declared, position) => statements[index - overloads.length + position] === statementOf(declared),
  );
  const moved: string[] = [];
  for (const declared of overloads) {
    const { range } = statementOf(declared);
    if (areInPlace) {
      conversion.replace(OVERLOAD, [range[0], declared.id.range[0]], keywords);
      continue;
    }
    moved.push(`${keywords}${conversion.text(declared.id)};${conversion.newLine(target.range[0])}`);
    conversion.removeWhole(OVERLOAD, range);
  }
  if (moved.length > 0) conversion.prepend(OVERLOAD, target.range[0], moved.join(''));
}
