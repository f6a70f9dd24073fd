import { defineConfig } from 'vitest/config';
import whole from './vitest.config.ts';

/** The converter, each rule's example, the proof and the writer. None needs the registry or a browser. */
const include = [
  'test/codemods/catalogue.test.ts',
  'test/codemods/configs/*.test.ts',
  'test/codemods/convert/{lowering,text}.test.ts',
  'test/codemods/brand/fixtures.test.ts',
  'test/migrate/{project,suppress}.test.ts',
  'test/{project,proof}/**/*.test.ts',
  'test/report/{count,patch,html-rows,stored-result}.test.ts',
  'test/docs.test.ts',
];

export default defineConfig({ test: { ...whole.test, include } });
