// The .js.flow files by which Flow sees TypeScript modules.
import fs from 'node:fs';
import path from 'node:path';
import type { Emitted } from '../../../../checkers/declarations.ts';
import type { Node } from '../../../../codemods/convert/syntax/node.ts';
import { parseAnyDialect } from '../../../../codemods/convert/syntax/retired.ts';
import { findAll } from '../../../../codemods/convert/syntax/tree.ts';
import type { Loss } from '../../../../codemods/to-flow/context.ts';
import { Earlier } from '../../../../codemods/to-flow/earlier.ts';
import { toFlow, type ToFlowOptions } from '../../../../codemods/to-flow/index.ts';
import type { Import } from '../../../../codemods/to-flow/module.ts';
import { syntaxOf } from '../../../../codemods/to-flow/syntax.ts';
import type { Diagnostic } from '../../../../project/changes.ts';
import { messageOf } from '../../../../project/errors.ts';
import { generatedHeader, generatedMark } from '../../../../project/generated.ts';
import { isRelative } from '../../../../project/imports.ts';
import { Lines } from '../../../../project/lines.ts';
import { flowDeclarationPath, type Module, type Modules } from '../../plan/modules.ts';

export interface ForFlowOptions {
  /** The minor version of the project's Flow. */
  release: number;
  /** The modules that a package's users import. */
  published: readonly Module[];
  /** By the path of a .js.flow file, what to go by in the place of the one on disk. */
  earlier?: ReadonlyMap<string, NonNullable<ToFlowOptions['earlier']>>;
}

const STRICTNESS = /@flow (strict(?:-local)?)\b/;
const UNTYPED = 'declare module.exports: any;\n';
/** A translation takes hints from the file that it replaces, so it is repeated until it would replace itself. */
const MOST_PASSES = 3;

const earlierOf = (file: string, modules: Modules, options: ForFlowOptions): ToFlowOptions['earlier'] =>
  options.earlier?.get(file) ??
  (modules.survey.generated.includes(file) ? { text: modules.textOf(file), trust: 'stamped' } : undefined);

/** Whether Flow would find nothing of a module. Plain JavaScript that it always saw as untyped stays so. */
function lacksFlow(module: Module, modules: Modules, options: ForFlowOptions): boolean {
  if (modules.flowFileOf(module) || !(module.typeScript ?? module.declarations)) return false;
  return !module.javaScript || earlierOf(flowDeclarationPath(module), modules, options) !== undefined;
}

/** The modules that Flow imports and has no types for, each with whether an importer is `@flow strict`. */
export function seenByFlow(modules: Modules, options: ForFlowOptions): Map<Module, boolean> {
  const seen = new Map(options.published.map((module) => [module, false]));
  for (const file of modules.checkedByFlow) {
    const isStrict = STRICTNESS.test(modules.textOf(file));
    for (const module of modules.importsOf(file)) seen.set(module, isStrict || (seen.get(module) ?? false));
  }
  return new Map([...seen].filter(([module]) => lacksFlow(module, modules, options)));
}

/** By their local names. Flow itself reports a file that does not parse. */
function importsIn(text: string, release: number): Map<string, Import> {
  try {
    return new Earlier(text, syntaxOf(release)).imports;
  } catch {
    return new Map();
  }
}

function usesValueAsType(text: string, name: string, release: number): boolean {
  const imports = text.includes(name) ? [...importsIn(text, release)] : [];
  const locals = imports.filter(([, one]) => one.imported === name && one.kind === 'value').map(([local]) => local);
  const isUse = ({ type, id }: Node): boolean => type === 'GenericTypeAnnotation' && locals.includes(id.name);
  return locals.length > 0 && findAll(parseAnyDialect(text, true).program, isUse).length > 0;
}

/** What the files that Flow checks import from a package is known to be there. */
function packageImports(modules: Modules, release: number): (wanted: Import) => boolean {
  const known = new Map<string, Set<string>>();
  return ({ source, imported }) => {
    if (!known.has(source)) {
      const users = modules.checkedByFlow.filter((file) => modules.textOf(file).includes(source));
      const imports = users
        .flatMap((file) => [...importsIn(modules.textOf(file), release).values()])
        .filter((one) => one.source === source);
      known.set(source, new Set(imports.map((one) => one.imported)));
    }
    return known.get(source)!.has(imported);
  };
}

function settled(declarations: string, options: ToFlowOptions): { text: string; losses: Loss[] } {
  let result = toFlow(declarations, options);
  for (let pass = 1, previous = options.earlier?.text; pass < MOST_PASSES && !previous?.endsWith(result.text); pass++) {
    previous = result.text;
    result = toFlow(declarations, { ...options, earlier: { text: previous, trust: 'stamped' } });
  }
  return result;
}

/** An earlier file that no longer parses, as after a merge conflict, has nothing to give. */
function translated(declarations: string, options: ToFlowOptions): { text: string; losses: Loss[] } {
  try {
    return settled(declarations, options);
  } catch (error) {
    if (options.earlier) return translated(declarations, { ...options, earlier: undefined });
    return { text: UNTYPED, losses: [{ name: 'module', effect: messageOf(error) }] };
  }
}

export function lossWarnings(file: string, text: string, losses: readonly Loss[]): Diagnostic[] {
  const lines = new Lines(text);
  const distinct = new Map(losses.map((loss) => [`${loss.name} ${loss.effect}`, loss]));
  return [...distinct.values()].map(({ name, effect }) => {
    const declared = text.search(new RegExp(`^\\w[\\w ]* ${name.replaceAll('$', '\\$')}\\b`, 'm'));
    const message = `Flow is told less about ${name}: ${effect}`;
    const line = lines.lineAt(Math.max(declared, 0));
    return { code: 'declaration-untyped', severity: 'warning', file, line, column: 1, message };
  });
}

/** A .d.ts beside a source speaks for it only if it was the .js.flow that did so. */
function sourceOf({ typeScript, declarations }: Module, earlier: string | undefined, modules: Modules): string {
  if (!typeScript || !declarations) return (typeScript ?? declarations)!;
  const isNew =
    !fs.existsSync(path.join(modules.survey.root, declarations)) || modules.survey.generated.includes(declarations);
  return isNew || generatedMark(earlier ?? '')?.source?.includes('.d.') ? declarations : typeScript;
}

export function declareForFlow(
  modules: Modules,
  wanted: ReadonlyMap<Module, boolean>,
  emit: (file: string) => Emitted,
  options: ForFlowOptions,
): { files: Map<string, string>; diagnostics: Diagnostic[] } {
  const { release } = options;
  const isInPackage = packageImports(modules, release);
  const isValueUsedAsType = (name: string): boolean =>
    modules.checkedByFlow.some((file) => usesValueAsType(modules.textOf(file), name, release));
  const published = new Set(options.published);
  const pending = new Map(wanted);
  const files = new Map<string, string>();
  const diagnostics: Diagnostic[] = [];
  for (const [module, hasStrictImporter] of pending) {
    const file = flowDeclarationPath(module);
    const earlier = earlierOf(file, modules, options);
    const source = sourceOf(module, earlier?.text, modules);
    const isKnownImport = (one: Import): boolean =>
      isRelative(one.source) || modules.resolve(one.source, file).length > 0 || isInPackage(one);
    const emitted = emit(source);
    const { text: body, losses } = translated(emitted.text, { release, earlier, isKnownImport, isValueUsedAsType });
    // A strict file may import only strict ones.
    const strictness = earlier ? STRICTNESS.exec(earlier.text)?.[1] : hasStrictImporter && 'strict';
    const header = generatedHeader(source, { release, isPublished: published.has(module) });
    const text = `// @flow${strictness ? ` ${strictness}` : ''}\n${header}/* eslint-disable */\n\n${body}`;
    files.set(file, text);
    const unwritten = emitted.problems.map((problem) => ({ name: 'module', effect: problem }));
    diagnostics.push(...lossWarnings(file, text, [...losses, ...unwritten]));
    for (const next of modules.importsOf(file, body)) {
      if (!pending.has(next) && lacksFlow(next, modules, options)) pending.set(next, Boolean(strictness));
    }
  }
  return { files, diagnostics };
}
