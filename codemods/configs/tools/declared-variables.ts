import { parseSync } from 'oxc-parser';
import { isDeclarationPath } from '../../../project/paths.ts';
import type { Move } from '../move.ts';
import type { TextChange } from '../syntax/layout.ts';

/** `no-var` passes Flow's `declare var` by, and reports TypeScript's. In a module `let` means the same. */
export function declaredVariableChanges(file: string, text: string, { lintRules }: Move): TextChange[] {
  if (!lintRules['no-var'] || isDeclarationPath(file) || !text.includes('declare var')) return [];
  const { program, module } = parseSync(file, text);
  if (!module.hasModuleSyntax) return [];
  const variables = program.body.filter((node) => node.type === 'VariableDeclaration');
  const declarators = variables.flatMap(({ declarations }) => declarations);
  const names = declarators.flatMap(({ id }) => (id.type === 'Identifier' ? id.name : []));
  // Only a `var` may be declared twice.
  const isAlone = (name: string): boolean => names.indexOf(name) === names.lastIndexOf(name);
  return variables.flatMap(({ declare, kind, start, declarations }) => {
    const canBeLet = declarations.every(({ id }) => id.type === 'Identifier' && isAlone(id.name));
    if (!declare || kind !== 'var' || !canBeLet) return [];
    const keyword = text.indexOf(kind, start);
    return { start: keyword, end: keyword + kind.length, text: 'let' };
  });
}
