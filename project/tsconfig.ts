import fs from 'node:fs';
import path from 'node:path';
import { createFilesMatcher, parseTsconfig } from 'get-tsconfig';
import { CannotRun, messageOf } from './errors.ts';
import { relativePath } from './paths.ts';

export type CompilerOptions = Record<string, unknown>;

/** What a migrated project is checked with, and any tree that has no tsconfig.json. */
export const DEFAULT_COMPILER_OPTIONS = {
  strict: true,
  target: 'esnext',
  module: 'preserve',
  moduleResolution: 'bundler',
  jsx: 'preserve',
  // Without this TypeScript drops imports whose names are unused, and their side effects with them.
  verbatimModuleSyntax: true,
  allowJs: true,
  resolveJsonModule: true,
  skipLibCheck: true,
  types: ['*'],
  noEmit: true,
} as const;

/** A tsconfig file with all that it extends. Paths are relative to the root. */
export interface Tsconfig {
  file: string;
  options: CompilerOptions;
  /** Its `include` and `files`, as it would have to write them. Unset where neither is given. */
  include?: string[];
  /** Whether a file, which need not exist, falls under its patterns. */
  includes: (file: string) => boolean;
  /** Whether it is a root that only refers to others, or is one of those, and so is checked by `tsc -b`. */
  isReferenced: boolean;
}

function parse(absolute: string): ReturnType<typeof parseTsconfig> {
  try {
    return parseTsconfig(absolute);
  } catch (error) {
    throw new CannotRun(`${absolute} cannot be read: ${messageOf(error)}`);
  }
}

/** The options of a tsconfig file. There are none if it cannot be read: TypeScript will say why. */
export function compilerOptionsOf(absolute: string): CompilerOptions {
  try {
    return { ...parseTsconfig(absolute).compilerOptions };
  } catch {
    return {};
  }
}

/** The tsconfig at `absolute` and those that it refers to. */
function withReferences(root: string, absolute: string, seen = new Set<string>()): Tsconfig[] {
  if (seen.has(absolute) || !fs.existsSync(absolute)) return [];
  seen.add(absolute);
  const config = parse(absolute);
  const references = (config.references ?? []).map(({ path: written }) => {
    const target = path.resolve(path.dirname(absolute), written);
    return target.endsWith('.json') ? target : path.join(target, 'tsconfig.json');
  });
  const matches = createFilesMatcher({ config, path: absolute }, true);
  const own: Tsconfig = {
    file: relativePath(root, absolute),
    options: { ...config.compilerOptions },
    include: config.include ?? (config.files && []),
    includes: (file) => matches(path.join(root, file)) !== undefined,
    isReferenced: seen.size > 1 || references.length > 0,
  };
  const onlyRefers = references.length > 0 && own.include?.length === 0 && !config.files?.length;
  return [...(onlyRefers ? [] : [own]), ...references.flatMap((other) => withReferences(root, other, seen))];
}

/** Of the nearest tsconfig.json at or above `place` and its references, the one that takes in most of `files`. */
export function governingTsconfig(root: string, place: string, files: readonly string[]): Tsconfig | undefined {
  const steps = place.split('/').filter(Boolean);
  const folders = steps.map((_, index) => steps.slice(0, steps.length - index).join('/'));
  const nearest = [...folders, '']
    .map((folder) => path.join(root, folder, 'tsconfig.json'))
    .find((file) => fs.existsSync(file));
  const candidates = nearest ? withReferences(root, nearest) : [];
  const counts = candidates.map(({ includes }) => files.filter(includes).length);
  return candidates[counts.indexOf(Math.max(...counts))];
}
