import { RESERVED_WORDS } from '../../fresh-name.ts';
import { defineConversion } from '../../catalogue/define.ts';
import type { Conversion, Visitor } from '../conversion.ts';
import type { Source } from '../syntax/source.ts';
import { nameNodeOf, type Node } from '../syntax/node.ts';
import { referenceName } from '../syntax/tree.ts';
import { SIGNATURE } from '../values/functions.ts';
import { OPTIONAL_PARAMETER, endsUpOptional, settleOptionalParameters } from '../values/parameters.ts';

const FUNCTION_TYPE = defineConversion('function-type', {
  what: 'Names the parameters of a function type.',
  why: 'TypeScript would read a bare type as a name.',
  before: 'type Blend = (string, number) => string;',
  after: 'type Blend = (arg1: string, arg2: number) => string;',
});

export const HOOK = defineConversion('hook', {
  what: 'Turns a hook into a function.',
  why: 'A hook is a function with rules that only a linter can check in TypeScript.',
  before: 'hook useDouble(n: number): number {\n  return n * 2;\n}',
  after: 'function useDouble(n: number): number {\n  return n * 2;\n}',
});

export const functionType: Visitor = (node, conversion) => {
  const { source } = conversion;
  if (node.type === 'HookTypeAnnotation' && node.parent.parent.parent?.type !== 'DeclareHook')
    conversion.remove(HOOK, source.word('hook', source.findBack('hook', node.range[0] + 1)));
  nameParameters(node, conversion);
  settleOptionalParameters(node, conversion);
  const [first] = node.params;
  if (first && first.range[0] === node.range[0]) conversion.wrap(FUNCTION_TYPE, first.range, '(', ')');
};

/**
 * Where an unnamed parameter starts, counting a leading `|` and the parentheses around its type, but not that of the
 * list.
 */
function outerStart(parameter: Node, owner: Node, source: Source): number {
  const starts = [parameter.range[0]];
  for (
    let open = source.previous(starts[0]) - 1;
    open >= owner.range[0] && '(|&'.includes(source.text[open]);
    open = source.previous(open) - 1
  )
    starts.unshift(open);
  return parameter === owner.params[0] && !owner.this ? (starts[1] ?? starts[0]) : starts[0];
}

/** TypeScript wants every parameter named, each differently, and none by a reserved word. */
function nameParameters(node: Node, conversion: Conversion): void {
  const parameters: Node[] = node.rest ? [...node.params, node.rest] : node.params;
  const given = new Set(parameters.map((parameter) => nameNodeOf(parameter)?.name));
  const used = new Set<string>();
  parameters.forEach((parameter, index) => {
    const own: string | undefined = nameNodeOf(parameter)?.name;
    let name =
      own ??
      (parameter === node.rest
        ? 'args'
        : suggestName(parameter.typeAnnotation, parameters.length > 1 ? index + 1 : ''));
    // A parameter would hide the class of its name from `typeof`.
    const isBarred = (word: string): boolean =>
      RESERVED_WORDS.has(word) || conversion.scopes.lookup(word, node)?.kind === 'class';
    while (used.has(name) || isBarred(name) || (name !== own && given.has(name)))
      name += isBarred(name) ? '_' : index + 1;
    used.add(name);
    if (own === undefined)
      conversion.prepend(
        FUNCTION_TYPE,
        outerStart(parameter, node, conversion.source),
        `${name}${endsUpOptional(parameter, conversion) ? '?' : ''}: `,
      );
    else if (name !== own) conversion.append(FUNCTION_TYPE, nameNodeOf(parameter).range[1], name.slice(own.length));
    if (parameter === node.rest && parameter.optional) {
      const mark = conversion.source.find('?', nameNodeOf(parameter).range[1]);
      conversion.remove(OPTIONAL_PARAMETER, [mark, mark + 1]);
    }
  });
}

function suggestName(type: Node, position: number | ''): string {
  const name = referenceName(type.type === 'NullableTypeAnnotation' ? type.typeAnnotation : type);
  return name && /^[A-Z][a-z]\w+$/.test(name) ? name[0].toLowerCase() + name.slice(1) : `arg${position}`;
}

/** Removes `: T` from a constructor or setter, where TypeScript allows none. */
export function removeReturnType(signature: Node, conversion: Conversion): void {
  if (!signature.returnType) return;
  const [start, end] = signature.returnType.range;
  const isAnnotation = signature.returnType.type === 'TypeAnnotation';
  conversion.remove(
    SIGNATURE,
    isAnnotation ? [start, end] : [conversion.source.findBack(':', start), signature.range[1]],
  );
}
