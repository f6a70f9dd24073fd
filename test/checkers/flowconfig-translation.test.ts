import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { checkFlow } from '../../checkers/flow.ts';
import { makeProject } from '../support/project.ts';

const OLD_CONFIG = String.raw`[ignore]
.*/*[.]android.js
<PROJECT_ROOT>/\.cache/
<PROJECT_ROOT>/\(lib\|dist\)/.*
!<PROJECT_ROOT>/lib/kept.js
.*/demo
.*\.test\.js$
[options]
builtin_lib=core-only
[lints]
no-such-lint=error
[options]
suppress_comment=\\(.\\|\n\\)*\\$FlowFixMe
[version]
^0.90.0
`;
const IGNORED = ['a/b.android.js', '.cache/a.js', 'lib/a.js', 'dist/a/b.js', 'a/demos/b.js', 'a/b.test.js'];
const CHECKED = ['a/b.js', 'a/lib/b.js', 'lib/kept.js'];

test('the bundled Flow ignores what an old .flowconfig ignored, and that file stays as it is', async () => {
  const wrong = [...IGNORED, ...CHECKED].map((file) => [file, '// @flow\nconst size: number = "";\n']);
  const dir = makeProject({ '.flowconfig': OLD_CONFIG, ...Object.fromEntries(wrong) }, { modules: false });
  const { errors } = await checkFlow(dir);
  expect(errors.map(({ file }) => file).toSorted()).toEqual(CHECKED);
  expect(fs.readFileSync(path.join(dir, '.flowconfig'), 'utf8')).toBe(OLD_CONFIG);
});
