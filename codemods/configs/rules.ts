import type { Section } from '../catalogue/entry.ts';

export const CONFIG_RULES = {
  'babel-config': {
    kind: 'rule',
    what: "Babel gets TypeScript's preset, or its plugin where that must run before other plugins. Flow's goes once no file needs it.",
    why: 'With these options Babel keeps the imports and class fields that are written.',
    before: "presets: ['@babel/preset-flow']",
    after: "presets: [['@babel/preset-typescript', { allowDeclareFields: true, onlyRemoveTypeImports: true }]]",
  },
  'require-hook': {
    kind: 'rule',
    what: 'A require hook is given the new extensions. A command line loads it through a small `babel-register.js`.',
    why: '@babel/register compiles only the extensions that it is given, and flow-remove-types cannot read TypeScript.',
    before: "require('@babel/register');",
    after: "require('@babel/register')({ extensions: ['.js', '.ts'] });",
  },
  'bundler-config': {
    kind: 'rule',
    what: 'webpack, Rollup, Vite and Metro are told to find and compile the TypeScript files.',
    why: 'By default most of them try only the extensions of JavaScript.',
    before: "resolve: { extensions: ['.js', '.json'] }",
    after: "resolve: { extensions: ['.js', '.ts', '.json'] }",
  },
  'test-config': {
    kind: 'rule',
    what: "Jest's patterns, mappings and helper modules take in the TypeScript files.",
    why: 'A pattern that names `.js` would find no test, or leave one uncompiled.',
    before: "transform: { '\\\\.js$': 'babel-jest' }",
    after: "transform: { '\\\\.[jt]s$': 'babel-jest' }",
  },
  'lint-config': {
    kind: 'rule',
    what: "ESLint parses TypeScript files with typescript-eslint, and loses the rules that misread them. Flow's plugin goes once no file needs it.",
    why: "tsc reports undefined and redeclared names itself, and ESLint's own rules take types for values.",
    before: '"plugins": ["flowtype", "react"]',
    after: '"plugins": ["react"]',
  },
  'lint-declare-let': {
    kind: 'rule',
    what: "Where ESLint's `no-var` is on, a module's `declare var` becomes `declare let`.",
    why: "The rule passes Flow's declaration by, and reports TypeScript's.",
    before: 'declare var __DEV__: boolean;',
    after: 'declare let __DEV__: boolean;',
  },
  'lint-comment': {
    kind: 'rule',
    what: "Comments for Flow's lints go, and those for a rule that typescript-eslint replaces name its counterpart.",
    why: 'ESLint reports a comment that names a rule which it does not have.',
    before: '/* eslint-disable flowtype/no-weak-types, no-console */',
    after: '/* eslint-disable no-console */',
  },
  'script-command': {
    kind: 'rule',
    what: "A script's programs get the flags that TypeScript files need, and `flow check` becomes `tsc`.",
    why: 'Without them Babel builds nothing and exits 0.',
    before: '"build": "babel src -d lib"',
    after: '"build": "babel src -d lib --extensions .js,.ts"',
  },
  'build-script': {
    kind: 'rule',
    what: 'A script that calls Babel picks TypeScript sources too, still writes `.js`, and no longer copies the sources to `.js.flow`.',
    why: 'It would pass the new files by, or publish TypeScript under the name of Flow.',
    before: "file.endsWith('.js')",
    after: '/(?<!\\.d)\\.(js|ts)$/.test(file)',
  },
  'renamed-path': {
    kind: 'rule',
    what: 'A path, a glob or a regular expression follows the files that it named. An import loses its extension, unless the project needs them.',
    why: 'An import without an extension suits both the source and its build.',
    before: "entry: './src/index.js'",
    after: "entry: './src/index.ts'",
  },
  tsconfig: {
    kind: 'rule',
    what: "The project's tsconfig gains what it needs to check the new files strictly, keep their imports and resolve them as Flow did.",
    why: 'A tsconfig that leaves the files out, or is not strict, would pass whatever they hold.',
    before: '"strict": false',
    after: '"strict": true',
  },
  'package-added': {
    kind: 'rule',
    what: '`--install` adds TypeScript, what the tools need to read it, and the types of what the code imports.',
    why: 'Repairs are only as good as the types that they see.',
    before: '"devDependencies": {}',
    after: '"devDependencies": { "typescript": "~7.0.2" }',
  },
  'flow-removed': {
    kind: 'rule',
    what: 'Once no Flow is left, its packages and its .flowconfig go, and so does the code in a configuration that only served it.',
    why: 'A package stays as long as a setting, an import or another package needs it.',
    before: '"flow-bin": "^0.200.0", "jest": "^29.0.0"',
    after: '"jest": "^29.0.0"',
  },
  formatted: {
    kind: 'rule',
    what: "A changed file is formatted with the project's Prettier, if it was formatted before.",
    why: 'It happens before suppressions are placed, so that each stays on its line.',
    before: 'type Size = { width: number, height: number };',
    after: 'type Size = { width: number; height: number };',
  },
} satisfies Section;

export type ConfigRule = keyof typeof CONFIG_RULES;
