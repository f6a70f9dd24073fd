// The globals that TypeScript has and a project's Flow lacks. Only that Flow can say which they are.
import { lineBreakOf } from '../../project/lines.ts';
import { findAll, parseFlow } from '../convert/syntax/tree.ts';
import type { Edit } from '../edits.ts';

export const UNKNOWN_GLOBAL = "it is `any`, since this project's Flow has no such global";

export const isStandIn = (text: string): boolean => /^type [\w$]+(<(\w+ = any,? ?)+>)? = any;$/.test(text);

/** Declares as `any` each of these names that the text uses as a type. A later `sync` keeps the declarations. */
export function standIns(text: string, names: readonly string[]): Map<string, Edit> {
  const references = findAll(parseFlow(text, { isAmbient: true }), ({ type }) => type === 'GenericTypeAnnotation');
  const edits = names.toSorted().flatMap((name): [string, Edit][] => {
    const uses = references.filter(({ id }) => id.name === name);
    if (uses.length === 0) return [];
    const arity = Math.max(...uses.map(({ typeArguments }) => (typeArguments ? typeArguments.params.length || 1 : 0)));
    const parameters = Array.from({ length: arity }, (_, index) => `T${index} = any`);
    const declaration = `\ntype ${name}${arity > 0 ? `<${parameters.join(', ')}>` : ''} = any;\n`;
    const added = declaration.replaceAll('\n', lineBreakOf(text));
    return [[name, { start: text.length, end: text.length, text: added, rule: 'generated-declaration' }]];
  });
  return new Map(edits);
}
