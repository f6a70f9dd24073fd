// Which of a project's packages are there for Flow, and how a configuration or a script would name one.
import { readManifest } from '../project/packages.ts';
import { anyOf } from '../support/any-of.ts';
import { isTypeRemover } from './compiler.ts';
import type { Packages } from './packages.ts';

const FLOW_TOOL = anyOf('bin typed copy-source coverage-report watch mono mono-cli parser annotation-check');
const HOST = anyOf(
  'babel-plugin babel-preset eslint-plugin eslint-config eslint-formatter prettier-plugin rollup-plugin gulp jest-runner',
);
const ABOUT_FLOW = '(.*-)?(flow|flowtype|flowcheck|hermes-parser)(-.*)?';
/** By its name alone, such a package is of no use without Flow. */
const SURELY_FOR_FLOW = new RegExp(
  `^(flow-${FLOW_TOOL}|gen-flow-files|flowgen|hermes-(parser|eslint)|(@babel/(plugin|preset)|${HOST})-${ABOUT_FLOW})$`,
);
const DESCRIBES_FLOW = /flowtype|flow-(bin|parser|typed)|\bflow[- ](type|coverage|annotation)/i;
/** A project often has it only to strip Flow. */
const CARRIER = 'vite-plugin-babel';

/** Any other package with Flow in its name must say so in its manifest: there are many kinds of flow. */
export function isFlowPackage(name: string, packages?: Packages): boolean {
  if (SURELY_FOR_FLOW.test(name) || isTypeRemover(name) || name === CARRIER) return true;
  const folder = /flow/.test(name) && !/runtime/.test(name) ? packages?.installedAt(name) : undefined;
  if (!folder) return false;
  const { description, keywords, dependencies, peerDependencies } = readManifest(folder);
  return DESCRIBES_FLOW.test(JSON.stringify([description, keywords, dependencies, peerDependencies]));
}

const escaped = (text: string): string => text.replace(/[.*+?^$()[\]{}|\\]/g, '\\$&');

/** Whether a configuration or a script uses a package: by its name, its short name, or one of its programs. */
export function mentionsPackage(text: string, name: string, packages: Packages): boolean {
  if (name === 'flow-bin') return /(^|["'&;|] *)flow( |["'](?! *:))|flow-bin/m.test(text);
  const short = name.replace(/^(babel|eslint)-(plugin|preset|config)-|(?<=^@babel\/)(plugin|preset)-/, '');
  const folder = packages.installedAt(name);
  const { bin = {} } = folder ? readManifest(folder) : {};
  const names = [name, short, ...(typeof bin === 'string' ? [] : Object.keys(bin))];
  // As a key it opens a section of settings, and in `flow-typed/npm` it is a folder.
  const end = name === 'flow-typed' ? ' [a-z]' : '(?![\\w-]|": *\\{)';
  return new RegExp(`(?<![\\w.-])(${names.map(escaped).join('|')})${end}`).test(text);
}
