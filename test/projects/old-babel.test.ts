import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { installedFault, TIMEOUT_MS } from './real-project.ts';

const BOX = '// @flow\nexport type Box = { size: number };\nexport const size = 1;\nexport default 2;\n';
const USE = `// @flow
import two, { type Box } from './box';
import {
  type Box as Crate,
  size,
} from './box';
export const box: Box | Crate = { size: size + two };
`;

test('an old Babel is upgraded only if the result needs that', { timeout: TIMEOUT_MS }, () => {
  const { dir, migrate } = installedFault('toolchains/needless-babel-upgrade');
  const verified = () => JSON.parse(migrate('--install', '--verify', '--format', 'json').stdout);
  const write = (file, text) => fs.writeFileSync(path.join(dir, 'src', file), text);
  const upgrades = ({ packages }) => packages.added.flatMap(({ name, from }) => (from ? name : []));
  write('box.js', BOX);
  write('use.js', USE);
  const kept = verified();
  expect([upgrades(kept), kept.verification.status]).toEqual([[], 'same']);
  expect(kept.changes.find((change) => change.path === 'src/use.js').after).toBe(`import two from './box';
import type { Box } from './box';
import {
  size,
} from './box';
import type {
  Box as Crate,
} from './box';
export const box: Box | Crate = { size: size + two };
`);

  write('cast.js', '// @flow\nexport const show = (size: number) => String((size: number));\n');
  const cast = verified();
  expect([cast.failed, cast.proof.unproved, cast.verification.status]).toEqual([[], [], 'same']);
});
