import fs from 'node:fs';
import { builtinModules } from 'node:module';
import { typeScriptGlobals } from '../../../checkers/typescript-globals.ts';
import { declaredNames } from '../../../codemods/convert/modules/libdef.ts';
import { NO_PROJECT, type ProjectFacts } from '../../../codemods/convert/options.ts';
import { listIn, stringOf, type Node } from '../../../codemods/convert/syntax/node.ts';
import { parseFlow } from '../../../codemods/convert/syntax/tree.ts';
import { isFlowGlobal } from '../../../codemods/convert/types/globals.ts';
import { isReactGlobal } from '../../../codemods/convert/types/react.ts';
import type { FlowConfig } from '../../../project/flowconfig.ts';
import { installedMajor, installedTypes } from '../../../project/packages.ts';
import type { FlowSource } from '../plan/sources.ts';
import { isVendored, ownTypesAmong, type Declared } from './clashes.ts';
import { installedGlobals } from './installed-globals.ts';

function statementsOf({ text }: FlowSource): Node[] {
  try {
    return listIn(parseFlow(text, { isAmbient: true }));
  } catch {
    // Converting the file reports the error.
    return [];
  }
}

export function gatherFacts(root: string, config: FlowConfig, libdefs: readonly FlowSource[]): ProjectFacts {
  const declared = libdefs.flatMap((libdef) => {
    const { file, text } = libdef;
    return statementsOf(libdef).map((node) => ({
      node,
      text: text.slice(...node.range),
      isVendored: isVendored(file, text),
    }));
  });
  const statements = declared.map(({ node }) => node);
  const namesOf = (areModules: boolean): string[] => [
    ...new Set(
      statements
        .flatMap((statement) => ((statement.type === 'DeclareModule') === areModules ? declaredNames(statement) : []))
        .map((id): string => stringOf(id) ?? id.name),
    ),
  ];
  const globals = namesOf(false);
  const hasNodeTypes = installedTypes(root, 'node') !== undefined;
  const builtIn = new Set(
    globals.length > 0 ? [...typeScriptGlobals(), ...installedGlobals(root), 'undefined', 'globalThis'] : [],
  );
  const clashes = ({ node }: Declared): boolean =>
    node.type !== 'DeclareModule' && declaredNames(node).some(({ name }) => builtIn.has(name));
  const renamedGlobals = ownTypesAmong(declared.filter(clashes));
  // An environment of flow-typed declares again what Flow's own libraries once did.
  const isSuperseded = (name: string): boolean =>
    (builtIn.has(name) && !renamedGlobals.includes(name)) || isReactGlobal(name) || isFlowGlobal(name, hasNodeTypes);
  const isCommonJs = (name: string): boolean => {
    const types = installedTypes(root, name);
    if (types) return /^\s*export =/m.test(fs.readFileSync(types, 'utf8'));
    return statements.some(
      ({ id, body }) => stringOf(id) === name && listIn(body).some(({ type }: Node) => type === 'DeclareModuleExports'),
    );
  };
  return {
    libdefGlobals: globals.filter((name) => !isSuperseded(name) && !config.suppressTypes.includes(name)),
    renamedGlobals,
    supersededGlobals: globals.filter(isSuperseded),
    supersededModules: namesOf(true).filter((name) =>
      builtinModules.includes(name.replace(/^node:/, '')) ? hasNodeTypes : installedTypes(root, name),
    ),
    commonJsModules: statements
      .flatMap(({ type, source }): string[] => (type === 'ImportDeclaration' ? [stringOf(source)] : []))
      .filter(isCommonJs),
    suppressTypes: config.suppressTypes,
    reactVersion: installedMajor(root, '@types/react') ?? installedMajor(root, 'react') ?? NO_PROJECT.reactVersion,
  };
}
