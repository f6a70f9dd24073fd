import fs from 'node:fs';
import path from 'node:path';
import { listProject, listHidden } from '../../../project/find-files.ts';
import { readFlowConfig, type FlowConfig } from '../../../project/flowconfig.ts';
import { dependenciesOf, readManifest } from '../../../project/packages.ts';
import { isUnder } from '../../../project/paths.ts';
import { readSource, type SourceText } from '../../../project/read-source.ts';
import { workspacePackages, type WorkspacePackage } from '../../../project/workspaces.ts';

/** A project's files, as they are before anything changes. Paths are relative to the root. */
export interface Survey {
  /** The project itself. */
  project: string;
  /** Where it is read: the project, or a copy that has its packages installed. */
  root: string;
  /** The folder to migrate. */
  place: string;
  files: readonly string[];
  /** Those in dot folders. They are not among `files`, and are never renamed. */
  hidden: readonly string[];
  /** Where each symbolic link leads, as it is written. */
  links: ReadonlyMap<string, string>;
  /** The declarations that an earlier stage generated. They are not among `files`. */
  generated: readonly string[];
  has: (file: string) => boolean;
  /** Unset if the file is missing or is not UTF-8. */
  read(file: string): SourceText | undefined;
  flowConfig: FlowConfig;
  workspaces: readonly WorkspacePackage[];
  /** Folders with a package that is installed and built apart, such as a website or an example. */
  otherPackages: readonly string[];
  /** Submodules and other repositories within the project, whose files are not listed. */
  repositories: readonly string[];
}

const SIGNS_OF_OWN_TOOLS = ['package-lock.json', 'yarn.lock', 'pnpm-lock.yaml', 'bun.lock', '.flowconfig'];

function foldersHolding(name: string, files: readonly string[]): string[] {
  return files
    .filter((file) => path.posix.basename(file) === name)
    .map((file) => file.slice(0, -name.length).replace(/\/$/, ''));
}

/** `root` is a copy of `project` where that has no packages installed. Only the project has a repository to ask. */
export function surveyProject(project: string, place: string, root = project): Survey {
  const { files, repositories, links, generated } = listProject(project);
  const present = new Set(files);
  const workspaces = workspacePackages(root);
  const standsApart = (folder: string): boolean => {
    if (!present.has('package.json') || isUnder(place, folder) || workspaces.some((member) => member.folder === folder))
      return false;
    const manifest = readManifest(path.join(root, folder));
    const hasOwnTools = manifest.scripts !== undefined && Object.keys(dependenciesOf(manifest)).length > 0;
    return hasOwnTools || SIGNS_OF_OWN_TOOLS.some((name) => present.has(`${folder}/${name}`));
  };
  const otherPackages = foldersHolding('package.json', files).filter(standsApart);
  const isOwn = (folder: string): boolean => !otherPackages.some((other) => isUnder(folder, other));
  const texts = new Map<string, SourceText | undefined>();
  return {
    project,
    root,
    place,
    files,
    hidden: listHidden(project),
    links: new Map(links.map((link) => [link, fs.readlinkSync(path.join(project, link))])),
    generated,
    has: (file) => present.has(file),
    read(file) {
      if (!texts.has(file)) texts.set(file, tryToRead(path.join(root, file)));
      return texts.get(file);
    },
    flowConfig: readFlowConfig(root, foldersHolding('.flowconfig', files).filter(isOwn)),
    workspaces,
    otherPackages,
    repositories,
  };
}

function tryToRead(file: string): SourceText | undefined {
  try {
    return fs.lstatSync(file).isFile() ? readSource(file) : undefined;
  } catch {
    // A source that cannot be read is reported where the sources are read.
    return undefined;
  }
}

export const otherPackageOf = ({ otherPackages }: Survey, file: string): string | undefined =>
  otherPackages.find((folder) => isUnder(file, folder));
