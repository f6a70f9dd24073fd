// Module hooks that let Node run Flow and TypeScript files where they lie.
import fs from 'node:fs';
import type { LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { stripFlow, stripTypeScript } from './proof/strip.ts';

export const EXTENSIONS = ['.js', '.jsx', '.mjs', '.cjs', '.ts', '.tsx', '.mts', '.cts'];

export const isOwn = (file: string): boolean => !/[/\\]node_modules[/\\]/.test(file) && EXTENSIONS.some((extension) => file.endsWith(extension));

export function stripped(file: string): string {
  const text = fs.readFileSync(file, 'utf8');
  return /\.[cm]?tsx?$/.test(file) ? stripTypeScript(file, text) : stripFlow(text, []);
}

export const resolve: ResolveHook = (specifier, context, next) => {
  if (!specifier.startsWith('.') || !context.parentURL?.startsWith('file:')) return next(specifier, context);
  const endings = EXTENSIONS.flatMap((extension) => [specifier + extension, `${specifier}/index${extension}`]);
  const candidates = [specifier, specifier.replace(/js(x?)$/, 'ts$1'), ...endings];
  const found = candidates.find((candidate) => fs.statSync(new URL(candidate, context.parentURL), { throwIfNoEntry: false })?.isFile());
  return next(found ?? specifier, context);
};

export const load: LoadHook = (url, context, next) => {
  if (!url.startsWith('file:') || !isOwn(fileURLToPath(url))) return next(url, context);
  const source = stripped(fileURLToPath(url));
  const isCommonJs = !/^\s*(import|export)\s+[\w{*'"]/m.test(source) && /\brequire\(|\bexports\b/.test(source);
  return isCommonJs ? { format: 'commonjs', shortCircuit: true } : { format: 'module', source, shortCircuit: true };
};
