// A module's TypeScript declarations, as a .js.flow file.
import type { Declaration } from 'oxc-parser';
import type { Node } from '../convert/syntax/node.ts';
import { lacking, type Loss, type ModuleContext } from './context.ts';
import { translate } from './declarations.ts';
import { Earlier, MAIN_EXPORT, stampComment } from './earlier.ts';
import { Exactness } from './exactness.ts';
import { fingerprint } from './fingerprint.ts';
import { isTypeDeclaration, readModule, typeName, type Export, type Import } from './module.ts';
import { isHelperImport } from './references.ts';
import { isStandIn, UNKNOWN_GLOBAL } from './stand-ins.ts';
import { declaresOnlyType, exportLines, importLines, namesUsedBy, statementText, treeOf } from './statements.ts';
import { syntaxOf } from './syntax.ts';
import { printType } from './types.ts';

export interface ToFlowOptions {
  /** The minor version of the Flow that will read it. */
  release: number;
  /**
   * The Flow that stood for the module before. Flow's `source` is taken to mean what the TypeScript does. Of a file
   * generated earlier, only what is `stamped` is, and only until its TypeScript changes; `restamped` trusts the stamps.
   */
  earlier?: { text: string; trust: 'source' | 'stamped' | 'restamped' };
  isKnownImport: (wanted: Import) => boolean;
  isValueUsedAsType: (name: string) => boolean;
}

interface Declared {
  texts: string[];
  tree: Node[];
  stamp?: string;
}

/** Gathers the declarations that the exports need. Each keeps its words in Flow if it can, and is translated if not. */
class Gathering {
  readonly declared = new Map<string, Declared>();
  readonly imports = new Map<string, Import>();
  readonly context: ModuleContext;
  readonly #earlier: Earlier;
  readonly #trust: NonNullable<ToFlowOptions['earlier']>['trust'] | undefined;

  constructor(text: string, { release, earlier, isKnownImport, isValueUsedAsType }: ToFlowOptions) {
    const syntax = syntaxOf(release);
    this.#earlier = new Earlier(earlier?.text ?? '', syntax);
    this.#trust = earlier?.trust;
    const wasImported = ({ source, imported }: Import): boolean =>
      [...this.#earlier.imports.values()].some((other) => other.source === source && other.imported === imported);
    this.context = {
      module: readModule(text),
      syntax,
      isKnownImport: (wanted) => wasImported(wanted) || isKnownImport(wanted),
      isValueUsedAsType,
      losses: [],
    };
  }

  /**
   * `isKept`: whether the name is used by a declaration in Flow's own words, whose imports are then the earlier ones.
   */
  need(name: string, isValue: boolean, isKept = false): void {
    const { declarations, imports } = this.context.module;
    const earlier = this.#earlier.imports.get(name);
    const wanted = this.imports.get(name) ?? (isKept ? (earlier ?? imports.get(name)) : imports.get(name));
    if (wanted && !declarations.has(name)) return this.#import(name, wanted, isValue);
    if (this.declared.has(name)) return;
    const declared = this.#kept(name) ?? this.#translated(name) ?? this.#standIn(name) ?? this.#untyped(name, isKept);
    if (!declared) return;
    this.declared.set(name, declared);
    for (const [used, asValue] of namesUsedBy(declared.tree)) this.need(used, asValue, declared.stamp !== undefined);
  }

  #import(name: string, wanted: Import, isValue: boolean): void {
    if (isHelperImport(wanted)) return;
    const staysValue = isValue || /^[*=]$/.test(wanted.imported) || this.imports.get(name)?.kind === 'value';
    const kind = staysValue ? 'value' : 'type';
    this.imports.set(name, { ...wanted, kind: wanted.kind === 'typeof' ? 'typeof' : kind });
  }

  /** TypeScript makes up a name for a default export that has none. */
  #earlierName(name: string): string {
    const { exports, assigned } = this.context.module;
    const isMain = name === assigned || exports.some(({ local, exported }) => local === name && exported === 'default');
    return isMain && !this.#earlier.has(name) ? MAIN_EXPORT : name;
  }

  #kept(name: string): Declared | undefined {
    const texts = this.#earlier.textsOf(this.#earlierName(name), name);
    if (!texts) return undefined;
    const tree = treeOf(texts);
    const stamp = fingerprint(tree, this.context.module.declarations.get(name));
    const earlierStamp = this.#earlier.stampOf(name);
    const isTrusted = this.#trust === 'source' || (this.#trust === 'restamped' && earlierStamp !== undefined);
    return isTrusted || stamp === earlierStamp ? { texts, tree, stamp } : undefined;
  }

  #translated(name: string): Declared | undefined {
    const nodes = this.context.module.declarations.get(name) ?? this.#typeApart(name);
    if (!nodes) return undefined;
    const texts = translate(nodes, {
      ...this.context,
      name,
      scope: this.context.module.scopes.get(name) ?? [],
      exactness: new Exactness(this.#earlier.nodesOf(this.#earlierName(name))),
      direction: 'out',
      typeParameters: new Set(),
      print: printType,
    });
    return { texts, tree: treeOf(texts) };
  }

  /** The type that shares its name with a value, if `name` is the one that it gets in its place. */
  #typeApart(name: string): Declaration[] | undefined {
    const [, nodes] = [...this.context.module.declarations].find(([other]) => typeName(other) === name) ?? [];
    return nodes?.filter(isTypeDeclaration);
  }

  /** A global that Flow was seen to lack. */
  #standIn(name: string): Declared | undefined {
    const texts = this.#earlier.textsOf(name)?.filter(isStandIn) ?? [];
    if (texts.length === 0) return undefined;
    this.context.losses.push({ name, effect: UNKNOWN_GLOBAL });
    return { texts, tree: treeOf(texts) };
  }

  /** A value that only Flow's words refer to, and whose type Flow inferred. */
  #untyped(name: string, isKept: boolean): Declared | undefined {
    if (!isKept || !this.#earlier.has(name)) return undefined;
    this.context.losses.push({ name, effect: lacking(`typeof ${name}`) });
    const texts = [`var ${name}: any;`];
    return { texts, tree: treeOf(texts) };
  }
}

/** The text has no header. `losses` are the types that Flow is told less about. */
export function toFlow(declarations: string, options: ToFlowOptions): { text: string; losses: Loss[] } {
  const gathering = new Gathering(declarations, options);
  const { declared, imports, context } = gathering;
  const { module } = context;
  const isImportedType = (name: string): boolean => module.imports.get(name)?.kind === 'type';
  for (const { local, isType, source } of module.exports) {
    if (source === undefined) gathering.need(local, !isType && !isImportedType(local));
  }
  if (module.assigned) gathering.need(module.assigned, true);

  const isType = ({ local, source, isType: isMarked }: Export): boolean => {
    const own = source === undefined ? declared.get(local) : undefined;
    return isMarked || (own ? own.texts.every(declaresOnlyType) : source === undefined && isImportedType(local));
  };
  const isInline = (one: Export): boolean =>
    one.source === undefined &&
    one.local === one.exported &&
    declared.has(one.local) &&
    (!one.isType || declared.get(one.local)!.texts.every(declaresOnlyType));
  const inline = new Set(module.exports.filter(isInline).map(({ local }) => local));
  const order = [...module.declarations.keys()];
  const blocks = [...declared]
    .toSorted(([a], [b]) => order.indexOf(a) - order.indexOf(b))
    .map(([name, { texts, stamp }]) => [
      ...(stamp ? [stampComment(stamp)] : []),
      ...texts.map((text) => statementText(text, inline.has(name))),
    ]);
  // Flow has no default export that is only a type.
  const listed = module.exports
    .filter((one) => !isInline(one))
    .map((one) => ({ ...one, isType: isType(one) }))
    .filter(({ exported, source, isType: isOnlyType }) => !(isOnlyType && exported === 'default' && !source));
  const assignment = module.assigned ? [`declare module.exports: typeof ${module.assigned};`] : [];
  const parts = [importLines(imports), ...blocks, [...exportLines(listed), ...assignment]];
  const text = parts.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
  return { text, losses: context.losses };
}
