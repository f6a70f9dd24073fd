// Module hooks that let Node run Flow and TypeScript files where they lie.
import fs from 'node:fs';
import type { LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { parseSync } from 'oxc-parser';
import { transformSync } from 'oxc-transform';
import { stripFlow, stripTypeScript } from '../proof/strip.ts';

export const EXTENSIONS = ['.js', '.jsx', '.mjs', '.cjs', '.ts', '.tsx', '.mts', '.cts'];

export const isOwn = (file: string): boolean => !/[/\\]node_modules[/\\]/.test(file);

/** A file as plain JavaScript, without types or JSX. */
export function compiled(file: string): { source: string; format: 'commonjs' | 'module' } {
  const text = fs.readFileSync(file, 'utf8');
  const plain = /\.[cm]?tsx?$/.test(file) ? stripTypeScript(file, text) : stripFlow(text, []);
  // Compilers add `export {}` to a file whose imports were all types, even if the rest is CommonJS.
  const code = plain.replace(/^export \{\};$/m, '');
  const isCommonJs = !parseSync('code.jsx', code).module.hasModuleSyntax && /\brequire\(|\bexports\b/.test(code);
  const format = isCommonJs ? 'commonjs' : 'module';
  const runtime = /\bReact\b|@jsx\s/.test(code) ? 'classic' : 'automatic';
  const { code: source, errors } = transformSync('code.jsx', code, { sourceType: format, jsx: { runtime } });
  if (!source && errors.length > 0) throw new SyntaxError(`${file}: ${errors[0].message}`);
  return { source, format };
}

/** The file that a specifier means to a bundler, which tries extensions and index files. */
export function completed(specifier: string, parent: string | URL): string {
  if (!specifier.startsWith('.')) return specifier;
  const completed = ['', '/index'].flatMap((name) => EXTENSIONS.map((extension) => specifier + name + extension));
  const candidates = [specifier, specifier.replace(/js(x?)$/, 'ts$1'), specifier.replace(/js$/, 'tsx'), ...completed];
  return (
    candidates.find((candidate) => fs.statSync(new URL(candidate, parent), { throwIfNoEntry: false })?.isFile()) ??
    specifier
  );
}

export const resolve: ResolveHook = (specifier, context, next) =>
  next(context.parentURL?.startsWith('file:') ? completed(specifier, context.parentURL) : specifier, context);

/** The `require` that Node gives to CommonJS from a hook cannot load all that the ordinary one can. */
const ORDINARY_REQUIRE = "require = require('node:module').createRequire(__filename);";

export const load: LoadHook = (url, context, next) => {
  const file = url.startsWith('file:') && fileURLToPath(url);
  if (!file || !isOwn(file)) return next(url, context);
  if (file.endsWith('.json')) return { format: 'json', source: fs.readFileSync(file), shortCircuit: true };
  if (!EXTENSIONS.some((extension) => file.endsWith(extension))) return next(url, context);
  const { format, source } = compiled(file);
  return {
    format,
    source:
      format === 'module' ? source : source.replace(/^(#!.*\r?\n)?([^]*?^"use strict";)?/m, `$&${ORDINARY_REQUIRE}`),
    shortCircuit: true,
  };
};
