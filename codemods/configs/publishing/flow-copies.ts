// The steps by which a build gives a package's users Flow types.
import { commandsOf, nestedLine, type Command } from '../../../project/shell.ts';
import type { ConfigFile } from '../syntax/config-file.ts';
import { ancestorsOf, findAll, textsIn, isCode, type ConfigNode, type Span } from '../syntax/tree.ts';

/**
 * A `mirror` copies each source to a `.flow` name. Any other step names its files, copies `.js.flow` files as they are,
 * or writes a stub that re-exports the sources.
 */
export interface FlowCopy extends Span {
  isMirror: boolean;
}

const FLOW_NAME = /\.flow\b(?![-/])/;
const MIRRORING_PROGRAM = /^(flow-copy-source|gen-flow-files)$/;
const WRITING_PROGRAM = /^(cp|cpx|cpy|ncp|copy|copyfiles|rsync|shx|cat|echo|printf|ln|mv|tee|node)$/;
const LOOP = /(?:\b(?:find|ls)\b[^;&\n]*\|\s*while\b|\bfor \w+ in\b)[^]*?\bdone\b/;
const FIND = /\bfind\b[^&\n]*?(?:(?:\\;|';'|\+)(?=\s*($|&&|;))|\| *xargs[^&\n]*)/m;
const ITERATION = new RegExp(`${LOOP.source}|${FIND.source}`, 'gm');
const COMPILES = /\b(babel|rollup|webpack|flow-remove-types)\b/;
const COPY_IN_LOOP = /\b(cp|cat)\b[^;&\n]*\.flow\b[^;&\n]*/;
const SOURCE_GLOB = /\*[^/]*\.(jsx?|\{[^}]*\})$/;
const STUB = /export \* from|export \{[^}]*\} from|module\.exports = require/;

function copyOf(command: Command): FlowCopy[] {
  const { program, args, start, end } = command;
  const words = args.map(({ text }) => text);
  if (MIRRORING_PROGRAM.test(program) || (program === 'flow' && words[0] === 'gen-flow-files'))
    return words.some((word) => /^(-w|--watch)$/.test(word)) ? [] : [{ start, end, isMirror: true }];
  const writesFlow = WRITING_PROGRAM.test(program) && words.some((word) => FLOW_NAME.test(word));
  return writesFlow ? [{ start, end, isMirror: words.some((word) => SOURCE_GLOB.test(word)) }] : [];
}

/** A loop may as well go over the built files, and give each the same stub or the same source. */
function copiesEachSource(loop: string): boolean {
  const writesOneStub = STUB.test(loop) && !/(from |require\()\\?['"][^'"]*\$/.test(loop);
  const copiesOneFile = /\b(cp|cat) +[\w./-]+\.(jsx?|flow)\s/.test(loop);
  return !writesOneStub && !copiesOneFile && !/\*\.js\.flow\b/.test(loop);
}

/** In a command line or a shell script. Of a loop that also compiles, only the command that copies counts. */
export function flowCopiesInLine(line: string): FlowCopy[] {
  const loops = [...line.matchAll(ITERATION)].filter(([loop]) => FLOW_NAME.test(loop));
  const inLoops = loops.flatMap(({ 0: loop, index }): FlowCopy[] => {
    const part = COMPILES.test(loop) ? COPY_IN_LOOP.exec(loop) : { 0: loop, index: 0 };
    const start = index + (part?.index ?? 0);
    return part ? [{ start, end: start + part[0].length, isMirror: copiesEachSource(loop) }] : [];
  });
  const isInLoop = ({ start }: Span): boolean =>
    loops.some(({ 0: loop, index }) => index <= start && start < index + loop.length);
  const others = commandsOf(line)
    .filter((command) => !isInLoop(command))
    .flatMap((command) => {
      const own = copyOf(command);
      const nested = own.length > 0 ? [] : command.args.flatMap((word) => nestedLine(line, word) ?? []);
      const shifted = nested.flatMap(({ text, start }) =>
        flowCopiesInLine(text).map((copy) => ({ ...copy, start: start + copy.start, end: start + copy.end })),
      );
      return [...own, ...shifted];
    });
  return [...inLoops, ...others].toSorted((a, b) => a.start - b.start);
}

/** The words of a step that may be paths, up to their first wildcard or variable. */
export const placesIn = (text: string): string[] => text.match(/[\w.-]+(\/[\w.-]+)*/g) ?? [];

/** A step in a build script: the statement, or the object of options, that holds a name ending in `.flow`. */
export interface FlowCopyInCode extends FlowCopy {
  node: ConfigNode;
}

function stepAround(name: ConfigNode): ConfigNode | undefined {
  const outer = ancestorsOf(name);
  const statement = outer.find((node) => isCode(node, /Statement$|^VariableDeclaration$/));
  const namesSource = (node: ConfigNode): boolean => textsIn(node).some(({ value }) => /\.jsx?$/.test(value));
  const options = outer.find((node) => node.kind === 'object' || node === statement);
  return options && namesSource(options) ? options : statement;
}

/** The statements that use a variable which holds such a name are part of the step. */
function withUses(step: ConfigNode, file: ConfigFile): ConfigNode[] {
  const binding = file.tree.bindings.find(({ statement }) => statement?.start === step.start);
  const uses = findAll(file.scope, 'name').filter((node) => binding && file.bindingOf(node) === binding);
  return uses.length > 0 && !isCode(binding?.value, /Function/) ? uses.flatMap((use) => stepAround(use) ?? []) : [step];
}

export function flowCopiesInCode(file: ConfigFile): FlowCopyInCode[] {
  const strings = [...file.all('text'), ...file.all('code').filter(({ type }) => type === 'TemplateLiteral')];
  const names = strings.filter((node) => /\.flow\b['"`\s]/.test(file.slice(node)) && !/^['"`]!/.test(file.slice(node)));
  const steps = new Set(names.flatMap((name) => stepAround(name) ?? []).flatMap((step) => withUses(step, file)));
  return [...steps].map((node) => {
    const parts = [node, ...findAll(node, 'name').map((name) => file.resolve(name))];
    const texts = parts.flatMap(textsIn).map(({ value }) => value);
    const isStub = texts.some((text) => STUB.test(text) && /['"]\.[^'"]*['"]/.test(text));
    const namesItsFiles = texts.some((text) => /^[^*]*\w\.jsx?$|\w\.js\.flow\b|\*\.js\.flow\b/.test(text));
    const iterates = ancestorsOf(node).some((outer) => isCode(outer, /^For|Function/));
    const isMirror = texts.some((text) => SOURCE_GLOB.test(text)) || (iterates && !isStub && !namesItsFiles);
    return { start: node.start, end: node.end, node, isMirror };
  });
}

/** The commands of a line, where each step that copies all sources as Flow counts as one call of flow-copy-source. */
export function withMirrorsAsOne(line: string): Command[] {
  const mirrors = flowCopiesInLine(line).filter(({ isMirror }) => isMirror);
  const commands = commandsOf(line);
  const isWithin = ({ programWord }: Command, { start, end }: Span): boolean =>
    start <= programWord.start && programWord.start < end;
  const loops = mirrors.filter((mirror) => commands.some((command) => isWithin(command, mirror)));
  const asOne = loops.map(({ start, end }): Command => {
    const program = 'flow-copy-source';
    return { program, programWord: { text: program, start, end }, args: [], start, end };
  });
  const others = commands.filter((command) => !loops.some((loop) => isWithin(command, loop)));
  return [...others, ...asOne].toSorted((a, b) => a.start - b.start);
}
