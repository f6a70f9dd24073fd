import fs from 'node:fs';
import path from 'node:path';
import { parse as parseJson, type ParseError } from 'jsonc-parser';
import { parse } from 'yaml';
import { CannotRun, messageOf } from './errors.ts';
import { findFiles } from './find-files.ts';
import { Lines } from './lines.ts';
import { readManifest, type Manifest } from './packages.ts';

export interface WorkspacePackage extends Manifest {
  name: string;
  /** Relative to the root. */
  folder: string;
}

/** The `packages` of pnpm's or Lerna's file, which YAML reads alike. */
function listedPackages(root: string, name: string): string[] {
  const file = path.join(root, name);
  if (!fs.existsSync(file)) return [];
  try {
    return parse(fs.readFileSync(file, 'utf8'))?.packages ?? ['packages/*'];
  } catch {
    // The package manager will name the mistake.
    return [];
  }
}

function workspaceManifests(root: string): string[] {
  const { workspaces = [] } = readManifest(root);
  const globs = [
    ...(Array.isArray(workspaces) ? workspaces : (workspaces.packages ?? [])),
    ...listedPackages(root, 'pnpm-workspace.yaml'),
    ...listedPackages(root, 'lerna.json'),
  ].map((glob) => glob.replace(/^\.\/|\/$/g, ''));
  const excluded = globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  const manifests = globs.filter((glob) => !glob.startsWith('!')).map((glob) => `${glob}/package.json`);
  return manifests.length > 0 ? findFiles(root, manifests, excluded) : [];
}

/** The packages that the root lists as workspaces. */
export function workspacePackages(root: string): WorkspacePackage[] {
  return workspaceManifests(root).flatMap((file) => {
    const folder = path.posix.dirname(file);
    const manifest = readManifest(path.join(root, folder));
    return manifest.name && folder !== '.' ? [{ ...manifest, name: manifest.name, folder }] : [];
  });
}

function assertManifestParses(root: string, file: string): void {
  if (!fs.existsSync(path.join(root, file))) return;
  const text = fs.readFileSync(path.join(root, file), 'utf8').replace(/^\uFEFF/, '');
  const refusal = (offset: number, problem: string): CannotRun => {
    const { line, column } = new Lines(text).positionAt(offset);
    return new CannotRun(`${file}:${line}:${column}: ${problem}. Fix it and run again; nothing was changed.`);
  };
  try {
    JSON.parse(text);
  } catch (error) {
    // Node does not give the place of every mistake.
    const errors: ParseError[] = [];
    parseJson(text, errors, { disallowComments: true });
    const problem = messageOf(error).replace(/( in JSON| after JSON)? at position .*|, (\.\.\.)?".*/s, '');
    throw refusal(errors[0]?.offset ?? 0, `this is not valid JSON: ${problem}`);
  }
  if (!text.trimStart().startsWith('{')) throw refusal(0, 'this is not a JSON object');
}

/** Elsewhere a package.json that does not parse reads as an empty one, and a migration must not rest on that. */
export function assertManifestsParse(root: string): void {
  assertManifestParses(root, 'package.json');
  for (const file of workspaceManifests(root)) assertManifestParses(root, file);
}
