// From what verification saw to what may have caused it.
import path from 'node:path';
import type { ManualStep } from '../../../codemods/configs/move.ts';
import { missedFiles } from '../../../codemods/configs/references/doubts.ts';
import { moduleNameOf } from '../../../project/imports.ts';
import type { Difference } from '../../../proof/verify/difference.ts';
import { filesNamedIn } from '../../../proof/verify/findings.ts';
import type { Verification } from '../../../proof/verify/result.ts';
import { parsesAsItIs } from '../../../toolchain/plain-javascript.ts';
import type { Prepared } from '../install/index.ts';
import type { Corrections } from '../plan/index.ts';

export interface Diagnosis {
  /** What another attempt could change, each with its words for the summary. Unset if nothing suggests itself. */
  correction?: Corrections & { summary: string[] };
  /** Where the user should look first. */
  likeliest?: ManualStep;
}

interface Seen {
  verification: Verification;
  differences: readonly Difference[];
}

const stemOf = (file: string): string => path.posix.basename(file).replace(/(\.d)?\.\w+$/, '');

const failedOutput = ({ commands }: Verification): string =>
  commands.flatMap(({ differences, after }) => (differences.length > 0 && after.output) || []).join('\n');

/**
 * The old paths of the renamed files that a difference is about, or that a failed command asked for by their old
 * names.
 */
function implicated({ verification, differences }: Seen, renames: ReadonlyMap<string, string>): string[] {
  const losses = differences.filter(({ kind }) => kind !== 'finding' && kind !== 'content');
  const files = new Set(losses.flatMap(({ file }) => file ?? []));
  const outputs = new Set(differences.flatMap(({ kind, file }) => (kind === 'unbuilt' ? stemOf(file) : [])));
  const printed = failedOutput(verification);
  const asked = filesNamedIn(printed, [...renames.keys()]);
  const missing = [...printed.matchAll(/(?:find module|resolve) ['"]([^'"]+)['"]/g)].map(([, name]) =>
    moduleNameOf(name),
  );
  const named = [...renames.keys()].filter((file) => asked.has(file) || missing.includes(moduleNameOf(file)));
  // A command that fails early reads little, so what it asked for says more than what it left unread.
  if (named.length > 0) return named;
  return [...renames]
    .filter(([from, to]) => files.has(from) || files.has(to) || outputs.has(stemOf(from)))
    .map(([from]) => from);
}

/** The first of the project's files that a failed command names, or else the script that differs. */
function placeInOutput({ verification }: Seen, { plan, setup }: Prepared): ManualStep | undefined {
  const differing = verification.commands.find(({ differences }) => differences.length > 0);
  const output = differing?.after.output ?? '';
  const [file] = filesNamedIn(
    output,
    setup.move.renames.filesAfter.filter((other) => other !== 'package.json'),
  );
  const edit = 'compare it with the differences above';
  if (file) {
    const line = Number(/^:(\d+)/.exec(output.slice(output.indexOf(file) + file.length))?.[1] ?? 1);
    return { file, line, why: `\`${differing!.command}\` fails here`, edit };
  }
  const script = differing?.command.split(' ').at(-1);
  const lines = (setup.textOf('package.json') ?? '').split('\n');
  const line = lines.findIndex((text) => text.includes(script ? `"${script}":` : '"files":')) + 1;
  const why = script ? `\`${differing!.command}\` starts here` : 'this says what is packed';
  return plan.survey.has('package.json') ? { file: 'package.json', line: line || 1, why, edit } : undefined;
}

export function diagnose(seen: Seen, prepared: Prepared): Diagnosis {
  const { plan, setup } = prepared;
  const { paths } = setup.move.renames;
  const files = implicated(seen, paths);
  const lost = new Set(files.map((file) => paths.get(file)));
  const suspects = setup.suspects.filter((suspect) => suspect.lost.some((file) => lost.has(file)));
  const places = suspects.map(({ file, line, why, edit }) => ({ file, line, why, edit }));
  const likeliest = places.at(0) ?? placeInOutput(seen, prepared);

  const followable = suspects.filter(({ canFollow }) => canFollow);
  if (followable.length > 0) {
    const summary = followable.map(
      (suspect) => `${suspect.file}:${suspect.line} now follows ${missedFiles(suspect.lost)}`,
    );
    return { likeliest, correction: { followed: followable.map(({ id }) => id), kept: [], summary } };
  }
  const plain = files.filter((other) => parsesAsItIs(plan.survey.read(other)!.text));
  const kept = plain.map((other) => ({ file: other, reason: 'verification showed that it is used as it is' }));
  const summary = [`${missedFiles(plain)} ${plain.length === 1 ? 'stays' : 'stay'} JavaScript`];
  return { likeliest, correction: kept.length > 0 ? { followed: [], kept, summary } : undefined };
}
