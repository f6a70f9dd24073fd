// create-react-app refuses a `declare` field, and sets a plain one to undefined. Merged declarations leave no code.
import { parseSync, Visitor, type Class, type Comment, type PropertyDefinition } from 'oxc-parser';
import { indentAt, lineBreakOf } from '../../../project/lines.ts';
import { withSpacing } from '../../repair/suppress/placement.ts';
import type { TextChange } from '../syntax/layout.ts';
import type { Span } from '../syntax/tree.ts';

/** A class, with the statement that declares it. */
interface Holder {
  node: Class;
  statement: Span;
  exported: '' | 'export ' | 'export default ';
}

/** A field with the comments that stand above it, and the one that ends its line. */
function withComments({ start, end }: Span, text: string, comments: readonly Comment[]): Span {
  const opensLine = (offset: number): boolean => /(^|\n)[ \t]*$/.test(text.slice(Math.max(0, offset - 200), offset));
  const above = comments.findLast((comment) => comment.end <= start);
  if (above && opensLine(above.start) && /^[ \t]*\r?\n[ \t]*$/.test(text.slice(above.end, start)))
    return withComments({ start: above.start, end }, text, comments);
  const beside = comments.find((comment) => comment.start >= end);
  return { start, end: beside && /^[ \t]*$/.test(text.slice(end, beside.start)) ? beside.end : end };
}

function mergedIn({ node, statement, exported }: Holder, text: string, comments: readonly Comment[]): TextChange[] {
  const declared = node.body.body.filter(
    (member): member is PropertyDefinition => member.type === 'PropertyDefinition' && member.declare === true,
  );
  const canMerge = (field: PropertyDefinition): boolean =>
    node.type === 'ClassDeclaration' &&
    node.id !== null &&
    (!field.static || (exported !== 'export default ' && field.key.type === 'Identifier' && !field.computed));
  const [indent, lineBreak] = [indentAt(text, statement.start), lineBreakOf(text)];
  const member = (field: PropertyDefinition): string => {
    const { start, end } = withComments(field, text, comments);
    const modifiers = text
      .slice(field.start, field.key.start)
      .replace(/\b(declare|static|private|protected|public|override) +/g, '');
    const variable = field.readonly ? 'const ' : 'let ';
    const head = field.static ? variable : modifiers;
    return indentAt(text, field.start) + text.slice(start, field.start) + head + text.slice(field.key.start, end);
  };
  const block = (head: string, isStatic: boolean): string[] => {
    const members = declared.filter((field) => canMerge(field) && field.static === isStatic).map(member);
    return members.length > 0 ? [[`${indent}${exported}${head} {`, ...members, `${indent}}`].join(lineBreak)] : [];
  };
  const parameters = node.typeParameters ? text.slice(node.typeParameters.start, node.typeParameters.end) : '';
  const blocks = [
    ...block(`interface ${node.id?.name}${parameters}`, false),
    ...block(`declare namespace ${node.id?.name}`, true),
  ];
  const taken = declared.map((field): TextChange => {
    // As a real field it would overwrite what a base class has set.
    if (!canMerge(field))
      return {
        start: field.start,
        end: field.end,
        text: `/* ${text.slice(field.start, field.end).replaceAll('*/', '* /')} */`,
      };
    const span = withComments(field, text, comments);
    const [start, end] = withSpacing(text, span.start, span.end);
    return { start, end, text: '' };
  });
  const added = blocks.map((merged) => ({
    start: statement.end,
    end: statement.end,
    text: lineBreak.repeat(2) + merged,
  }));
  return [...taken, ...added];
}

/** Moves each class's `declare` fields into an interface of its name, and the static ones into a namespace. */
export function mergeDeclaredFields(file: string, text: string): TextChange[] {
  if (!text.includes('declare ')) return [];
  const { program, comments } = parseSync(file, text);
  const holders = new Map<Class, Holder>();
  const add = (node: Class, statement: Span = node, exported: Holder['exported'] = ''): void => {
    if (!holders.has(node) && !node.declare) holders.set(node, { node, statement, exported });
  };
  new Visitor({
    ExportNamedDeclaration(node) {
      if (node.declaration?.type === 'ClassDeclaration') add(node.declaration, node, 'export ');
    },
    ExportDefaultDeclaration(node) {
      if (node.declaration.type === 'ClassDeclaration') add(node.declaration, node, 'export default ');
    },
    ClassDeclaration: (node) => add(node),
    ClassExpression: (node) => add(node),
  }).visit(program);
  return [...holders.values()].flatMap((holder) => mergedIn(holder, text, comments));
}
