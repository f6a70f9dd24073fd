import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { checkFlow } from '../../checkers/flow.ts';
import { readTree, REPO } from '../support/project.ts';
import { compareIn, project } from './trees.ts';

let status, result;
beforeAll(() => {
  ({ status, result } = compareIn(REPO, '--run'));
});

test('the examples agree, and print the same', () => {
  expect([status, result.unpaired]).toEqual([0, { flow: [], typescript: [] }]);
  const idle = result.pairs.filter(({ places, run }) => places.length === 0 || run.flow.stdout === '');
  expect(idle.map(({ flow }) => flow.file)).toEqual(['gatekeeper.js']);
});

test('Flow passes at the root, and needs each of its expected-error comments', () => {
  const { stdout } = spawnSync(path.join(REPO, 'node_modules/flow-bin/cli.js'), ['full-check', '--include-warnings'], {
    cwd: REPO,
    encoding: 'utf8',
  });
  expect(stdout.trim()).toMatch(/^(No errors!|Found 0 errors)$/);
});

const row = (cells: string[]) =>
  `| ${cells.map((cell) => cell.replaceAll('|', '\\|').replaceAll(/\s+/g, ' ')).join(' | ')} |`;
const table = (head: string[], rows: string[][]) =>
  [row(head), `|${'---|'.repeat(head.length)}`, ...rows.map(row)].join('\n');
/** Markdown would take a bare `<T>` for a tag. */
const prose = (text: string) => text.replaceAll(/`[^`]*`|</g, (found) => (found === '<' ? '&lt;' : found));
const links = ({ flow, typescript }) =>
  `${flow.file.replace('.js', '')} ([Flow](../flow/${flow.file}), [TypeScript](../ts/${typescript.file}))`;
const verdict = ({ messages }) => (messages.length > 0 ? `rejects: ${prose(messages[0].message)}` : 'accepts');
const codes = ({ messages }) => [...new Set(messages.map(({ code }) => code))].join(', ');

async function wrapperVerdicts() {
  const { 'wrapper.js': text } = readTree(path.join(import.meta.dirname, 'fixtures'));
  const [classic, current] = await Promise.all(
    ['flow-bin-0.100', 'flow-bin'].map((flow) => checkFlow(project({ 'wrapper.js': text }, flow))),
  );
  const at = ({ errors }, line: number) => verdict({ messages: errors.filter((error) => error.line === line) });
  const lines = [...new Set([...classic.errors, ...current.errors].map(({ line }) => line))].toSorted((a, b) => a - b);
  return table(
    ['code', `Flow ${classic.version}`, `Flow ${current.version}`],
    lines.map((line) => [`\`${text.split('\n')[line - 1].trim()}\``, at(classic, line), at(current, line)]),
  );
}

test('docs/flow-vs-typescript.md holds the real verdicts', async () => {
  const rows = (state: string, cells) =>
    result.pairs.flatMap((pair) =>
      pair.places
        .filter((place) => place.status === state)
        .map((place) => [links(pair), `\`${place.flow.source}\``, ...cells(place)]),
    );
  const page = `# Flow and TypeScript, verdict by verdict

What Flow ${result.flowVersion} and TypeScript say of the same mistakes in [flow/](../flow) and [ts/](../ts). The tables come from running both checkers. To renew this page: \`npm run build && npx vitest run test/compare/examples.test.ts --update\`.

## Where they differ

${table(
  ['example', 'code', 'Flow', 'TypeScript', 'why'],
  rows('declared', (place) => [verdict(place.flow), verdict(place.typescript), prose(place.reason)]),
)}

The two wrapper rows and the temperature row are the trap in a literal port. \`flowshift migrate\` and [\`flowshift brand\`](brand.md) turn such classes into branded types.

## The 2017 class wrapper

Before opaque types, Flow code made an \`Email\` distinct from a \`string\` with a class that is never constructed: its static \`wrap\` and \`unwrap\` cast through \`any\`. These are the lines of [such a wrapper](../test/compare/fixtures/wrapper.js) that either an old Flow or today's rejects:

${await wrapperVerdicts()}

- A cast is now written \`value as Type\`.
- \`this\` may only be an output. A subclass narrows it, so a method that takes \`this\` would accept less than the method it inherits.
- A static method of a generic subclass no longer has the subclass's \`T\` inferred from the call, so \`NonEmptyArray.unwrap\` yields an array of \`unknown\`.

[flow/type-wrapper.js](../flow/type-wrapper.js) has the class in a form that today's Flow accepts. The better way is an opaque type, made only by the module that checks the value: see [flow/gatekeeper.js](../flow/gatekeeper.js) and [its user](../flow/opaque-types.js), and [ts/gatekeeper.ts](../ts/gatekeeper.ts) for the same with brands.

## Where both reject

${table(
  ['example', 'code', 'Flow', 'TypeScript'],
  rows('agreed', (place) => [codes(place.flow), codes(place.typescript)]),
)}
`;
  await expect(page).toMatchFileSnapshot(path.join(REPO, 'docs/flow-vs-typescript.md'));
});
