import path from 'node:path';
import { indentAt, lineBreakOf } from '../../../project/lines.ts';
import { groupBy } from '../../../support/group-by.ts';
import { insertions, removals, withLines, type TextChange } from './layout.ts';
import { parseJson, parseScript } from './parse-script.ts';
import { parseYaml } from './parse-yaml.ts';
import {
  definedEntries,
  printText,
  printValue,
  type Language,
  type Settings,
  type Style,
  type Value,
} from './print.ts';
import {
  entryOf,
  findAll,
  type Binding,
  type CallNode,
  type ConfigNode,
  type ConfigTree,
  type ListNode,
  type NodeOf,
  type ObjectNode,
  type Span,
  type TextNode,
} from './tree.ts';

function languageOf(file: string, text: string): Language {
  if (/\.[cm]?[jt]sx?$|\.flow$/.test(file) || text.startsWith('#!')) return 'script';
  return /^\s*[{/]/.test(text) && !/\.ya?ml$/.test(file) ? 'json' : 'yaml';
}

function styleOf(file: string, text: string, language: Language): Style {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return {
    language,
    quote: language === 'json' || count(/"/g) > count(/'/g) ? '"' : "'",
    indent: /^(\t| {2,4})(?=[^\s*])/m.exec(text)?.[1] ?? '  ',
    lineBreak: lineBreakOf(text),
    spreadsAll: path.posix.basename(file) === 'package.json',
  };
}

/** A parsed configuration, which gathers edits. They refer to this text: after applying them, parse it anew. */
export class ConfigFile {
  readonly changes: TextChange[] = [];
  readonly folder: string;
  /** All of the file, or the one section of package.json that is meant. Unset if that section is missing. */
  readonly scope: ConfigNode | undefined;

  private constructor(
    readonly file: string,
    readonly text: string,
    readonly tree: ConfigTree,
    readonly style: Style,
    readonly section?: string,
  ) {
    this.folder = path.posix.dirname(file);
    this.scope = section === undefined ? tree.top : entryOf(tree.top, section)?.value;
  }

  /** Unset if the text does not parse. */
  static parse(file: string, text: string, section?: string): ConfigFile | undefined {
    const language = languageOf(file, text);
    const parsers = { script: () => parseScript(file, text), json: () => parseJson(text), yaml: () => parseYaml(text) };
    const tree = parsers[language]();
    return tree && new ConfigFile(file, text, tree, styleOf(file, text, language), section);
  }

  /**
   * The settings that the tool gets: what is exported, through variables, wrappers such as `defineConfig` and returns.
   */
  get settings(): ObjectNode | ListNode | undefined {
    return this.#unwrap(this.section === undefined ? this.tree.exported : this.scope);
  }

  all<Kind extends ConfigNode['kind']>(kind: Kind): NodeOf<Kind>[] {
    return findAll(this.scope, kind);
  }

  /** The value of every property of this name, at any depth. */
  valuesOf(name: string): ConfigNode[] {
    return this.all('entry').flatMap((entry) => (entry.name.value === name ? this.resolve(entry.value) : []));
  }

  valueOf(object: ConfigNode | undefined, name: string): ConfigNode | undefined {
    const entry = entryOf(object, name);
    return entry && this.resolve(entry.value);
  }

  /**
   * The lists that a property may hold, also through `[…].filter(Boolean)`, `[…].concat(more)` and `a ? […] : […]`.
   * None, if it may hold anything else.
   */
  listsOf(object: ConfigNode | undefined, name: string): ListNode[] {
    const choices = (given: ConfigNode): ConfigNode[] => {
      const node = this.resolve(given);
      if (node.kind === 'call' && /^(filter|concat)$/.test(node.name))
        return node.callee.children.slice(0, 1).flatMap(choices);
      return node.kind === 'code' && node.type === 'ConditionalExpression'
        ? node.children.slice(1).flatMap(choices)
        : [node];
    };
    const value = entryOf(object, name)?.value;
    const nodes = value ? [...new Set(choices(value))] : [];
    return nodes.every((node) => node.kind === 'list') ? nodes : [];
  }

  bindingOf(node: ConfigNode): Binding | undefined {
    const named = this.tree.bindings.filter(({ name }) => node.kind === 'name' && name === node.name);
    return named.findLast(({ value }) => !value || value.end <= node.start) ?? named[0];
  }

  /** What a variable was given, or else the node itself. */
  resolve(node: ConfigNode): ConfigNode {
    const value = this.bindingOf(node)?.value;
    return value && value.end <= node.start ? this.resolve(value) : node;
  }

  /** The module that a value names or comes from: `'a'`, `['a', options]`, `require('a').b()`, or an import of it. */
  moduleOf(given: ConfigNode | undefined): string | undefined {
    if (!given) return undefined;
    const node = this.resolve(given);
    if (node.kind === 'text') return node.value;
    if (node.kind === 'name') return this.bindingOf(node)?.module;
    if (node.kind === 'call' && this.isRequire(node)) return this.moduleOf(node.args[0]);
    if (node.kind === 'code' && node.type === 'LogicalExpression') return this.moduleOf(node.children[1]);
    const isDerived = node.kind === 'code' ? node.type === 'MemberExpression' : node.kind !== 'object';
    return isDerived ? this.moduleOf(node.children[0]) : undefined;
  }

  isRequire(call: CallNode): boolean {
    return /^require(\.resolve)?$/.test(this.slice(call.callee));
  }

  /** The calls of what these modules export. */
  callsOf(isModule: (name: string) => boolean): CallNode[] {
    const calls = this.all('call').filter((call) => !this.isRequire(call) && !this.#isOnList(call));
    return calls.filter((call) => isModule(this.moduleOf(call.callee) ?? ''));
  }

  /** The object that is a call's first argument, also where a function of this file makes it. */
  optionsOf({ args: [first] }: CallNode): ConfigNode | undefined {
    const options = first && this.resolve(first);
    const maker = options?.kind === 'call' ? this.resolve(options.callee) : undefined;
    const returns = findAll(maker, 'code').filter(({ type }) => type === 'ReturnStatement');
    const isPlain = maker?.kind === 'code' && maker.type.includes('Function') && returns.length <= 1;
    const made = isPlain ? this.#resultOf(maker) : undefined;
    return made?.kind === 'object' ? made : options;
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  print(value: Value): string {
    return printValue(value, this.style);
  }

  replace({ start, end }: Span, text: string): void {
    this.changes.push({ start, end, text });
  }

  insert(offset: number, text: string): void {
    this.replace({ start: offset, end: offset }, text);
  }

  /** Keeps the string's quotes. */
  setText(node: TextNode, value: string): void {
    if (value === node.value) return;
    const [quote] = this.slice(node);
    const isBare = !`'"\``.includes(quote);
    if (isBare && /^[a-z][\w./-]*$/i.test(value)) return this.replace(node, value);
    this.replace(node, printText(value, { ...this.style, quote: `'"`.includes(quote) ? quote : this.style.quote }));
  }

  setPattern({ start, source }: NodeOf<'pattern'>, text: string): void {
    this.replace({ start: start + 1, end: start + 1 + source.length }, text);
  }

  setValue(node: ConfigNode, value: Value): void {
    this.replace(node, printValue(value, this.style, indentAt(this.text, node.start)));
  }

  addItems(list: ListNode, items: readonly Value[], index = list.children.length): void {
    if (items.length > 0) this.changes.push(...insertions(this.text, list, index, items, this.style));
  }

  addEntries(object: ObjectNode, settings: Settings, index = object.children.length): void {
    if (definedEntries(settings).length === 0) return;
    this.changes.push(...insertions(this.text, object, index, settings, this.style));
  }

  /** Adds to the tool's settings, making its section of package.json if need be. False if they cannot be found. */
  addSettings(settings: Settings): boolean {
    const isNewSection = this.section !== undefined && !this.scope;
    const object = isNewSection ? this.tree.top : this.settings;
    if (object?.kind === 'object') this.addEntries(object, isNewSection ? { [this.section!]: settings } : settings);
    return object?.kind === 'object';
  }

  /** Adds to a list under `name`, which is made if it is missing. False if something else stands there. */
  addToList(object: ObjectNode, name: string, items: readonly Value[], index?: number): boolean {
    const lists = this.listsOf(object, name);
    for (const list of lists) this.addItems(list, items, index);
    if (!entryOf(object, name)) this.addEntries(object, { [name]: items });
    return lists.length > 0 || !entryOf(object, name);
  }

  /** Adds to the options object that is a call's first argument. False if something else stands there. */
  addOptions(call: CallNode, settings: Settings): boolean {
    const options = this.optionsOf(call);
    if (options?.kind === 'object') this.addEntries(options, settings);
    else if (!options) this.insert(call.end - 1, this.print(settings));
    return !options || options.kind === 'object';
  }

  /** Removes items and entries, and with them each property that they leave empty. */
  remove(nodes: readonly ConfigNode[]): void {
    const gone = new Set(nodes);
    for (const { parent: container } of gone) {
      const entry = container?.parent;
      if (entry?.kind === 'entry' && container!.children.every((child) => gone.has(child))) gone.add(entry);
    }
    for (const [container, items] of groupBy([...gone], ({ parent }) => parent)) {
      if (container?.kind !== 'list' && container?.kind !== 'object') continue;
      this.changes.push(...removals(this.text, container, new Set(items)));
    }
  }

  removeStatement(statement: Span): void {
    const span = withLines(this.text, statement) ?? statement;
    const opensBlock = /(^|\{|\n[ \t]*)\r?\n?$/.test(
      this.text.slice(Math.max(0, span.start - 80), span.start).replace(/\r?\n$/, ''),
    );
    const blankLine = opensBlock ? /^[ \t]*\r?\n|/.exec(this.text.slice(span.end, span.end + 80))![0] : '';
    this.replace({ start: span.start, end: span.end + blankLine.length }, '');
  }

  /** `[a(), b()].filter(Boolean)` is no call of `a`. */
  #isOnList({ callee }: CallNode): boolean {
    const owner = callee.kind === 'code' && callee.type === 'MemberExpression' && this.resolve(callee.children[0]);
    return owner && (owner.kind === 'list' || (owner.kind === 'call' && this.#isOnList(owner)));
  }

  /** What a function returns last. */
  #resultOf(node: NodeOf<'code'>): ConfigNode | undefined {
    const isOwnReturn = ({ type, parent }: NodeOf<'code'>): boolean =>
      type === 'ReturnStatement' && parent?.parent === node;
    const returned = findAll(node, 'code').findLast(isOwnReturn)?.children[0];
    return returned ?? (node.type === 'ArrowFunctionExpression' ? node.children.at(-1) : undefined);
  }

  #unwrap(given: ConfigNode | undefined): ObjectNode | ListNode | undefined {
    const node = given && this.resolve(given);
    if (!node || node.kind === 'object' || node.kind === 'list') return node;
    if (node.kind === 'call') return this.#unwrap(node.args.at(-1));
    if (node.kind !== 'code') return undefined;
    const result = this.#resultOf(node);
    if (result) return this.#unwrap(result);
    return /^TS(As|Satisfies)Expression$/.test(node.type) ? this.#unwrap(node.children[0]) : undefined;
  }
}
