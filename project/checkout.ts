import fs from 'node:fs';
import path from 'node:path';
import { CannotRun } from './errors.ts';
import { lendRepository } from './git.ts';
import { git, gitLine, gitList, gitPath, prefixOf, tryGit } from './run-git.ts';
import { ScratchCopy, type Packages } from './scratch.ts';

/** With one of these, git would work on the real repository wherever it is run. */
export const REPOSITORY_VARIABLES = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE'];

const SETTINGS = { 'core.hooksPath': 'no-hooks', 'core.fsmonitor': 'false', 'gc.auto': '0', 'rerere.enabled': 'false' };

/** Large files are not needed, and there is no remote to fetch them from. */
const env = { GIT_LFS_SKIP_SMUDGE: '1' };

/** A file to put into a tree, with the mode of the file `like` there. */
export interface TreeFile {
  path: string;
  text: string;
  like: string;
}

/**
 * A scratch copy of a project, with its packages and its history, in which any commit can be checked out and new ones
 * made. Paths are relative to `root`.
 */
export class Checkout extends ScratchCopy {
  readonly #prefix: string;

  constructor(project: string, packages: Packages) {
    const variable = REPOSITORY_VARIABLES.find((name) => process.env[name]);
    if (variable) throw new CannotRun(`${variable} is set, so git could not be kept to a scratch copy. Unset it.`);
    super(project, packages);
    lendRepository(project, this.root, []);
    for (const setting of Object.entries(SETTINGS)) git(this.root, ['config', ...setting]);
    this.#prefix = prefixOf(project);
    // What git ignores at one commit must not pass for a source at another.
    const ignored = gitList(project, ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory']);
    const patterns = ignored.map((file) => `/${this.#prefix}${file}`.replace(/[\\*?[]/g, '\\$&'));
    const exclusions = gitPath(this.root, 'info/exclude');
    fs.mkdirSync(path.dirname(exclusions), { recursive: true });
    fs.writeFileSync(exclusions, ['node_modules', ...patterns, ''].join('\n'));
  }

  switchTo(commit: string): void {
    git(this.root, ['reset', '--quiet', '--hard', commit], { env });
    git(this.root, ['clean', '--quiet', '--force', '-d', '--', '.']);
  }

  /** The tree of `commit`, less the `removed` files and with the `added` ones. */
  treeOf(commit: string, removed: readonly string[], added: readonly TreeFile[]): string {
    const inOwnIndex = { env: { GIT_INDEX_FILE: path.join(this.path, 'index') } };
    git(this.root, ['read-tree', commit], inOwnIndex);
    const entries = git(this.root, ['ls-files', '--stage', '-z'], inOwnIndex).split('\0');
    const modes = new Map(entries.map((entry) => [entry.slice(entry.indexOf('\t') + 1), entry.split(' ')[0]]));
    const removals = removed.map((file) => `0 ${'0'.repeat(commit.length)}\t${this.#prefix}${file}\0`);
    const additions = added.map(({ path: file, text, like }) => {
      const blob = gitLine(this.root, ['hash-object', '-w', '--stdin', `--path=${file}`], { input: text });
      return `${modes.get(like) ?? '100644'} ${blob}\t${this.#prefix}${file}\0`;
    });
    const input = [...removals, ...additions].join('');
    git(this.root, ['update-index', '-z', '--index-info'], { ...inOwnIndex, input });
    return gitLine(this.root, ['write-tree'], inOwnIndex);
  }

  /** A commit with the author, the date and the message of `model`, byte for byte. No branch moves. */
  commitLike(model: string, tree: string, parent?: string): string {
    const original = git(this.root, ['cat-file', 'commit', model], { encoding: 'latin1' });
    const messageStart = original.indexOf('\n\n');
    const kept = original.slice(0, messageStart).match(/^(author|committer|encoding) .*/gm)!;
    const headers = [`tree ${tree}`, ...(parent ? [`parent ${parent}`] : []), ...kept];
    const input = headers.join('\n') + original.slice(messageStart);
    return gitLine(this.root, ['hash-object', '-t', 'commit', '-w', '--stdin'], { input, encoding: 'latin1' });
  }

  /** Applies a commit to the files, as a rebase would. Gives those that conflict. */
  pick(commit: string, ...flags: string[]): string[] {
    const { output, problem } = tryGit(this.root, ['cherry-pick', '--no-commit', ...flags, commit], { env });
    if (output !== undefined) return [];
    const conflicts = gitList(this.root, ['diff', '--name-only', '-z', '--no-relative', '--diff-filter=U']);
    if (conflicts.length === 0) throw new CannotRun(`git cherry-pick failed: ${problem}`);
    return conflicts.map((file) => path.posix.relative(`/${this.#prefix}`, `/${file}`));
  }

  /** The tree that is staged, once these files are staged too, as they are on disk. */
  stage(files: readonly string[]): string {
    const input = files.map((file) => `${file}\0`).join('');
    git(this.root, ['update-index', '--add', '--remove', '-z', '--stdin'], { input });
    return gitLine(this.root, ['write-tree']);
  }

  /** Hands the objects that were made here, for these commits, to the real repository. */
  sendTo(project: string, commits: readonly string[]): void {
    const input = commits.map((commit) => `${commit}\n`).join('');
    const pack = git(this.root, ['pack-objects', '--quiet', '--revs', '--local', '--stdout'], {
      input,
      encoding: 'latin1',
    });
    git(project, ['unpack-objects', '-q'], { input: pack, encoding: 'latin1' });
  }
}
