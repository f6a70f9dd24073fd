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
