import { ts } from 'ts-morph';
import type { Program } from './program.ts';
import { isImportOrExport, isMock, isWritten, requiredModule, walk } from './syntax.ts';

/** Every class of the project and every mention of one, gathered in one pass rather than by a search for each class. */
export class References {
  readonly classes: ts.ClassDeclaration[] = [];
  readonly classExpressions: ts.ClassExpression[] = [];
  readonly #mentions = new Map<ts.ClassDeclaration, ts.Identifier[]>();
  readonly #specifiers = new Map<ts.SourceFile, ts.StringLiteralLike[]>();
  readonly #unresolved = new Map<string, ts.Identifier[]>();
  readonly #accesses = new Map<string, ts.PropertyAccessExpression[]>();
  readonly #accessesByMember = new Map<string, Map<ts.Node, ts.PropertyAccessExpression[]>>();

  constructor(private readonly program: Program) {
    const identifiers: ts.Identifier[] = [];
    const names = new Set(['default', 'TypeWrapper']);
    for (const file of program.files) {
      walk(file, (node) => {
        if (ts.isPropertyAccessExpression(node)) append(this.#accesses, node.name.text, node);
        else if (ts.isClassExpression(node)) this.classExpressions.push(node);
        else if (ts.isClassDeclaration(node)) {
          this.classes.push(node);
          if (node.name) names.add(node.name.text);
        } else if (ts.isIdentifier(node) && !ts.isClassDeclaration(node.parent)) {
          identifiers.push(node);
          if (isImportOrExport(node) && program.classAt(node)) names.add(node.text);
          else if (isImportOrExport(node) && !program.symbolAt(node)?.declarations)
            append(this.#unresolved, node.text, node);
        } else if (ts.isStringLiteralLike(node) && isModuleSpecifier(node)) {
          append(this.#specifiers, program.moduleAt(node), node);
        }
      });
    }
    for (const name of identifiers) if (names.has(name.text)) append(this.#mentions, program.classAt(name), name);
  }

  to(declaration: ts.ClassDeclaration): ts.Identifier[] {
    return this.#mentions.get(declaration) ?? [];
  }

  /** Each `x.name` that means this member. */
  accessesOf(member: ts.NamedDeclaration): ts.PropertyAccessExpression[] {
    const name = member.name?.getText() ?? '';
    if (!this.#accessesByMember.has(name)) {
      const byMember = new Map<ts.Node, ts.PropertyAccessExpression[]>();
      for (const access of this.#accesses.get(name) ?? [])
        for (const each of this.program.symbolAt(access.name)?.declarations ?? []) append(byMember, each, access);
      this.#accessesByMember.set(name, byMember);
    }
    return this.#accessesByMember.get(name)!.get(member) ?? [];
  }

  isWritten(member: ts.NamedDeclaration): boolean {
    return this.accessesOf(member).some(isWritten);
  }

  unresolvedImportsOf(name: string): ts.Identifier[] {
    return this.#unresolved.get(name) ?? [];
  }

  /** The specifiers that load `file`. */
  toModule(file: ts.SourceFile): ts.StringLiteralLike[] {
    return this.#specifiers.get(file) ?? [];
  }
}

function isModuleSpecifier({ parent }: ts.StringLiteralLike): boolean {
  if (ts.isCallExpression(parent))
    return (
      parent.expression.kind === ts.SyntaxKind.ImportKeyword || requiredModule(parent) !== undefined || isMock(parent)
    );
  return (
    ts.isImportDeclaration(parent) ||
    ts.isExportDeclaration(parent) ||
    ts.isExternalModuleReference(parent) ||
    ts.isImportTypeNode(parent.parent)
  );
}

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key | undefined, value: Value): void {
  if (key === undefined) return;
  if (!lists.get(key)?.push(value)) lists.set(key, [value]);
}
