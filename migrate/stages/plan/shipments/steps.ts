// Where the project's builds write Flow types, and what they compile to where.
import path from 'node:path';
import { flowCopiesInCode, flowCopiesInLine } from '../../../../codemods/configs/publishing/flow-copies.ts';
import type { Target } from '../../../../codemods/configs/setup.ts';
import { ConfigFile } from '../../../../codemods/configs/syntax/config-file.ts';
import { linesIn } from '../../../../codemods/configs/tools/commands.ts';
import { isRelative, specifiersIn } from '../../../../project/imports.ts';
import { isJavaScript } from '../../../../project/paths.ts';
import { flagValues } from '../../../../project/shell.ts';
import type { Toolchain } from '../../../../toolchain/toolchain.ts';
import type { Survey } from '../survey.ts';

export interface FlowStep {
  holder: string;
  /** The text in which to look for the folders that it is about. */
  text: string;
  isMirror: boolean;
}

/** A folder that is compiled file by file. Paths are relative to the root. */
export interface Compiled {
  from: string;
  to: string;
  copiesOthers: boolean;
}

export const BUILD_TOOLS = /^(script|program|gulp|rollup|webpack|vite|other)$/;
const SHIPPING_MODULE = /^(flow-copy-source|rollup-plugin-flow-entry|flow-copy-source-webpack-plugin)$/;

const inLine = (holder: string, line: string): FlowStep[] =>
  flowCopiesInLine(line).map(({ start, end, isMirror }) => ({ holder, text: line.slice(start, end), isMirror }));

function inTarget(target: Target, text: string): FlowStep[] {
  const holder = target.file;
  const isRelevant = target.tool === 'manifest' || BUILD_TOOLS.test(target.tool);
  const file = isRelevant && /\.flow\b|flow-(copy|files|entry)/.test(text) ? ConfigFile.parse(holder, text) : undefined;
  if (!file) return [];
  const ofLines = linesIn(file, target).flatMap(({ value }) => inLine(holder, value));
  if (!isJavaScript(holder) || ofLines.length > 0) return ofLines;
  const modules = specifiersIn(text).filter((name) => SHIPPING_MODULE.test(name));
  const steps = [...flowCopiesInCode(file), ...modules.map((name) => ({ isMirror: name.includes('copy') }))];
  return steps.map(({ isMirror }) => ({ holder, text, isMirror }));
}

/** A `.js.flow` file that only passes on what the sources export. It is committed, and stands beside a built file. */
export function isFlowStub(file: string, survey: Survey): boolean {
  if (!file.endsWith('.js.flow') || /(^|\/)src\//.test(file)) return false;
  const code = (survey.read(file)?.text ?? '').replace(/\/\/.*|\/\*[^]*?\*\//g, '');
  const passedOn = specifiersIn(code).filter((specifier) => isRelative(specifier) && /\/src(\/|$)/.test(specifier));
  return passedOn.length > 0 && !/\b(declare|function|class|const|interface)\b|\btype \w+.*=/.test(code);
}

export function flowSteps(survey: Survey, { shellScripts }: Toolchain, targets: readonly Target[]): FlowStep[] {
  const textOf = (file: string): string => survey.read(file)?.text ?? '';
  return [
    ...targets.filter(({ section }) => !section).flatMap((target) => inTarget(target, textOf(target.file))),
    ...[...shellScripts.keys()].flatMap((file) => inLine(file, textOf(file))),
    ...survey.files.filter((file) => isFlowStub(file, survey)).map((holder) => ({ holder, text: '', isMirror: false })),
  ];
}

export function compiledFolders({ commands }: Toolchain, survey: Survey): Compiled[] {
  return commands.flatMap((command) => {
    const placeOf = ({ text }: { text: string }): string => path.posix.join(command.folder, text).replace(/\/$/, '');
    const [output] = /^(babel|flow-remove-types)$/.test(command.program)
      ? flagValues(command, ['-d', '--out-dir'])
      : [];
    const inputs = command.args.filter(({ end }) => end !== output?.end).map(placeOf);
    const ofGlob = (place: string): string => place.replace(/\/[^/]*\*[^/]*$/, '');
    const from = [...inputs, ...inputs.map(ofGlob)].find((place) =>
      survey.files.some((file) => file.startsWith(`${place}/`)),
    );
    const words = command.args.map(({ text }) => text);
    const copiesOthers = words.some((word) => /^(--copy-files|-D)$/.test(word)) && !words.includes('--no-copy-ignored');
    return output && from ? { from, to: placeOf(output), copiesOthers } : [];
  });
}
