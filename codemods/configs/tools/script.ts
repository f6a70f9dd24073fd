// Code that builds or tests the project: hand-written build scripts, gulpfiles and Jest's helper modules.
import { isPathJoin } from '../references/spelled-path.ts';
import type { Step } from '../setup.ts';
import type { ConfigFile } from '../syntax/config-file.ts';
import { ancestorsOf, findAll, isCode, type CallNode, type ConfigNode, type NodeOf } from '../syntax/tree.ts';

const WRITES = /^(write|output|copy)File(Sync)?$/;

/** Adds an import below the file's own, in the module syntax that it uses. */
export function addImport(file: ConfigFile, names: string, module: string): void {
  const statements = file.tree.top.children;
  const isImport = (node: ConfigNode): boolean => isCode(node, /^ImportDeclaration$/);
  const isRequire = (node: ConfigNode): boolean =>
    /^(const|var|let)\b[^=]*= *require\(|^['"]use /.test(file.slice(node));
  const isModule = statements.some((node) => isImport(node) || isCode(node, /^ExportDefaultDeclaration$/));
  const last = statements.findLast(isModule ? isImport : isRequire);
  const semicolon = /;\s*$/m.test(file.text) ? ';' : '';
  const name = file.print(module);
  const statement = (isModule ? `import ${names} from ${name}` : `const ${names} = require(${name})`) + semicolon;
  if (last) file.insert(last.end, file.style.lineBreak + statement);
  else file.insert(statements[0].start, statement + file.style.lineBreak.repeat(2));
}

const writesIn = (file: ConfigFile): CallNode[] =>
  file.all('call').filter(({ name, args }) => WRITES.test(name) && args.length > 1);

/** The calls of a helper that takes a path and then what Babel made. */
function savesIn(file: ConfigFile): CallNode[] {
  const functions = file.all('code').filter(({ type }) => type === 'FunctionDeclaration');
  const valuesOf = (name: NodeOf<'name'>): ConfigNode[] => [
    file.resolve(name),
    ...functions.filter((declared) =>
      new RegExp(`^(async )?function ${name.name.replaceAll('$', '\\$')}\\b`).test(file.slice(declared)),
    ),
  ];
  // Through the variables and the functions of this file.
  const isCompiled = (node: ConfigNode): boolean => {
    const parts = new Set([node]);
    for (const part of parts) for (const value of findAll(part, 'name').flatMap(valuesOf)) parts.add(value);
    return [...parts].some((part) => /\btransform\w*\(/.test(file.slice(part)));
  };
  const isPath = (node: ConfigNode): boolean =>
    isPathJoin(node) || isCode(node, /^TemplateLiteral$/) || isCode(node, /^BinaryExpression$/);
  return file
    .all('call')
    .filter(
      ({ name, args }) =>
        !WRITES.test(name) && name !== 'log' && args.length > 1 && isPath(file.resolve(args[0])) && isCompiled(args[1]),
    );
}

const destinationOf = ({ name, args }: CallNode): ConfigNode => args[name.startsWith('copy') ? 1 : 0];

/** What is written under a source's name must still end in `.js`. */
export const keepOutputExtensions: Step = (file) => {
  const isInLoop = (node: ConfigNode): boolean =>
    ancestorsOf(node).some((outer) => outer.kind === 'code' && /^For|Function/.test(outer.type));
  const paths = [...writesIn(file), ...savesIn(file)].flatMap((call) => {
    if (call.name.startsWith('copy') || !isInLoop(call)) return [];
    let destination = destinationOf(call);
    while (destination.kind === 'call' && destination.name === 'replace') [destination] = destination.callee.children;
    const value = file.resolve(destination);
    const namesItsExtension = /\.\w+['"`]\)?$/.test(file.slice(value));
    return namesItsExtension || findAll(value, 'name').length === 0 ? [] : value;
  });
  for (const value of new Set(paths)) {
    const subject = isCode(value, /^BinaryExpression$/) ? `(${file.slice(value)})` : file.slice(value);
    file.replace(value, `${subject}.replace(/(?<!\\.d)\\.tsx?$/, ${file.print('.js')})`);
  }
};

/** Removes the variables and imports that were used in `original` and that the edits have left unused. */
export const dropUnused =
  (original: ConfigFile): Step =>
  (file) => {
    const isUsedIn = (text: ConfigFile, name: string): boolean =>
      findAll(text.tree.top, 'name').some((node) => node.name === name);
    for (const { name, statement } of file.tree.bindings) {
      if (statement && isUsedIn(original, name) && !isUsedIn(file, name)) file.removeStatement(statement);
    }
  };
