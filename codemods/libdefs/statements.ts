// The top-level statements of a converted library definition, with what each declares and what it needs.
import { parseSync, type Directive, type Statement } from 'oxc-parser';
import { specifiersIn } from '../../project/imports.ts';

export interface LibdefStatement {
  /** With the comments above it. */
  start: number;
  end: number;
  text: string;
  /** Set for `declare module`. */
  module?: string;
  globals: string[];
}

/** What a text may need of the library definitions. A quick reading, which errs towards too much. */
export interface Uses {
  names: string[];
  modules: string[];
}

const COMMENT_LINE = /^\s*(\/\/|\* ).*/gm;
const FREE_NAME = /(?<![\w$]|(?<!\.\.|global|globalThis|window|self)\.)[A-Za-z_$][\w$]*/g;

/** `hasJsDoc`: its comments hold types. */
export function usesIn(text: string, hasJsDoc = false): Uses {
  const code = hasJsDoc ? text : text.replace(COMMENT_LINE, '');
  return { names: [...new Set(code.match(FREE_NAME))], modules: specifiersIn(code) };
}

export function globalsOf(statement: Statement | Directive): string[] {
  const declared = statement.type === 'VariableDeclaration' ? statement.declarations : [statement];
  return declared.flatMap((node) => ('id' in node && node.id?.type === 'Identifier' ? node.id.name : []));
}

/** A comment that a blank line sets off at the top is about the whole file. */
const HEADER = /^[^]*\n[ \t]*\r?\n/;

/** Unset if the text does not parse. */
export function libdefStatements(text: string): LibdefStatement[] | undefined {
  const { program, errors } = parseSync('libdef.d.ts', text);
  if (errors.length > 0 && program.body.length === 0) return undefined;
  const lineEnd = (offset: number): number =>
    offset + (/^;?[ \t]*(\/\/.*)?\r?\n/.exec(text.slice(offset))?.[0].length ?? 0);
  const headerEnd = HEADER.exec(text.slice(0, program.body[0]?.start))?.[0].length ?? 0;
  return program.body.map((statement, index) => {
    const isModule = statement.type === 'TSModuleDeclaration' && statement.id.type === 'Literal';
    return {
      start: index === 0 ? headerEnd : lineEnd(program.body[index - 1].end),
      end: lineEnd(statement.end),
      text: text.slice(statement.start, statement.end),
      module: isModule ? (statement.id as { value: string }).value : undefined,
      globals: globalsOf(statement),
    };
  });
}
