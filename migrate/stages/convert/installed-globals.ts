// The globals that the project's `@types` packages declare, such as Jest's `describe`.
import fs from 'node:fs';
import path from 'node:path';
import { parseSync, type Directive, type Statement } from 'oxc-parser';
import { globalsOf } from '../../../codemods/libdefs/statements.ts';
import { installedTypes } from '../../../project/packages.ts';
import { globalTypes } from '../../../toolchain/global-types.ts';
import { Packages } from '../../../toolchain/packages.ts';

const REFERENCE = /(?<=^\/\/\/ <reference path=")[^"]+/gm;

function globalsIn(statements: readonly (Statement | Directive)[], areGlobal: boolean): string[] {
  return statements.flatMap((statement) => {
    const isBlock = statement.type === 'TSModuleDeclaration';
    if (isBlock && (statement.kind === 'global' || statement.id.type === 'Literal'))
      return globalsIn(statement.body?.body ?? [], statement.kind === 'global');
    return areGlobal ? globalsOf(statement) : [];
  });
}

export function installedGlobals(root: string): string[] {
  const { installed } = globalTypes(new Packages(root, ['']), []);
  const files = new Set(installed.flatMap((name) => installedTypes(root, `@types/${name}`) ?? []));
  const names: string[] = [];
  for (const file of files) {
    const text = fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
    for (const next of text.match(REFERENCE) ?? []) files.add(path.resolve(path.dirname(file), next));
    const isModule = /^(import|export)\b/m.test(text);
    if (!isModule || /\bglobal \{/.test(text)) names.push(...globalsIn(parseSync(file, text).program.body, !isModule));
  }
  return names;
}
