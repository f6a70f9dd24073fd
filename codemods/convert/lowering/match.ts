import { defineConversion, defineWarning } from '../../catalogue/define.ts';
import type { Conversion, Visitor } from '../conversion.ts';
import { listIn, type Node } from '../syntax/node.ts';
import { closest, findAll, isFunction } from '../syntax/tree.ts';
import { compilePattern, narrowsSubject } from './match-pattern.ts';

const MATCH = defineConversion('match', {
  what: 'Turns `match` into a chain of `if`s.',
  why: 'The tests narrow as the patterns did, and `satisfies never` keeps the check that every case is handled.',
  before: "const sign = (side: 'up' | 'down') => match (side) {\n  'up' => 1,\n  'down' => -1,\n};",
  after:
    "const sign = (side: 'up' | 'down') => (() => {\n  if (side === 'up') return 1;\n  if (side === 'down') return -1;\n  throw new Error('No case matched: ' + String(side satisfies never));\n})();",
});

const MATCH_UNCHECKED = defineWarning('match-unchecked', {
  what: 'TypeScript cannot check that a `match` handles every case.',
  why: 'It does not narrow a value by nested patterns or by the length of an array.',
  todo: 'Add a wildcard case, or rely on the error that is thrown at run time.',
  before: "const f = (pair: [1 | 2]) => match (pair) { [1] => 'a', [2] => 'b' };",
  after: "const f = (pair: [1 | 2]) => match (pair) { [1] => 'a', _ => 'b' };",
});

/** A name or a path of names is tested in place, so that the tests narrow it for the bodies. */
const isPath = (node: Node): boolean =>
  node.type === 'Identifier' ||
  node.type === 'ThisExpression' ||
  (node.type === 'MemberExpression' && !node.computed && isPath(node.object));

/**
 * `match` becomes a chain of `if`s: in a function called at once for an expression, in a labelled block for a
 * statement.
 */
export const match: Visitor = (node, conversion) => {
  const { source, scopes } = conversion;
  const isExpression = node.type === 'MatchExpression';
  const cases: Node[] = node.cases;
  const owner = closest(node, isFunction);
  const [pause] = isExpression
    ? findAll(
        node,
        (inner) =>
          /^(Await|Yield)Expression$/.test(inner.type) &&
          closest(inner, isFunction) === owner &&
          inner.range[0] > node.argument.range[1],
      )
    : [];
  if (pause) return conversion.refuse(pause, 'await and yield cannot stand in the cases of a match expression');

  const malformed = cases.find(
    ({ pattern, guard, body, range }) =>
      (!isExpression && body.type !== 'BlockStatement') ||
      (range[0] !== pattern.range[0] && source.text.startsWith('case', range[0])) ||
      !source.slice([(guard ?? pattern).range[1], body.range[0]]).includes('=>'),
  );
  if (malformed) return conversion.refuse(malformed, 'Flow rejects this case too; write `pattern => { … }`');

  const depth = findAll(node, (inner) => /^Match(Expression|Statement)$/.test(inner.type)).length;
  const suffix = depth > 1 ? depth : '';
  const argument = conversion.text(node.argument);
  const isShadowed = cases.some(
    ({ pattern }) =>
      findAll(
        pattern,
        (inner) =>
          /^Match(Binding|As)Pattern$/.test(inner.type) && (inner.id ?? inner.target).name === argument.split('.')[0],
      ).length > 0,
  );
  const isInPlace = isPath(node.argument) && !isShadowed;
  const subject = isInPlace ? argument : scopes.unusedName(`subject${suffix}`);
  const label = `match${suffix}`;
  const [newLine, indent] = source.slice(node.range).includes('\n')
    ? [conversion.newLine(node.range[0]), conversion.indent]
    : [' ', ''];
  const innerLine = newLine + indent;

  const opening = isExpression
    ? `((${isInPlace ? '' : subject}) => {`
    : `${label}: {${isInPlace ? '' : `${innerLine}const ${subject} = ${argument};`}`;
  conversion.replace(MATCH, [node.range[0], source.find('{', node.argument.range[1]) + 1], opening);
  const exits = cases.map((matchCase) => lowerCase(matchCase, subject, isExpression ? undefined : label, conversion));

  // Where the tests narrow, `satisfies never` keeps Flow's check that every case is handled.
  const isChecked = cases.every(({ pattern, guard }) => guard || narrowsSubject(pattern));
  const message = `${conversion.quote('No case matched: ')} + String(${subject}${isChecked ? ' satisfies never' : ''})`;
  const failure = exits.includes(true) ? '' : `${indent}throw new Error(${message});${newLine}`;
  if (failure && !isChecked)
    conversion.warn(MATCH_UNCHECKED, node, 'TypeScript cannot tell whether these patterns cover every case');
  conversion.replace(
    MATCH,
    [node.range[1] - 1, node.range[1]],
    `${failure}}${isExpression ? `)(${isInPlace ? '' : argument})` : ''}`,
  );
};

/** Returns whether the case takes every value. */
function lowerCase(matchCase: Node, subject: string, label: string | undefined, conversion: Conversion): boolean {
  const { source } = conversion;
  const { pattern, guard, body } = matchCase;
  const { tests, bindings } = compilePattern(pattern, subject, conversion);
  const guardTest = guard && `(${conversion.text(guard)})`;
  if (guardTest && bindings.length === 0) tests.push(guardTest);
  const condition =
    tests.length === 1 && tests[0].startsWith('(') && (guard || pattern.type === 'MatchOrPattern')
      ? tests[0]
      : `(${tests.join(' && ')})`;
  const lateGuard = guardTest && bindings.length > 0 ? `if ${guardTest} ` : '';
  const needsBlock = bindings.length > 0;
  const blockOpening = needsBlock ? `{ ${bindings.join(' ')} ${lateGuard}` : '';
  const head = `${tests.length > 0 ? `if ${condition} ` : ''}${blockOpening}`;

  const arrowEnd = source.find('=>', (guard ?? pattern).range[1]) + 2;
  const bodyStart = source.next(arrowEnd);
  // `return` must not be left alone on its line.
  const isBroken = !label && /[\n/]/.test(source.slice([arrowEnd, bodyStart]));
  conversion.replace(
    MATCH,
    [matchCase.range[0], isBroken ? arrowEnd : source.pastBlanks(arrowEnd)],
    label ? head : `${head}return ${isBroken ? '(' : ''}`,
  );
  const hasComma = source.text[matchCase.range[1] - 1] === ',';
  const end = hasComma ? matchCase.range[1] - 1 : matchCase.range[1];
  if (label && !/^(Return|Throw|Break|Continue)Statement$/.test(listIn(body).at(-1)?.type ?? '')) {
    const last: Node | undefined = listIn(body).at(-1);
    const separator = last && source.slice(body.range).includes('\n') ? conversion.newLine(last.range[0]) : ' ';
    const semicolon = last && separator === ' ' && source.text[last.range[1] - 1] !== ';' ? ';' : '';
    conversion.append(MATCH, last?.range[1] ?? body.range[0] + 1, `${semicolon}${separator}break ${label};`);
  }
  conversion.replace(
    MATCH,
    [end, matchCase.range[1]],
    `${label ? '' : `${isBroken ? ')' : ''};`}${needsBlock ? ' }' : ''}`,
  );
  return tests.length === 0 && !guard;
}
