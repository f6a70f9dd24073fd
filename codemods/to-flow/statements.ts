// The statements of a generated .js.flow file.
import { groupBy } from '../../support/group-by.ts';
import { listIn, type Node } from '../convert/syntax/node.ts';
import { findAll, parseFlow } from '../convert/syntax/tree.ts';
import { quoted } from './context.ts';
import type { Export, Import } from './module.ts';

const isTypeText = (text: string): boolean => /^(type|interface) /.test(text);

export const declaresOnlyType = (text: string): boolean => isTypeText(text) || text.startsWith('opaque ');

export function statementText(text: string, isExported: boolean): string {
  if (isTypeText(text) || text.startsWith('enum ')) return isExported ? `export ${text}` : text;
  return `declare ${isExported ? 'export ' : ''}${text}`;
}

export const treeOf = (texts: readonly string[]): Node[] =>
  listIn(parseFlow(texts.map((text) => statementText(text, false)).join('\n'), { isAmbient: true }));

const rootOf = (name: Node): string => name.name ?? rootOf(name.qualification ?? name.object ?? name.id);

/** The names that declarations refer to, each with whether it is needed as a value. */
export function namesUsedBy(statements: readonly Node[]): [name: string, isValue: boolean][] {
  const identifiersIn = (test: Node): Node[] => findAll(test, ({ type }) => type === 'Identifier');
  const nodes = statements.flatMap((statement) => findAll(statement, () => true));
  return nodes.flatMap((node): [string, boolean][] => {
    if (node.type === 'TypeofTypeAnnotation') return [[rootOf(node.argument), true]];
    if (node.type === 'DeclareClass') return node.extends.map((base: Node) => [rootOf(base.id), true]);
    if (node.type === 'DeclaredPredicate') return identifiersIn(node.value).map(({ name }) => [name, true]);
    const isReference = /^(GenericTypeAnnotation|InterfaceExtends|ClassImplements)$/.test(node.type);
    return isReference ? [[rootOf(node.id), node.id.type !== 'Identifier']] : [];
  });
}

const renamed = (from: string, to: string): string => (from === to ? to : `${from} as ${to}`);

export function importLines(imports: ReadonlyMap<string, Import>): string[] {
  const isNamed = ({ imported }: Import): boolean => !['*', '=', 'default'].includes(imported);
  const groups = groupBy([...imports], ([local, one]) => (isNamed(one) ? `${one.kind} ${one.source}` : local));
  return [...groups.values()].map((group) => {
    const [[local, first]] = group;
    const source = quoted(first.source);
    if (first.imported === '=') return `const ${local} = require(${source});`;
    const whole = first.imported === '*' ? `* as ${local}` : local;
    const names = isNamed(first) ? `{ ${group.map(([name, one]) => renamed(one.imported, name)).join(', ')} }` : whole;
    return `import ${first.kind === 'value' ? '' : `${first.kind} `}${names} from ${source};`;
  });
}

export function exportLines(exports: readonly Export[]): string[] {
  const isListed = ({ local, exported, source }: Export): boolean =>
    local !== '*' && (exported !== 'default' || source !== undefined);
  const groups = groupBy(exports, (one) => (isListed(one) ? `${one.isType} ${one.source}` : one));
  return [...groups.values()].map((group) => {
    const [{ local, exported, source, isType }] = group;
    const from = source === undefined ? '' : ` from ${quoted(source)}`;
    if (local === '*') return `export ${exported === '*' ? '*' : `* as ${exported}`}${from};`;
    if (!isListed(group[0])) return `export default ${local};`;
    const list = group.map((one) => renamed(one.local, one.exported)).join(', ');
    return `export ${isType ? 'type ' : ''}{ ${list} }${from};`;
  });
}
