import { isTypeScript } from '../../project/paths.ts';
import { importsOnlyTypes } from './modules/imports.ts';
import { listIn, type Node, type Program } from './syntax/node.ts';

/** Whether the file does nothing at run time. A `.flow` file is never run, so it may also import and pass on values. */
export function holdsOnlyDeclarations(program: Program, mayLinkValues: boolean): boolean {
  return listIn(program).every((statement: Node) => {
    if (/^(Declare|TypeAlias|OpaqueType|Interface|Empty)/.test(statement.type) || statement.exportKind === 'type')
      return true;
    if (statement.type === 'ImportDeclaration') return mayLinkValues || importsOnlyTypes(statement);
    const linksValue =
      statement.directive ||
      (statement.type.startsWith('Export') && (!statement.declaration || statement.declaration.type === 'Identifier'));
    return mayLinkValues && Boolean(linksValue);
  });
}

export function targetPath(file: string, isDeclarationFile: boolean, isTsx: boolean): string {
  if (isTypeScript(file)) return isTsx ? file.replace(/(?<!\.d)\.ts$/, '.tsx') : file;
  const [, stem, moduleKind = ''] = /^(.*?)(?:\.([cm]?)jsx?)?(?:\.flow)?$/s.exec(file)!;
  if (isDeclarationFile) return `${stem}.d.${moduleKind}ts`;
  // A `.flow` file never ran. Under the name that type tests go by, a test runner passes it by too.
  if (file.endsWith('.flow') && /(^|[/.-])(test|spec)$/.test(stem)) return `${stem}-d.ts${isTsx ? 'x' : ''}`;
  return isTsx ? `${stem}.tsx` : `${stem}.${moduleKind}ts`;
}
