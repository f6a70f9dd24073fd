// The declarations by which each checker sees the other's modules.
import type { Emitted } from '../../../../checkers/declarations.ts';
import { HELPER_NAMES } from '../../../../codemods/convert/helper-types.ts';
import type { Diagnostic } from '../../../../project/changes.ts';
import { generatedHeader } from '../../../../project/generated.ts';
import { isDeclarationPath } from '../../../../project/paths.ts';
import type { Draft } from '../../../draft.ts';
import { helpersDraftWith } from '../../convert/helpers-file.ts';
import { reachedByTypeScript } from '../../convert/modules-after.ts';
import { typeScriptDeclarationPath, type Module } from '../../plan/modules.ts';
import { declareForFlow, seenByFlow, type ForFlowOptions } from './for-flow.ts';
import type { Shadows, RepairShadows } from './shadows.ts';
import type { MixedTree } from './tree.ts';

export interface Border {
  /** The generated texts, by path. */
  files: Map<string, string>;
  diagnostics: Diagnostic[];
}

/** Its errors are those of its Flow, which Flow reports. */
const UNCHECKED = '/* eslint-disable */\n// @ts-nocheck\n';
const UNTYPED = 'declare const untyped: any;\nexport = untyped;\n';

/** The emitter indents by four, and keeps a `#!` line. */
const tidied = (text: string): string =>
  text.replace(/^#!.*\r?\n/, '').replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2));

async function emitterOf(tree: MixedTree, shadows: readonly Draft[]): Promise<(file: string) => Emitted> {
  const { DeclarationEmitter } = await import('../../../../checkers/declarations.ts');
  const { modules, root } = tree;
  const drafts = [...shadows, helpersDraftWith(root, HELPER_NAMES)];
  const texts = new Map(drafts.map(({ newPath, after }) => [newPath, after]));
  const globals = modules.survey.files.filter((file) => isDeclarationPath(file) && modules.isLibrary(file));
  const files = [...new Set([...globals, ...modules.checkedByTypeScript, ...texts.keys()])];
  const emitter = new DeclarationEmitter({ ...tree, files, overlay: new Map([...tree.overlay, ...texts]) }, tree.cache);
  return (file) =>
    isDeclarationPath(file) ? { text: texts.get(file) ?? modules.textOf(file), problems: [] } : emitter.emit(file);
}

function declareForTypeScript(tree: MixedTree, shadows: Shadows, emit: (file: string) => Emitted): Border {
  const { modules } = tree;
  const drafts = new Map(shadows.drafts.map((draft) => [draft.path, draft]));
  const border: Border = { files: new Map(), diagnostics: [] };
  const declare = (module: Module): Module[] => {
    const [file, source] = [typeScriptDeclarationPath(module), modules.flowFileOf(module)!];
    const draft = drafts.get(source);
    const { text, problems } = draft ? emit(draft.newPath) : { text: UNTYPED, problems: [] };
    const failure = shadows.failures.find((other) => other.file === source);
    const warning = { code: 'declaration-untyped', severity: 'warning', file: source, line: 1, column: 1 } as const;
    if (failure) {
      const message = `TypeScript sees this module as \`any\`, since it does not convert: ${failure.message}`;
      border.diagnostics.push({ ...failure, ...warning, line: failure.line, column: failure.column, message });
    }
    border.diagnostics.push(...problems.map((problem) => ({ ...warning, message: `in ${file}: ${problem}` })));
    border.files.set(file, `${generatedHeader(source)}${UNCHECKED}\n${tidied(text)}`);
    return modules.importsOf(file, text);
  };
  reachedByTypeScript(modules, declare);
  return border;
}

/** Generates the declarations that are imported across the border, and those that these import. */
export async function planBorder(
  given: MixedTree,
  converted: Shadows,
  repair: RepairShadows,
  options: ForFlowOptions,
): Promise<Border> {
  const wanted = seenByFlow(given.modules, options);
  if (wanted.size + converted.drafts.length + converted.failures.length === 0)
    return { files: new Map(), diagnostics: [] };
  // What was generated earlier must have no say in what is generated now.
  const hidden = given.modules.survey.generated.map((file): [string, null] => [file, null]);
  const tree = { ...given, overlay: new Map([...hidden, ...given.overlay]) };
  const shadows = { ...converted, drafts: await repair(tree, converted.drafts) };
  const emit = await emitterOf(tree, shadows.drafts);
  const parts = [declareForTypeScript(tree, shadows, emit), declareForFlow(tree.modules, wanted, emit, options)];
  return {
    files: new Map(parts.flatMap(({ files }) => [...files])),
    diagnostics: parts.flatMap(({ diagnostics }) => diagnostics),
  };
}
