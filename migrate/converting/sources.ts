import fs from 'node:fs';
import path from 'node:path';
import type { SourceRole } from '../../codemods/convert/options.ts';
import type { Diagnostic } from '../../project/changes.ts';
import { messageOf } from '../../project/errors.ts';
import { findFiles, JAVASCRIPT_FILES } from '../../project/find-files.ts';
import type { FlowConfig } from '../../project/flowconfig.ts';
import { isUnder } from '../../project/paths.ts';
import { readSource, UnreadableSource, type SourceText } from '../../project/read-source.ts';

export interface FlowSource extends SourceText {
  file: string;
  role: SourceRole;
  /** Neither a pragma, the configuration nor the command line says that it is Flow. */
  mayBePlain: boolean;
}

export interface Sources {
  selected: FlowSource[];
  /** All of the project's library definitions, selected or not. */
  libdefs: FlowSource[];
  unreadable: Diagnostic[];
  /** Whether Flow files lie outside the selection. */
  leavesFlowFiles: boolean;
}

const HEADER_LENGTH = 5000;

export const hasPragma = (text: string, pragma: string): boolean =>
  new RegExp(`(^\\s*\\*?|//|/\\*)[^\\n'"\`]*(?<!\\w)@${pragma}(?![\\w/-])`, 'm').test(text.slice(0, HEADER_LENGTH));

/** Reads the JavaScript files under `places`, and says what each is to Flow. */
export function readSources(
  root: string,
  places: readonly string[],
  config: FlowConfig,
  ignore: readonly string[],
): Sources {
  const named = places.filter((place) => fs.statSync(path.join(root, place)).isFile());
  const found =
    named.length === places.length
      ? config.libs.flatMap((lib) => filesOfLib(root, lib))
      : findFiles(root, JAVASCRIPT_FILES, ignore);
  const sources: Sources = { selected: [], libdefs: [], unreadable: [], leavesFlowFiles: false };

  for (const file of new Set([...named, ...found])) {
    const isLibdef = config.libs.some((lib) => isUnder(file, lib)) || file.includes('/flow-typed/');
    const isNamed = named.includes(file);
    const isSelected = places.some((place) => isUnder(file, place)) && (isNamed || isLibdef || !config.ignores(file));
    if (file.endsWith('.json.flow') || !(isSelected || isLibdef || !sources.leavesFlowFiles)) continue;
    try {
      const read = readSource(path.join(root, file));
      const isFlow =
        isLibdef ||
        isNamed ||
        file.endsWith('.flow') ||
        hasPragma(read.text, 'flow') ||
        (config.all && !hasPragma(read.text, 'noflow'));
      const source = { ...read, file, role: roleOf(root, file, isLibdef), mayBePlain: !isFlow };
      if (isSelected) sources.selected.push(source);
      else if (isFlow && !isLibdef && !config.ignores(file)) sources.leavesFlowFiles = true;
      if (isLibdef) sources.libdefs.push(source);
    } catch (error) {
      if (isSelected && (isNamed || isLibdef || config.all || mayBeFlow(path.join(root, file))))
        sources.unreadable.push(unreadable(file, error));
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
      fs
        .readFileSync(file, 'latin1')
        .slice(0, HEADER_LENGTH * 4)
        .replaceAll('\0', '')
        .includes('@flow')
    );
  } catch {
    return true;
  }
}
