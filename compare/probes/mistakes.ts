import { bare, isCall, isMember, outline, walk, type Node } from './syntax.ts';

export const KINDS = [
  'wrong-argument',
  'missing-argument',
  'swapped-arguments',
  'misspelt-member',
  'null-value',
  'wrong-return',
  'dropped-null-check',
  'unhandled-member',
] as const;
export type Kind = (typeof KINDS)[number];

export interface Replacement {
  start: number;
  end: number;
  text: string;
}

/** A mistake that could be planted in one text. */
export interface Mistake {
  kind: Kind;
  description: string;
  /** Equal for the same mistake at the same code in the other language. */
  key: string;
  replacements: Replacement[];
  /** The function that is handed the mistake. */
  callee?: Node;
}

const replace = ({ range: [start, end] }: Node, text: string): Replacement => ({ start, end, text });
const mistake = (kind: Kind, description: string, at: Node, replacements: Replacement[]): Mistake => ({
  kind,
  description,
  key: `${description} ${outline(at)}`,
  replacements,
});

/** Whether TypeScript is told a value's type, and does not check it first with `satisfies`. */
function isUnderCast(node: Node): boolean {
  if (node === bare(node) || node.type === 'TSSatisfiesExpression') return false;
  const isCast = node.type === 'TSAsExpression' && node.typeAnnotation.typeName?.name !== 'const';
  return (isCast && node.expression.type !== 'TSSatisfiesExpression') || isUnderCast(node.expression);
}

/**
 * Casts and assertions stay around the planted value: what they hide is safety lost. A cast refuses only a value that
 * has nothing in common with its type, so under one the value is made as wide as the mistakes that it lets through.
 */
const hidden = (wrapped: Node, text: string): string => (isUnderCast(wrapped) ? `(${text} as unknown)` : text);

function wrongValues(kind: Kind, wrapped: Node, role: string): Mistake[] {
  const value = bare(wrapped);
  if (value.type === 'SpreadElement' || value.type === 'JSXEmptyExpression') return [];
  const isText = typeof value.value === 'string' || value.type === 'TemplateLiteral';
  const wrong =
    kind === 'null-value'
      ? [outline(value) !== 'null' && 'null']
      : [!isText && "'wrong'", typeof value.value !== 'number' && '42'];
  return wrong.flatMap((text) =>
    text ? [mistake(kind, `${text} as ${role}`, value, [replace(value, hidden(wrapped, text))])] : [],
  );
}

/** Where the text after the next `,` or `(` starts. */
function pastSeparator(text: string, offset: number): number {
  const tokens = /\/\/.*|\/\*[^]*?\*\/|([,(])/g;
  tokens.lastIndex = offset;
  while (!tokens.exec(text)![1]);
  return tokens.lastIndex;
}

function inCall(call: Node, text: string): Mistake[] {
  const name = outline(call.callee);
  const values: Node[] = call.arguments.map(bare);
  if (name === 'require' || values.length === 0 || values.some(({ type }) => type === 'SpreadElement')) return [];
  const found = (call.arguments as Node[]).flatMap((value, index) =>
    (['wrong-argument', 'null-value'] as const).flatMap((kind) =>
      wrongValues(kind, value, `argument ${index + 1} of ${name}`),
    ),
  );
  const start = pastSeparator(text, (call.arguments.at(-2) ?? call.typeArguments ?? call.callee).range[1]);
  found.push(
    mistake('missing-argument', `no argument ${values.length} for ${name}`, values.at(-1)!, [
      { start, end: call.range[1] - 1, text: '' },
    ]),
  );
  for (let index = 1; index < values.length; index++) {
    const [left, right] = [values[index - 1], values[index]];
    const [leftText, rightText] = [text.slice(...left.range), text.slice(...right.range)];
    // Moving lines would take them from under their suppressions.
    if (leftText === rightText || /[\r\n]/.test(leftText + rightText)) continue;
    const moved = (node: Node, code: string): string =>
      /^(Identifier|Literal|\w*(Member|Call|This)Expression)$/.test(node.type) ? code : `(${code})`;
    found.push(
      mistake('swapped-arguments', `arguments ${index} and ${index + 1} of ${name} swapped`, left, [
        replace(left, hidden(call.arguments[index - 1], moved(right, rightText))),
        replace(right, hidden(call.arguments[index], moved(left, leftText))),
      ]),
    );
  }
  return found.map((one) => ({ ...one, callee: bare(call.callee) }));
}

function inMember(member: Node): Mistake[] {
  const { name } = member.property;
  const misspelt = name + name.at(-1);
  return [mistake('misspelt-member', `${misspelt} for ${name}`, member, [replace(member.property, misspelt)])];
}

const inReturn = (value: Node): Mistake[] =>
  (['wrong-return', 'null-value'] as const).flatMap((kind) => wrongValues(kind, value, 'the value returned'));

const isNothing = (node: Node): boolean => /^(null|undefined)$/.test(outline(node));

/** Each test for null in a condition gives way to one that tells the checkers nothing. */
function inCondition(wrapped: Node): Mistake[] {
  const test = bare(wrapped);
  if (test.type === 'LogicalExpression') return [test.left, test.right].flatMap(inCondition);
  if (test.type === 'UnaryExpression' && test.operator === '!') return inCondition(test.argument);
  const isComparison = test.type === 'BinaryExpression' && /^[=!]==?$/.test(test.operator) && isNothing(test.right);
  const subject = bare(isComparison ? test.left : test);
  if (subject.type !== 'Identifier' && !isMember(subject)) return [];
  return [
    mistake('dropped-null-check', `no check that ${outline(subject)} is there`, subject, [
      replace(test, '(Math.random() < 1)'),
    ]),
  ];
}

/**
 * To a `switch`, a member that its union gains is a member without a `case`. Taking a case out keeps the probe local.
 */
function inSwitch({ discriminant, cases }: Node): Mistake[] {
  return (cases as Node[]).flatMap((clause, index) => {
    const standsAlone = clause.test && clause.consequent.length > 0 && cases[index - 1]?.consequent.length !== 0;
    if (!standsAlone) return [];
    return mistake(
      'unhandled-member',
      `no case for ${outline(clause.test)} of ${outline(discriminant)}`,
      discriminant,
      [replace(clause, '')],
    );
  });
}

function mistakesAt(node: Node, text: string, parent?: Node): Mistake[] {
  if (node.type === 'IfStatement' || node.type === 'ConditionalExpression') return inCondition(node.test);
  if (node.type === 'SwitchStatement') return inSwitch(node);
  if (isCall(node)) return inCall(node, text);
  if (isMember(node)) return outline(node) === 'module.exports' ? [] : inMember(node);
  if (node.type === 'ReturnStatement' && node.argument) return inReturn(node.argument);
  if (node.type === 'ArrowFunctionExpression' && node.body.type !== 'BlockStatement') return inReturn(node.body);
  if (node.type === 'AssignmentExpression' && node.operator === '=')
    return wrongValues('null-value', node.right, outline(node.left));
  if (node.type === 'VariableDeclarator' && node.init && node.id.typeAnnotation)
    return wrongValues('null-value', node.init, outline(node.id));
  if (node.type === 'JSXAttribute' && node.value?.expression)
    return wrongValues('null-value', node.value.expression, `the prop ${outline(node.name)}`);
  const isField =
    node.type === 'Property' &&
    parent?.type === 'ObjectExpression' &&
    node.kind === 'init' &&
    !node.method &&
    !node.shorthand;
  return isField ? wrongValues('null-value', node.value, `the property ${outline(node.key)}`) : [];
}

/** Every mistake that the program has a place for, in the order of the text. */
export function mistakesIn(program: Node, text: string): Mistake[] {
  const found: Mistake[] = [];
  walk(program, (node, parent) => void found.push(...mistakesAt(node, text, parent)));
  return found;
}

/** Every line keeps its number, so that errors can be set against those of the untouched text. */
export function plant(text: string, replacements: readonly Replacement[]): string {
  return replacements
    .toSorted((a, b) => b.start - a.start)
    .reduce((result, { start, end, text: planted }) => {
      // `return(x)` and `return[x]` have no space to spare.
      const gap = /\w/.test(text.charAt(start - 1)) ? ' ' : '';
      const breaks = text.slice(start, end).replaceAll(/[^\r\n\u2028\u2029]/g, '');
      // No line break may stand before an `as` or a `!`.
      return (
        result.slice(0, start) +
        gap +
        (planted && breaks ? `(${planted}${breaks})` : planted + breaks) +
        result.slice(end)
      );
    }, text);
}
