import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { BRAND_RULES } from '../codemods/brand/rules.ts';
import { CONVERT_RULES, REPAIR_RULES } from '../codemods/catalogue/defined.ts';
import { CATALOGUE } from '../codemods/catalogue/index.ts';
import { CONFIG_RULES } from '../codemods/configs/rules.ts';
import { convertText } from '../index.ts';
import { migrated } from './support/migrated.ts';
import { REPO } from './support/project.ts';

// These pages are generated. `npx vitest run test/docs -u` writes them anew.
const page = (name: string) => path.join(REPO, 'docs', name);
const block = (language: string, code?: string) => (code ? [`\`\`\`${language}\n${code}\n\`\`\``] : []);
const join = (parts: string[]) => `${parts.join('\n\n')}\n`;

test('rules.md is the catalogue', async () => {
  const sections = Object.entries({
    Conversion: CONVERT_RULES,
    'Repair and suppression': REPAIR_RULES,
    Configuration: CONFIG_RULES,
    Brands: BRAND_RULES,
  }).flatMap(([title, entries]) => [
    `## ${title}`,
    ...Object.entries(entries).flatMap(([code, { kind, what, why, before, after }]) =>
      kind === 'rule' ? [`### ${code}`, `${what} ${why}`, ...block('js', before), ...block('ts', after)] : [],
    ),
  ]);
  await expect(
    join([
      '# Rules',
      'Every change that flowshift makes names one of these. `flowshift explain CODE` prints the same entry.',
      ...sections,
    ]),
  ).toMatchFileSnapshot(page('rules.md'));
});

test('diagnostics.md is the catalogue', async () => {
  const entries = Object.entries(CATALOGUE)
    .toSorted(([a], [b]) => a.localeCompare(b))
    .flatMap(([code, entry]) =>
      entry.kind === 'diagnostic'
        ? [
            `## ${code}`,
            `${entry.what} ${entry.why}`,
            ...block('js', entry.before),
            `**What to do:** ${entry.todo}`,
            ...block('js', entry.after),
          ]
        : [],
    );
  const introduction =
    'Each is printed as `file:line:column: severity code: message`. An error means that the file was left untouched; a warning, that it was changed and needs a look. The codes are stable.';
  await expect(join(['# Diagnostics', introduction, ...entries])).toMatchFileSnapshot(page('diagnostics.md'));
});

test("the README's example is what a migration does", async () => {
  const [before, after] = [
    ...fs.readFileSync(path.join(REPO, 'README.md'), 'utf8').matchAll(/```[jt]s\n([^`]*)```/g),
  ].map(([, code]) => code);
  const { tree } = await migrated(
    { '.flowconfig': '[options]\ntypes_first=false\n', 'cart.js': before },
    { flow: true },
  );
  expect(tree['cart.ts']).toBe(after);
});

const MAPPINGS = {
  Types: [
    'mixed',
    'empty',
    '*',
    'Object',
    'Function',
    '$FlowFixMe',
    '?T',
    '?() => T',
    'T | void',
    'string => T',
    '(?T) => void',
    '{| a: T |}',
    '{| +a?: T |}',
    '{||}',
    '{...}',
    '{ [string]: T }',
    '{ [K]: T }',
    '{ a: string, [string]: T }',
    '{ ...A, b: T }',
    '{ [[call]](): T }',
    '{ @@iterator(): T }',
    '{ __proto__: null, a: T }',
    'interface extends A { b: T }',
    'A<>',
    "A?.['b']",
    '[+a: T, ...]',
    '(a: mixed) => implies a is T',
  ],
  Utilities: [
    '$ReadOnly<T>',
    '$ReadOnlyArray<T>',
    '$Exact<T>',
    '$Keys<T>',
    '$Values<T>',
    '$Shape<T>',
    '$NonMaybeType<T>',
    "$PropertyType<T, 'a'>",
    '$ElementType<T, K>',
    '$Diff<T, {| a: A |}>',
    '$Diff<T, D>',
    '$Rest<T, {| a: A |}>',
    '$Rest<T, {...}>',
    '$ObjMap<T, <V>(V) => ?V>',
    '$ObjMapi<T, <K, V>(K, V) => [K, V]>',
    '$ObjMapConst<T, A>',
    '$KeyMirror<T>',
    '$TupleMap<T, <V>(V) => V[]>',
    '$Call<F>',
    '$Call<<V>(V[]) => V, T>',
    'Class<T>',
    "$Exports<'a'>",
    "StringPrefix<'a'>",
  ],
  'Built-in names': [
    'TimeoutID',
    'AnimationFrameID',
    'Iterator<T>',
    'Generator<Y, R, N>',
    '$ArrayLike<T>',
    '$TypedArray',
    'RegExp$matchResult',
    'NodeList<T>',
    'ClientRect',
    'MouseEventListener',
    'ErrnoError',
    'http$IncomingMessage',
    'Intl$Collator',
  ],
  React: [
    'React.Node',
    'React$Node',
    'React.MixedElement',
    'React.Element<typeof C>',
    'React.ElementProps<typeof C>',
    'React.ElementConfig<typeof C>',
    'React.ElementRef<typeof C>',
    'React.AbstractComponent<P, I>',
    'React.StatelessFunctionalComponent<P>',
    'React.Ref<typeof C>',
    'React.RefSetter<T>',
    'React.ChildrenArray<T>',
    'React.Config<P, D>',
    'SyntheticEvent<T>',
    'SyntheticMouseEvent<>',
    'SyntheticInputEvent<>',
    'component(a: T)',
    'renders C',
  ],
};

test('mappings.md is what the converter does', async () => {
  const cell = (code: string) => `\`\` ${code.replaceAll('|', '\\|')} \`\``;
  const converted = (flow: string) => /^type Sample = (.*);$/m.exec(convertText(`type Sample = ${flow};`).text!)![1];
  const tables = Object.entries(MAPPINGS).flatMap(([title, types]) => [
    `## ${title}`,
    ['| Flow | TypeScript |', '|---|---|', ...types.map((flow) => `| ${cell(flow)} | ${cell(converted(flow))} |`)].join(
      '\n',
    ),
  ]);
  const introduction = [
    'What each Flow type becomes, for @types/react 19; for 16 to 18, `ElementRef` and `MutableRefObject` take the place of `ComponentRef` and `RefObject`. A name that the file or a library definition declares is left alone. Statements and expressions are in [rules.md](rules.md).',
    '`Class`, `Values`, `Spread`, `Diff`, `WithDefaults`, `Dictionary`, `Inexact`, `Writable`, `Implied` and `TypedArray` are helper types. Those in use go into `flowshift-helpers.d.ts`. `Class<C>` is `typeof C` where `C` is known to be a class.',
  ];
  await expect(join(['# Type mappings', ...introduction, ...tables])).toMatchFileSnapshot(page('mappings.md'));
});
