// The declaration file that types one built entry point, as the loader of its format sees it.
import path from 'node:path';
import { parseSync } from 'oxc-parser';

/** What a source exports. */
export interface Exports {
  isAssigned: boolean;
  hasDefault: boolean;
  /** Whether it has no other value, so that a bundler may make the default all of `module.exports`. */
  isOnlyDefault: boolean;
  /** The types beside it, each with its parameters. Unset if some cannot be passed on from a namespace. */
  types: { name: string; parameters: string; names: string }[] | undefined;
}

export function exportsOf(file: string, text: string): Exports {
  const { program, module } = parseSync(file, text);
  const entries = module.staticExports.flatMap((statement) => statement.entries);
  const isDefault = ({ exportName }: (typeof entries)[number]): boolean =>
    exportName.kind === 'Default' || exportName.name === 'default';
  const others = entries.filter((entry) => !isDefault(entry));
  const types = program.body.flatMap((statement) => {
    const declared = statement.type === 'ExportNamedDeclaration' ? statement.declaration : undefined;
    if (declared?.type !== 'TSTypeAliasDeclaration' && declared?.type !== 'TSInterfaceDeclaration') return [];
    const { id, typeParameters: list } = declared;
    const names = list ? `<${list.params.map(({ name }) => name.name).join(', ')}>` : '';
    return { name: id.name, parameters: list ? text.slice(list.start, list.end) : '', names };
  });
  const isClass = /^export default class\b/m.test(text);
  return {
    isAssigned: program.body.some(({ type }) => type === 'TSExportAssignment'),
    hasDefault: entries.some(isDefault),
    isOnlyDefault: entries.some(isDefault) && others.every(({ isType }) => isType),
    types: others.length === 0 || (types.length === others.length && !isClass) ? types : undefined,
  };
}

const importOf = (source: string): string => `./${path.posix.basename(source).replace(/\.\w+$/, '.js')}`;

/** For an ES module, where tsc writes the declarations of a CommonJS one. */
export function asEsModule(source: string, { isAssigned, hasDefault }: Exports): string {
  const from = importOf(source);
  const lines = [
    "// The types of the package's ES build.",
    ...(isAssigned || hasDefault ? [`import types = require('${from}');`] : []),
    ...(isAssigned ? ['export default types;'] : [`export * from '${from}';`]),
    ...(hasDefault ? ['export default types.default;'] : []),
  ];
  return `${lines.join('\n')}\n`;
}

/** For a CommonJS build whose `module.exports` is the source's default export. */
export function asAssignedDefault(source: string, { types = [] }: Exports): string {
  const aliases = types.map(({ name, parameters, names }) => `  type ${name}${parameters} = types.${name}${names};`);
  const withTypes = ['declare const main: typeof types.default;', 'declare namespace main {', ...aliases, '}'];
  const lines = [
    "// The types of the package's CommonJS build, which assigns the default export to `module.exports`.",
    `import types = require('${importOf(source)}');`,
    ...(types.length > 0 ? [...withTypes, 'export = main;'] : ['export = types.default;']),
  ];
  return `${lines.join('\n')}\n`;
}
