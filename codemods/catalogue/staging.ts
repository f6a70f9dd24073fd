import type { Section } from './entry.ts';

export const STAGING_RULES = {
  'generated-declaration': {
    kind: 'rule',
    what: 'A module that the other language imports gets a declaration file in that language, until its last importer has moved.',
    why: 'Without one, Flow cannot resolve a converted module, and TypeScript cannot read one that is still Flow.',
    before: 'export function show(price: Price): string {\n  return String(price.cents);\n}',
    after: 'declare export function show(price: Price): string;',
  },
  'border-suppression': {
    kind: 'rule',
    what: 'An error that Flow reports only once a module is seen through its generated declaration is suppressed, and listed.',
    why: 'Flow stays green between stages. The comment goes when its file moves.',
    before: 'paint(shade);',
    after: '// $FlowFixMe[incompatible-call] flowshift: Flow and TypeScript type this differently\npaint(shade);',
  },
  'declaration-untyped': {
    kind: 'diagnostic',
    what: 'A generated declaration says less than its source: most often it has `any` for a type.',
    why: "The project's Flow has no form for the type, a package may not have it under that name, or the file does not convert.",
    todo: 'Annotate the export with a type that both languages have, or move its importers next.',
  },
  'declaration-error': {
    kind: 'diagnostic',
    what: 'TypeScript finds an error in a converted declaration file. Under `skipLibCheck` tsc does not show it.',
    why: 'Flow lets a library definition say more than TypeScript does, and may not have checked it.',
    todo: 'Correct the declaration. Until then a name that it cannot resolve is `any`.',
  },
  'wrappers-postponed': {
    kind: 'diagnostic',
    what: 'Static wrapper classes were left as classes.',
    why: 'Their uses change with them, and some may lie outside this stage.',
    todo: 'Run `flowshift brand --opaque` after the last stage.',
  },
} satisfies Section;
