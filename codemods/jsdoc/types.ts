// The statements that declare, import and export types.
import { lineBreakOf } from '../../project/lines.ts';
import { inlineComment, type Tag } from './comments.ts';
import { Lowering } from './lowering.ts';
import { withExport, type Node } from './tree.ts';

function typedef(node: Node, type: string, lowering: Lowering): void {
  const statement = withExport(node);
  // No comment can stand inside another, so those in the type become its description.
  const description = lowering
    .commentsIn(node)
    .flatMap(({ value }) => value.split('\n').map((line) => line.replace(/^[\s*]+/, '')));
  const tags = [...lowering.templateTags(node), { tag: 'typedef', type, name: String(node.id!.name) }];
  lowering.replace(statement, lowering.writer.block(statement.start, tags, description.filter(Boolean)));
}

export const lowerAlias = (node: Node, lowering: Lowering): void =>
  typedef(node, lowering.typeText(node.typeAnnotation!), lowering);

export const lowerInterface = (node: Node, lowering: Lowering): void =>
  typedef(node, [...node.extends, node.body].map((part) => lowering.typeText(part)).join(' & '), lowering);

/** Takes the types out of a list of specifiers, and puts `tags` above the statement. */
function removeTypes(node: Node, types: readonly Node[], tags: readonly Tag[], lowering: Lowering): void {
  for (const type of types) {
    const next = node.specifiers[node.specifiers.indexOf(type) + 1];
    const comma = /^\s*,?/.exec(lowering.text.slice(type.end))![0];
    lowering.replace(
      { start: type.start, end: next?.start ?? type.end + (comma.endsWith(',') ? comma.length : 0) },
      '',
    );
  }
  if (tags.length > 0)
    lowering.insert(node.start, lowering.writer.block(node.start, tags) + lineBreakOf(lowering.text));
}

export function lowerImport(node: Node, lowering: Lowering): void {
  const tagOf = (names: string): Tag => ({ tag: 'import', name: `${names} from ${node.source!.raw}` });
  if (node.importKind === 'type') {
    const clause = lowering.typeText({ start: node.start, end: node.source!.start });
    return lowering.replace(node, inlineComment([tagOf(clause.replace(/^import\s+type\s*|\s*from\s*$/g, ''))]));
  }
  const types = node.specifiers.filter(({ importKind }) => importKind === 'type');
  const names = types.map((type) => lowering.typeText(type).replace(/^type\s+/, ''));
  removeTypes(node, types, types.length > 0 ? [tagOf(`{ ${names.join(', ')} }`)] : [], lowering);
}

/** A `@typedef` is exported as it is. */
export function lowerExport(node: Node, lowering: Lowering): void {
  if (node.declaration) return;
  const types = node.specifiers.filter(({ exportKind }) => exportKind === 'type' || node.exportKind === 'type');
  const tags = types.flatMap(({ local, exported }): Tag[] => {
    const type = node.source ? `import(${node.source.raw}).${local.name}` : String(local.name);
    return type === exported.name ? [] : [{ tag: 'typedef', type, name: String(exported.name) }];
  });
  if (node.exportKind !== 'type') return removeTypes(node, types, tags, lowering);
  lowering.replace(node, tags.length > 0 ? lowering.writer.block(node.start, tags) : '');
}
