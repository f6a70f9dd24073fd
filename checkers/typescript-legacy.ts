import path from 'node:path';
import type { CompilerOptions } from '../project/tsconfig.ts';

/** Options that TypeScript 7 has dropped, and that do not change what it accepts. */
const DROPPED = [
  'downlevelIteration',
  'importsNotUsedAsValues',
  'preserveValueImports',
  'ignoreDeprecations',
  'suppressImplicitAnyIndexErrors',
  'outFile',
];

/** Options that it takes only as true. */
const ALWAYS_ON = ['esModuleInterop', 'allowSyntheticDefaultImports', 'alwaysStrict'];

/**
 * What to set on top of a tsconfig in `folder`, written for an earlier TypeScript, for TypeScript 7 to read the same
 * program. `null` takes an option back.
 */
export function forTypeScript7(options: CompilerOptions, folder: string): CompilerOptions {
  const overrides: CompilerOptions = {};
  const is = (name: string, values: RegExp): boolean => values.test(String(options[name]));
  for (const name of DROPPED) if (options[name] !== undefined) overrides[name] = null;
  for (const name of ALWAYS_ON) if (options[name] === false) overrides[name] = null;
  if (is('target', /^es[35]$/i)) overrides.target = 'es2015';
  if (is('module', /^(amd|umd|system|none)$/i)) overrides.module = 'commonjs';
  if (is('moduleResolution', /^(node|node10|classic)$/i)) overrides.moduleResolution = 'bundler';
  if (typeof options.baseUrl !== 'string') return overrides;

  const base = path.resolve(folder, options.baseUrl);
  const paths = Object.entries({ '*': ['*'], ...(options.paths as Record<string, string[]>) });
  const anchored = paths.map(([name, places]) => [name, places.map((place) => path.resolve(base, place))]);
  return { ...overrides, baseUrl: null, paths: Object.fromEntries(anchored) };
}
