// Which errors of the two checkers are one mistake. Each ^ marks an error.
import { expect, test } from 'vitest';
import { placesIn } from '../../compare/places.ts';
import { Lines } from '../../project/lines.ts';

function side(file: string, marked: string) {
  const text = marked.replaceAll('^', '');
  const offsets = [...marked.matchAll(/\^/g)].map(({ index }, earlier) => index - earlier);
  const messages = offsets.map((offset) => ({ file, ...new Lines(text).positionAt(offset), code: '', message: '' }));
  return { source: { file, text }, messages };
}

test.each([
  ['a broken line', 'const size: number =\n  ^words(1);', 'const ^size: number = words(1);', ['both']],
  ['a broken call', 'move(1, ^far);', 'move(\n  1,\n  ^far,\n);', ['both']],
  ['two statements on a line', 'go(^1); stop(2);', 'go(1); stop(^2);', ['only-flow', 'only-typescript']],
  [
    'two properties',
    'use({\n  a: ^1,\n  b: 2,\n});',
    'use({\n  a: 1,\n  ^b: 2,\n});',
    ['only-flow', 'only-typescript'],
  ],
  [
    'a callback in a call',
    'on(^1, () => {\n  go(2);\n});',
    'on(1, () => {\n  go(^2);\n});',
    ['only-flow', 'only-typescript'],
  ],
  ['a declaration for one of two', '// only-flow: why\ngo(^1); stop(^2);', 'go(1); stop(^2);', ['both', 'only-flow']],
])('%s', (_, flowText, typescriptText, verdicts) => {
  const [flow, typescript] = [side('a.js', flowText), side('a.ts', typescriptText)];
  const places = placesIn(
    { flow: flow.source, typescript: typescript.source },
    { flowVersion: '', oldSpellings: 0, flow: flow.messages, typescript: typescript.messages },
  );
  expect(places.map(({ verdict }) => verdict)).toEqual(verdicts);
  expect(places.map(({ status }) => status)).not.toContain('stale');
});
