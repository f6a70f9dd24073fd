// A constructor becomes `wrap`: the same statements, and at the end the value that it stored.
import { ts } from 'ts-morph';
import { angled, operand, type Companion } from '../companion.ts';
import { findAll, isWritten } from '../syntax.ts';
import { ancestryOf, asInherited, checkingBaseOf, onlyStores, type ValueClass } from './class.ts';
import type { Functions } from './functions.ts';

const RULE = 'brand-value-class';

/** `wrap`, as a function from its parameters on, and if it is a single expression as a member too. */
export interface Wrap {
  asFunction: () => string;
  asArrow?: () => string;
}

export class ConstructorRewriter {
  readonly #checker: ValueClass | undefined;

  constructor(
    private readonly companion: Companion,
    private readonly functions: Functions,
    private readonly of: ValueClass,
    private readonly self: string,
  ) {
    this.#checker = checkingBaseOf(of);
  }

  rewrite(): Wrap {
    const { construct } = this.of;
    return construct ? this.#fromOwn(construct) : this.#fromInherited();
  }

  /** Renders what the bases make of these arguments. */
  #viaBase(count: number): (args: readonly string[]) => string {
    const { of, functions } = this;
    const base = this.#checker;
    if (!base) return ([value = 'undefined']) => value;
    const callee = functions.reference(base, base.node, of.node);
    const extras = functions.extraArguments(of, base.construct!, count, of.construct ?? of.node);
    return (args) => `${callee}(${[...args, ...extras].join(', ')})`;
  }

  #single(parameters: () => string, value: () => string): Wrap {
    const { companion, of } = this;
    const result = (): string => companion.cast(value());
    return {
      asFunction: () => this.#function(parameters(), this.#line(`return ${result()}`)),
      asArrow: () => companion.identity(of.wrap, parameters(), companion.type, result()),
    };
  }

  #line(statement: string | undefined): string {
    const { companion } = this;
    return statement ? companion.memberLine(1) + statement + companion.rewriter.style.semicolon : '';
  }

  #function(parameters: string, block: string): string {
    const { companion } = this;
    return `${angled(companion.typeParameters)}(${parameters}): ${companion.type} {${block}${companion.memberLine()}}`;
  }

  #fromInherited(): Wrap {
    const { of } = this;
    const { checker } = this.companion.context.program;
    const owner = ancestryOf(of).find(({ construct }) => construct)!;
    const parameters = owner.construct!.parameters.map((parameter, index) => {
      const name = ts.isIdentifier(parameter.name)
        ? parameter.name.text.replace(/^_(?=\w)/, '')
        : `input${index || ''}`;
      const written = parameter.type?.getText() ?? checker.typeToString(checker.getTypeAtLocation(parameter));
      const use = (parameter.dotDotDotToken ? '...' : '') + name;
      const isOptional = checker.isOptionalParameter(parameter) && !parameter.dotDotDotToken;
      return { use, declaration: `${use}${isOptional ? '?' : ''}: ${asInherited(of, owner, written)}` };
    });
    const value = this.#viaBase(parameters.length)(parameters.map(({ use }) => use));
    return this.#single(
      () => parameters.map(({ declaration }) => declaration).join(', '),
      () => value,
    );
  }

  #valueOf(store: ValueClass['stores'][number]): () => string {
    const { rewriter } = this.companion;
    if (ts.isBinaryExpression(store)) return () => operand(store.right, rewriter.textOf(store.right));
    const viaBase = this.#viaBase(store.arguments.length);
    const textOf = (given: ts.Expression): string =>
      this.#checker ? rewriter.textOf(given) : operand(given, rewriter.textOf(given));
    return () => viaBase(store.arguments.map(textOf));
  }

  #fromOwn(construct: ts.ConstructorDeclaration): Wrap {
    const { companion, functions, of } = this;
    const { rewriter } = companion;
    const { field, stores, freezes } = of;
    const body = construct.body!;
    for (const { modifiers, name } of construct.parameters)
      if (modifiers) rewriter.replaceRange(modifiers[0].getStart(), name.getStart(), RULE, '');
    const parameters = (): string =>
      functions.withExtras(
        of,
        construct,
        rewriter.slice(construct.parameters.pos, body.getStart()).trimEnd().slice(0, -1),
      );
    if (onlyStores(of) && !body.getText().match(/\/[/*]/))
      return this.#single(parameters, stores[0] ? this.#valueOf(stores[0]) : () => field.name.getText());

    const { opening, closing, removed } = this.#rewriteStores(construct);
    const gone = [...freezes, ...removed];
    const isOneLine = !body.getText().includes('\n');
    for (const statement of body.statements) {
      if (gone.includes(statement)) companion.cut(statement);
      else if (isOneLine && statement.getFullText().startsWith(` ${statement.getText()}`))
        rewriter.replaceRange(statement.pos, statement.pos + 1, RULE, companion.memberLine(1));
    }
    const inside = (): string =>
      rewriter
        .slice(body.getStart() + 1, body.end - 1)
        .trimEnd()
        .replace(/^(\r?\n)+(?=\r?\n)/, '');
    return { asFunction: () => this.#function(parameters(), this.#line(opening) + inside() + this.#line(closing)) };
  }

  /** Gives the statements to put first and last, and those that go. */
  #rewriteStores(construct: ts.ConstructorDeclaration): { opening?: string; closing?: string; removed: ts.Node[] } {
    const { companion, functions, of, self } = this;
    const { rewriter } = companion;
    const { field, stores, freezes } = of;
    const body = construct.body!;
    const storeWith = (prefix: string): void => {
      for (const store of stores) {
        const value = this.#valueOf(store);
        rewriter.replace(store, RULE, () => (prefix ? `${prefix} ${companion.cast(value())}` : value()));
      }
    };
    const isRead = functions.calling.readsOf(construct).length > 0;
    const isSteady = (name: string): boolean =>
      construct.parameters.some((parameter) => parameter.name.getText() === name) &&
      findAll(body, (each) => ts.isIdentifier(each) && each.text === name && isWritten(each)).length === 0;
    const returnSelf = `return ${self}`;

    if (field.parent === construct) {
      // A parameter property is set after `super(...)`, which then only checks.
      const name = field.name.getText();
      const isReassigned = !of.base && stores.length > 0;
      const removed = of.base && !this.#checker ? stores.map(({ parent }) => parent) : [];
      if (removed.length === 0) storeWith(of.base ? '' : `${self} =`);
      if (!isRead && !isReassigned && isSteady(name)) return { closing: `return ${companion.cast(name)}`, removed };
      return {
        opening: `${isReassigned ? 'let' : 'const'} ${self} = ${companion.cast(name)}`,
        closing: returnSelf,
        removed,
      };
    }
    const [store] = stores;
    if (stores.length > 1 || store.parent.parent !== body) {
      storeWith(`${self} =`);
      return { opening: `let ${self}: ${companion.type}`, closing: returnSelf, removed: [] };
    }
    const isLast = store.parent === body.statements.findLast((statement) => !freezes.includes(statement));
    const stored = (ts.isBinaryExpression(store) ? store.right : store.arguments[0])?.getText();
    if (!isRead && !isLast && !this.#checker && isSteady(stored))
      return { closing: `return ${companion.cast(stored)}`, removed: [store.parent] };
    const returnsAtOnce = isLast && !isRead;
    storeWith(returnsAtOnce ? 'return' : `const ${self} =`);
    return { closing: returnsAtOnce ? undefined : returnSelf, removed: [] };
  }
}
