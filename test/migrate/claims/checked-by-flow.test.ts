import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { fix, migrate } from '../../../index.ts';
import { compareIn } from '../../compare/trees.ts';
import { faultFiles, migratedFault } from '../../support/fixture.ts';
import { flowProject, migrated } from '../../support/migrated.ts';
import { flowshift, readTree, REPO } from '../../support/project.ts';

const FLOWS = ['flow-bin-0.38', 'flow-bin-0.100', 'flow-bin-0.142', 'flow-bin'];
const PROVED = '// @flow\nexport function last(all: Array<string>): number {\n  return all.pop().length;\n}\n';
const OLD_FLOWS = FLOWS.slice(0, -1);

const withFlow = (files: Record<string, string>, flow: string) =>
  migrated({ '.flowconfig': '', ...files }, { flow: true }, flow);

describe('an assertion needs Flow to have proved its expression', () => {
  test.each(OLD_FLOWS)('%s proves what pop returns, so there is one', async (flow) => {
    const { tree } = await withFlow({ 'a.js': PROVED }, flow);
    expect(tree['a.ts']).toContain('all.pop()!.length');
  });

  test.each(FLOWS)('each error of %s is read, however long its path', async (flowPackage) => {
    const { result } = await migratedFault('long-path-error-dropped', { flowPackage });
    expect(result).toMatchObject({ flow: { status: 'ran', unread: 0 }, assertionsAdded: 0, suppressions: 2 });
    expect(result.errors.map(({ flow }) => flow)).toEqual(['rejected', 'rejected']);
  });

  test.each(FLOWS.slice(1))('%s has run although it only warns', async (flowPackage) => {
    const { result } = await migratedFault('warnings-only-flow', { flowPackage });
    expect(result.flow).toMatchObject({ status: 'ran', errors: [], unread: 0 });
  });

  test('an error is matched by its range and all its places, not by one line', async () => {
    const { result } = await migratedFault('multiline-flow-error');
    expect(result).toMatchObject({ assertionsAdded: 0, suppressions: 11 });
    expect(new Set(result.errors.map(({ flow }) => flow))).toEqual(new Set(['rejected']));
  });

  test('there is none in a file that Flow did not check', async () => {
    const { result, tree } = await migratedFault('unchecked-files');
    expect(result.assertionsAdded).toBe(0);
    const unchecked = result.errors.filter(({ flow }) => flow === 'unknown').map(({ file }) => file);
    expect(unchecked).toEqual(['both.ts', 'decl/a.ts', 'late.ts']);
    expect(tree['todo.ts']).toContain('// TODO: add @flow once this is fixed');
  });

  test.each(OLD_FLOWS.slice(1))('nor under [declarations] with %s', async (flow) => {
    const files = { '.flowconfig': '[declarations]\n.*/quiet/.*\n', 'quiet/a.js': PROVED, 'b.js': PROVED };
    const { tree } = await withFlow(files, flow);
    expect([tree['quiet/a.ts'].includes('pop()!'), tree['b.ts'].includes('pop()!')]).toEqual([false, true]);
  });

  test('there is none where Flow saw any', async () => {
    const { result } = await migratedFault('untyped-import-asserted');
    expect(result).toMatchObject({ assertionsAdded: 0, suppressions: 3 });
  });

  test.each(FLOWS.slice(1))('nor where %s took the type that is asked for as any', async (flow) => {
    const files = {
      'kinds.js': 'export type Kind = number;\n',
      'a.js':
        "// @flow\nimport type { Kind } from './kinds';\nexport function f(x: string | number): Kind {\n  const kind: Kind = x;\n  return x;\n}\n",
    };
    expect((await withFlow(files, flow)).result).toMatchObject({ assertionsAdded: 0, suppressions: 2 });
  });

  test('there is none if an error of Flow could not be read, and the summary says so', async () => {
    const dir = flowProject({ '.flowconfig': '', 'a.js': PROVED }, 'flow-bin');
    // The real Flow, with a count that is one too high.
    const real = fs.realpathSync(path.join(dir, 'node_modules/flow-bin'));
    const own = path.join(dir, 'node_modules/flow-bin');
    fs.unlinkSync(own);
    fs.mkdirSync(own);
    fs.copyFileSync(path.join(real, 'package.json'), path.join(own, 'package.json'));
    fs.writeFileSync(path.join(own, 'index.js'), "module.exports = __dirname + '/flow';");
    const binary: string = (await import(path.join(real, 'index.js'))).default;
    const miscount = `"${binary}" "$@" > "$0.out"; code=$?; sed 's/^Found [0-9]* error/Found 9 error/' "$0.out"; exit $code`;
    const script = `#!/bin/sh\nif [ "$1" = status ]; then ${miscount}; fi\nexec "${binary}" "$@"\n`;
    fs.writeFileSync(path.join(own, 'flow'), script, { mode: 0o755 });
    fs.writeFileSync(
      path.join(dir, 'a.js'),
      `// @flow\nexport const n = (s: string): number => s.match(/x/g)[0].length;\n`,
    );
    fs.writeFileSync(path.join(dir, 'b.js'), '// @flow\nexport const b: string = 1;\n');
    expect(flowshift(['migrate', dir]).stdout).toMatch(
      /could not be read, so no assertions were added(?![^]*The changes add)/,
    );
  });
});

describe('no repair hides what Flow rejects', () => {
  test('a cast on a declaration does not clear an error at a use', async () => {
    const { tree } = await migratedFault('cast-at-declaration');
    expect(tree['a.ts']).toMatch(/@ts-expect-error TS2322 \(Flow rejects this too\).*\nexport const label/);
  });

  test('fix loosens no declaration', async () => {
    const files = faultFiles('fix-hides-real-errors');
    const dir = flowProject(files);
    const result = await fix(dir, { write: true });
    expect(result).toMatchObject({ loosened: 0, suppressions: 4 });
    expect(readTree(dir)['a.ts'].replaceAll(/^ *\/\/ @ts-expect-error.*\n/gm, '')).toBe(files['a.ts']);
  });

  test('what is loosened because Flow accepted it is counted, and what that lets pass is listed', async () => {
    const { result, tree } = await migratedFault('uncounted-softening');
    expect(tree['definite.ts']).toContain('#n!: number');
    expect(tree['untyped.ts']).not.toContain('extra?');
    const helperUses = tree['a.ts'].match(/\bClass</g)!.length;
    expect(result.loosened).toBe(helperUses + 1);
    expect(result.unraised).toMatchObject([{ file: 'a.js', line: 3, kind: 'reported' }]);
  });
});

describe('with Flow 0.38 and a wrapper library', () => {
  function oldProject(name: string) {
    const dir = flowProject(faultFiles(name), 'flow-bin-0.38');
    const library = 'node_modules/flow-classy-type-wrapper';
    fs.cpSync(path.join(REPO, library), path.join(dir, library), { recursive: true });
    return dir;
  }

  test('an expected error that TypeScript does not raise is listed with its place', async () => {
    const { unraised } = await migrate(oldProject('migrate-drops-expected-error'));
    expect(unraised).toEqual([{ file: 'src/badge.js', line: 6, kind: 'expected', message: '$ExpectError' }]);
  });

  test('an error that Flow puts at a declaration is compared at the call', async () => {
    const [before, after] = [oldProject('old-flow-verdict-split'), oldProject('old-flow-verdict-split')];
    await migrate(after, { write: true });
    const { pairs } = compareIn(before, before, after).result;
    expect(pairs.flatMap(({ places }) => places.map(({ verdict }) => verdict))).toEqual(['both']);
  });
});
