import * as ts from '../../../checkers/typescript-api.ts';
import type { Survey } from '../repair.ts';
import { annotate, guess, insert } from '../support/fixes.ts';
import { descendants } from '../support/nodes.ts';
import { compose } from '../support/print.ts';
import { namesIn } from '../support/references.ts';
import { argumentsOf, typeFromWrites } from './writes.ts';

const COLLECTIONS = { Map: /^set$/, WeakMap: /^set$/, Set: /^add$/, WeakSet: /^add$/ };

/** A bare `new Map()` holds `any` in TypeScript, where Flow worked out its contents. */
export const collectionTypes: Survey = function* (context) {
  for (const file of context.files) {
    for (const [name, adder] of Object.entries(COLLECTIONS)) {
      if (!context.wasFlow(file) || !file.text.includes(`new ${name}()`)) continue;
      for (const { parent: creation } of namesIn(file, name)) {
        const declaration = creation.parent;
        if (!ts.isNewExpression(creation) || creation.typeArguments || creation.arguments?.length) continue;
        if (!(ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration)) || declaration.type || !ts.isIdentifier(declaration.name)) continue;
        const calls = context.references.usesOf(declaration.name).map((use) => argumentsOf(use, adder));
        const types = (name.endsWith('Map') ? [0, 1] : [0]).map((position) => typeFromWrites([], calls.flatMap((given) => given[position] ?? []), declaration, context));
        if (!types.every((type) => type !== undefined)) continue;
        const { text, imports } = compose(types, (...texts) => `<${texts.join(', ')}>`);
        yield { rule: 'call-type-arguments', file, edits: [insert(creation.expression.end, text)], imports, affects: declaration };
      }
    }
  }
};

/** `Object.create(null)` is `any` to TypeScript, and an object that grows to Flow. */
export const bareDictionaries: Survey = function* (context) {
  for (const file of context.files) {
    if (!context.wasFlow(file) || !file.text.includes('Object.create(null)')) continue;
    for (const declaration of descendants(file, ts.isVariableDeclaration)) {
      if (declaration.type || !ts.isIdentifier(declaration.name) || declaration.initializer?.getText() !== 'Object.create(null)') continue;
      yield guess(annotate('variable-type', declaration, typeFromWrites(context.references.usesOf(declaration.name), [declaration.initializer], declaration, context)));
    }
  }
};
