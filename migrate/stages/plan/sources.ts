import fs from 'node:fs';
import path from 'node:path';
import type { SourceRole } from '../../../codemods/convert/options.ts';
import type { Diagnostic } from '../../../project/changes.ts';
import { messageOf } from '../../../project/errors.ts';
import { findFiles, JAVASCRIPT_FILES, listProject, matching } from '../../../project/find-files.ts';
import type { FlowConfig } from '../../../project/flowconfig.ts';
import { hasPragma } from '../../../project/header.ts';
import { isUnder } from '../../../project/paths.ts';
import { readSource, UnreadableSource, type SourceText } from '../../../project/read-source.ts';

export interface FlowSource extends SourceText {
  file: string;
  role: SourceRole;
  /** Neither a pragma, the configuration nor the command line says that it is Flow. */
  mayBePlain: boolean;
  /** It is converted even if it is plain JavaScript, since its siblings are. */
  isForced?: boolean;
}

export interface Sources {
  selected: FlowSource[];
  /** All of the project's library definitions, selected or not. */
  libdefs: FlowSource[];
  unreadable: Diagnostic[];
  /** Warnings about what was not looked at. */
  skipped?: Diagnostic[];
}

const HEADER_LENGTH = 20_000;

export function skippedRepositories(repositories: readonly string[], places: readonly string[]): Diagnostic[] {
  const message = 'this is a submodule or a repository of its own, and was skipped; run flowshift inside it';
  const inside = repositories.filter((folder) => places.some((place) => isUnder(folder, place)));
  return inside.map((file) => ({ code: 'nested-repository', severity: 'warning', file, line: 1, column: 1, message }));
}

/** What `convert` reads: the files under the folders named, or for single files those and the library definitions. */
export function readNamedSources(
  root: string,
  places: readonly string[],
  config: FlowConfig,
  ignore: readonly string[],
): Sources {
  const areFiles = places.every((place) => fs.statSync(path.join(root, place)).isFile());
  if (areFiles)
    return readSources(
      root,
      places,
      config,
      config.libs.flatMap((lib) => filesOfLib(root, lib)),
    );
  const { files, repositories } = listProject(root);
  const sources = readSources(root, places, config, matching(files, JAVASCRIPT_FILES, ignore));
  return { ...sources, skipped: skippedRepositories(repositories, places) };
}

/** Reads the candidates under `places` and any file named there, and says what each is to Flow. */
export function readSources(
  root: string,
  places: readonly string[],
  config: FlowConfig,
  candidates: readonly string[],
): Sources {
  const named = places.filter((place) => fs.statSync(path.join(root, place)).isFile());
  const sources: Sources = { selected: [], libdefs: [], unreadable: [] };

  for (const file of new Set([...named, ...candidates])) {
    const isLibdef = config.libs.some((lib) => isUnder(file, lib)) || file.includes('/flow-typed/');
    const isSure = isLibdef || named.includes(file);
    const isSelected = places.some((place) => isUnder(file, place)) && (isSure || !config.ignores(file));
    if (file.endsWith('.json.flow') || !(isSelected || isLibdef)) continue;
    try {
      const read = readSource(path.join(root, file));
      const isMarked = hasPragma(read.text, 'flow') || (config.checksAll(file) && !hasPragma(read.text, 'noflow'));
      const isFlow = isSure || isMarked || file.endsWith('.flow');
      const source = { ...read, file, role: roleOf(root, file, isLibdef), mayBePlain: !isFlow };
      if (isSelected) sources.selected.push(source);
      if (isLibdef) sources.libdefs.push(source);
    } catch (error) {
      const matters = isSure || config.checksAll(file) || mayBeFlow(path.join(root, file));
      if (isSelected && matters) sources.unreadable.push(unreadable(file, error));
    }
  }
  return sources;
}

export function unreadable(file: string, error: unknown): Diagnostic {
  const { line, column } = error instanceof UnreadableSource ? error : { line: 1, column: 1 };
  return { code: 'unreadable-file', severity: 'error', file, line, column, message: messageOf(error) };
}

function filesOfLib(root: string, lib: string): string[] {
  const stats = fs.statSync(path.join(root, lib), { throwIfNoEntry: false });
  if (!stats || lib.split('/').includes('node_modules')) return [];
  return stats.isFile() ? [lib] : findFiles(path.join(root, lib), JAVASCRIPT_FILES).map((file) => `${lib}/${file}`);
}

function roleOf(root: string, file: string, isLibdef: boolean): SourceRole {
  if (isLibdef) return 'libdef';
  return file.endsWith('.flow') && fs.existsSync(path.join(root, file.slice(0, -'.flow'.length)))
    ? 'companion'
    : 'module';
}

/** Looks for the pragma in a file of unknown encoding. A plain script in Latin-1 is none of our business. */
function mayBeFlow(file: string): boolean {
  try {
    return (
      file.endsWith('.flow') ||
      fs.readFileSync(file, 'latin1').slice(0, HEADER_LENGTH).replaceAll('\0', '').includes('@flow')
    );
  } catch {
    return true;
  }
}
