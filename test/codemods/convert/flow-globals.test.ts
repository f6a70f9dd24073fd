// Each global type of a Flow's own libraries either compiles once converted, or draws a warning.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { expect, test } from 'vitest';
import { parseFlow } from '../../../codemods/convert/syntax/tree.ts';
import { convertText } from '../../../index.ts';
import { flowProject, tscErrors } from '../../support/migrated.ts';
import { makeProject, readTree } from '../../support/project.ts';

/** Flow unpacks its libraries into its temporary folder. */
function librariesOf(flow: string) {
  const [project, temporary] = [
    makeProject({ '.flowconfig': '' }, { modules: false }),
    makeProject({}, { modules: false }),
  ];
  const command = flow === 'flow-bin' ? 'full-check' : 'check';
  spawnSync(createRequire(import.meta.url)(flow), [command, '--temp-dir', temporary, project]);
  return Object.entries(readTree(temporary)).flatMap(([file, text]) => (/flowlib.*\.js$/.test(file) ? text : []));
}

const DECLARES_TYPE = /^(Declare(Class|Interface|TypeAlias|OpaqueType)|TypeAlias|InterfaceDeclaration)$/;

/** An early library may hold syntax that today's parser refuses, so each statement is read on its own. */
function typesIn(library: string) {
  return library.split(/\n(?=declare |type |interface )/).flatMap((text) => {
    try {
      return parseFlow(text, { isAmbient: true }).body.filter(({ type }) => DECLARES_TYPE.test(type));
    } catch {
      return [];
    }
  });
}

test.each(['flow-bin-0.38', 'flow-bin-0.100', 'flow-bin-0.142', 'flow-bin'])('the global types of %s', (flow) => {
  const uses = new Set(
    librariesOf(flow)
      .flatMap(typesIn)
      .map(({ id, typeParameters }) => {
        const needed = typeParameters?.params.filter((parameter) => !parameter.default).map(() => 'any');
        return id.name + (needed ? `<${needed.join(', ')}>` : '');
      }),
  );
  expect(uses.size).toBeGreaterThan(100);
  const dir = flowProject({});
  const silent = [...uses].filter((use, index) => {
    const { text, diagnostics } = convertText(`export type Used = ${use};`);
    if (diagnostics.length === 0) fs.writeFileSync(path.join(dir, `${index}.ts`), `// ${use}\n${text}`);
    return diagnostics.length === 0;
  });
  expect(silent.length).toBeGreaterThan(uses.size / 4);
  expect(tscErrors(dir).map(({ file, message }) => `${[...uses][Number.parseInt(file)]}: ${message}`)).toEqual([]);
});
