import type { Conversion } from '../conversion.ts';
import { bracesOf, type Node } from '../syntax/node.ts';

/** A pattern as plain JavaScript: tests that must all hold, then declarations. */
export interface CompiledPattern {
  tests: string[];
  bindings: string[];
}

const merge = (parts: readonly CompiledPattern[]): CompiledPattern => ({
  tests: parts.flatMap((part) => part.tests),
  bindings: parts.flatMap((part) => part.bindings),
});

const testing = (...tests: string[]): CompiledPattern => ({ tests, bindings: [] });

const binding = (target: string, value: string): CompiledPattern => ({
  tests: [],
  bindings: [`const ${target} = ${value};`],
});

export function compilePattern(pattern: Node, subject: string, conversion: Conversion): CompiledPattern {
  const compile = (inner: Node, value: string): CompiledPattern => compilePattern(inner, value, conversion);
  switch (pattern.type) {
    case 'MatchWildcardPattern':
      return testing();
    case 'MatchBindingPattern':
      return binding(pattern.id.name, subject);
    case 'MatchAsPattern':
      return merge([compile(pattern.pattern, subject), binding((pattern.target.id ?? pattern.target).name, subject)]);
    case 'MatchOrPattern': {
      const choices: string[] = pattern.patterns.map(
        (choice: Node) => compile(choice, subject).tests.join(' && ') || 'true',
      );
      return testing(`(${choices.join(' || ')})`);
    }
    case 'MatchArrayPattern': {
      const count: number = pattern.elements.length;
      const rest = pattern.rest?.argument ? [binding(pattern.rest.argument.id.name, `${subject}.slice(${count})`)] : [];
      const shape = testing(`Array.isArray(${subject})`, `${subject}.length ${pattern.rest ? '>=' : '==='} ${count}`);
      return merge([
        shape,
        ...pattern.elements.map((element: Node, index: number) => compile(element, `${subject}[${index}]`)),
        ...rest,
      ]);
    }
    case 'MatchObjectPattern': {
      const [object, callable] = ['object', 'function'].map(
        (kind) => `typeof ${subject} === ${conversion.quote(kind)}`,
      );
      return merge([
        testing(`((${object} && ${subject} !== null) || ${callable})`),
        compileProperties(pattern, subject, conversion),
      ]);
    }
    case 'MatchInstancePattern':
      return merge([
        testing(`${subject} instanceof ${conversion.text(pattern.targetConstructor)}`),
        compileProperties(bracesOf(pattern), subject, conversion),
      ]);
    default:
      return testing(
        pattern.id?.name === 'NaN' ? `Number.isNaN(${subject})` : `${subject} === ${conversion.text(pattern)}`,
      );
  }
}

/** Whether a missing property would pass the pattern, which Flow does not allow. */
function acceptsUndefined(pattern: Node): boolean {
  if (pattern.type === 'MatchOrPattern') return pattern.patterns.some(acceptsUndefined);
  if (pattern.type === 'MatchAsPattern') return acceptsUndefined(pattern.pattern);
  return /^Match(Wildcard|Binding|Identifier|Member)Pattern$/.test(pattern.type);
}

function compileProperties(pattern: Node, subject: string, conversion: Conversion): CompiledPattern {
  const properties: Node[] = pattern.properties;
  const parts = properties.map(({ key, pattern: inner }) => {
    const isPresent = acceptsUndefined(inner)
      ? [testing(`${key.raw ?? conversion.quote(key.name)} in ${subject}`)]
      : [];
    return merge([
      ...isPresent,
      compilePattern(inner, key.name ? `${subject}.${key.name}` : `${subject}[${key.raw}]`, conversion),
    ]);
  });
  if (!pattern.rest?.argument) return merge(parts);
  const restName: string = pattern.rest.argument.id.name;
  const skipped = properties.map(
    ({ key }, index) => `${key.raw ?? key.name}: ${conversion.scopes.unusedName(`_${restName}${index}`)}, `,
  );
  return merge([...parts, binding(`{ ${skipped.join('')}...${restName} }`, subject)]);
}

/** Whether TypeScript rules out, after a failed test, all that Flow counts as handled. */
export function narrowsSubject(pattern: Node): boolean {
  const isValue = (inner: Node): boolean =>
    inner.type === 'MatchOrPattern'
      ? inner.patterns.every(isValue)
      : /^Match(Literal|Unary|Member|Identifier)Pattern$/.test(inner.type);
  if (pattern.type === 'MatchAsPattern') return narrowsSubject(pattern.pattern);
  if (pattern.type === 'MatchOrPattern') return pattern.patterns.every(narrowsSubject);
  if (pattern.type !== 'MatchObjectPattern') return isValue(pattern) && pattern.id?.name !== 'NaN';
  const tested: Node[] = pattern.properties
    .map((property: Node) => property.pattern)
    .filter((inner: Node) => !/^Match(Wildcard|Binding)Pattern$/.test(inner.type));
  return tested.length === 1 && isValue(tested[0]);
}
