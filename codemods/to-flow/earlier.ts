// The Flow that stood for a module before: its source, or the file that was generated last.
import { parseAnyDialect } from '../convert/syntax/retired.ts';
import { uncommentTypes } from '../convert/comment-types.ts';
import { listIn, stringOf, type Comment, type Node, type Program } from '../convert/syntax/node.ts';
import { parseFlow, requiredModule } from '../convert/syntax/tree.ts';
import type { Import } from './module.ts';
import { declarationInFlow, type FlowText } from './signatures-in-flow.ts';
import type { FlowSyntax } from './syntax.ts';

/** Stands for what a module exports by default or as `module.exports`, where that has no name. */
export const MAIN_EXPORT = '';

const STAMP = /^ As written in Flow \((\w+)\)\.$/;

export const stampComment = (stamp: string): string => `// As written in Flow (${stamp}).`;

export const stampsIn = (comments: readonly Comment[]): string[] =>
  comments.flatMap(({ value }) => STAMP.exec(value.trimEnd())?.[1] ?? []);

interface EarlierName {
  nodes: Node[];
  /** What a generated file says that the declaration was made from. */
  stamp?: string;
}

export class Earlier {
  readonly imports = new Map<string, Import>();
  readonly #names = new Map<string, EarlierName>();
  readonly #source: FlowText;

  constructor(text: string, syntax: FlowSyntax) {
    const { text: readable, program } = withTypesOpened(text);
    this.#source = { text: readable, syntax };
    let previousEnd = 0;
    for (const statement of listIn(program)) {
      const above = program.comments.filter(({ range }) => range[0] >= previousEnd && range[1] <= statement.range[0]);
      this.#read(statement, stampsIn(above)[0]);
      previousEnd = statement.range[1];
    }
  }

  has(name: string): boolean {
    return this.#names.has(name);
  }

  nodesOf(name: string): Node[] {
    return this.#names.get(name)?.nodes ?? [];
  }

  stampOf(name: string): string | undefined {
    return this.#names.get(name)?.stamp;
  }

  /** The declarations of `name`, under the name `as`. Unset where Flow inferred some of its type. */
  textsOf(name: string, as = name): string[] | undefined {
    const nodes = this.nodesOf(name);
    // Flow believes `declare function`, not the function that follows it.
    const declared = nodes.filter(({ type }) => type.startsWith('Declare'));
    const texts = (declared.length > 0 ? declared : nodes).map((node) => declarationInFlow(node, as, this.#source));
    return texts.length > 0 && texts.every((text) => text !== undefined) ? texts : undefined;
  }

  #add(name: string, node: Node, stamp: string | undefined): void {
    const known = this.#names.get(name);
    this.#names.set(name, { nodes: [...(known?.nodes ?? []), node], stamp: known?.stamp ?? stamp });
  }

  #read(statement: Node, stamp: string | undefined): void {
    const node: Node = statement.declaration ?? statement;
    const assigned: Node | undefined = node.expression?.left;
    if (node.type === 'ImportDeclaration') this.#readImport(node);
    else if (node.type === 'VariableDeclaration') for (const one of node.declarations) this.#readVariable(one, stamp);
    else if (node.type === 'DeclareVariable') this.#add((node.id ?? node.declarations[0].id).name, node, stamp);
    else if (node.id?.name && !node.type.endsWith('Expression')) this.#add(node.id.name, node, stamp);
    else if (statement.type === 'ExportDefaultDeclaration') this.#add(MAIN_EXPORT, node, stamp);
    else if (assigned?.object?.name === 'module') this.#add(MAIN_EXPORT, node.expression.right, stamp);
  }

  #readVariable(declarator: Node, stamp: string | undefined): void {
    const source: string | undefined = stringOf(requiredModule(declarator.init));
    if (declarator.id.type !== 'Identifier') return;
    if (source) this.imports.set(declarator.id.name, { source, imported: '=', kind: 'value' });
    else this.#add(declarator.id.name, declarator, stamp);
  }

  #readImport({ specifiers, source, importKind }: Node): void {
    for (const specifier of specifiers) {
      const whole = specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
      const kind: Import['kind'] = specifier.importKind ?? importKind ?? 'value';
      this.imports.set(specifier.local.name, {
        source: stringOf(source),
        imported: specifier.imported?.name ?? whole,
        kind,
      });
    }
  }
}

function withTypesOpened(given: string): { text: string; program: Program } {
  const asWritten = parseAnyDialect(given, true);
  const opened = uncommentTypes(asWritten.text, asWritten.program);
  return opened ? { text: opened.text, program: parseFlow(opened.text, { isAmbient: true }) } : asWritten;
}
