import path from 'node:path';
import { isFinding, type CompareResult } from '../compare/compare.ts';
import type { Pair } from '../compare/pairs.ts';
import type { Place, Side } from '../compare/places.ts';
import type { Output } from '../compare/run.ts';
import { colors } from './colors.ts';
import { lossLines, lossMessage, probeSummary } from './compare-probes.ts';
import { count } from './count.ts';
import { annotation } from './github.ts';
import { printable } from './text.ts';

export const VERDICTS = {
  both: 'both reject',
  'only-flow': 'only Flow rejects',
  'only-typescript': 'only TypeScript rejects',
  neither: 'neither rejects',
};
const NARROWEST_FOR_COLUMNS = 90;

function wrap(text: string, width: number): string[] {
  return (text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S{${width}}`, 'gm')) ?? []).map((line) =>
    printable(line.trimEnd()),
  );
}

function sideBySide(flow: string, typescript: string, width: number): string[] {
  const isNarrow = width < NARROWEST_FOR_COLUMNS;
  const column = Math.max(20, isNarrow ? width - 4 : Math.floor((width - 7) / 2));
  const [left, right] = [wrap(`Flow${flow}`, column), wrap(`TypeScript${typescript}`, column)];
  if (isNarrow) return [...left, ...right].map((line) => `    ${line}`);
  return Array.from({ length: Math.max(left.length, right.length) }, (_, row) =>
    `    ${(left[row] ?? '').padEnd(column)} │ ${right[row] ?? ''}`.trimEnd(),
  );
}

function said({ line, messages }: Side): string {
  if (!line) return ': no such line';
  const texts = messages.map(({ message, details = [] }) => [message, ...details].join('\n'));
  if (texts.length <= 1) return `, line ${line}: ${texts[0] ?? 'accepted'}`;
  return `, line ${line}:\n${texts.map((text, index) => `${index + 1}. ${text}`).join('\n')}`;
}

const printed = ({ stdout, failure }: Output): string => `:\n${stdout}${failure ?? ''}`;

function headline({ verdict, status, reason }: Place): string {
  if (status === 'agreed') return VERDICTS[verdict];
  return `${VERDICTS[verdict]} (${status === 'stale' ? 'stale declaration' : status}${reason ? `: ${reason}` : ''})`;
}

function summary({ pairs, flowVersion, probes, oldSpellings = 0 }: CompareResult): string[] {
  const tally = (status: Place['status']): number =>
    pairs.flatMap(({ places }) => places).filter((place) => place.status === status).length;
  const differences = `${tally('declared')} declared, ${tally('undeclared')} undeclared, ${tally('stale')} stale`;
  const runs = pairs.flatMap(({ run }) => run ?? []);
  const lines = [
    `Pairs: ${pairs.length} (Flow ${flowVersion}). Both reject: ${tally('agreed')}. Differences: ${differences}.`,
  ];
  if (runs.length > 0) lines.push(`Same output: ${runs.filter(({ same }) => same).length} of ${runs.length}.`);
  if (oldSpellings > 0)
    lines.push(`Not counted: ${count(oldSpellings, 'error')} about spellings that this Flow has dropped.`);
  return probes ? [...lines, '', ...probeSummary(probes)] : lines;
}

interface TextOptions {
  width?: number;
  /** Every place, with both checkers' messages. */
  showsAll?: boolean;
}

/** What matters most comes first. */
const SECTIONS = [
  { verdict: 'only-flow', title: 'Only Flow rejects: safety is lost here', paint: colors.red },
  { verdict: 'only-typescript', title: 'Only TypeScript rejects', paint: colors.yellow },
  { verdict: 'neither', title: 'Neither rejects', paint: colors.yellow },
  { verdict: 'both', title: 'Both reject', paint: colors.green },
];

function placeLines(result: CompareResult, pair: Pair, place: Place, { width = 120, showsAll }: TextOptions): string[] {
  const { flow, typescript, status, reason } = place;
  const where = flow.line
    ? `${path.join(result.flowDir, pair.flow.file)}:${flow.line}`
    : `${path.join(result.typescriptDir, pair.typescript.file)}:${typescript.line}`;
  const label = status === 'stale' ? 'stale declaration' : status;
  const declared = reason === undefined ? [] : wrap(`${label}: ${reason}`, width - 4).map((line) => `    ${line}`);
  const messages = status === 'declared' && !showsAll ? [] : sideBySide(said(flow), said(typescript), width);
  return [
    `  ${colors.dim(printable(where))}  ${printable(flow.source || typescript.source)}`,
    ...declared,
    ...messages,
  ];
}

function runLines({ pairs, flowDir }: CompareResult, width = 120): string[] {
  const lines = pairs.flatMap(({ flow, run }) =>
    run?.same === false
      ? [
          `  ${printable(path.join(flowDir, flow.file))}`,
          ...sideBySide(printed(run.flow), printed(run.typescript), width),
        ]
      : [],
  );
  return lines.length > 0 ? [colors.red(colors.bold('The runs differ or fail')), ...lines, ''] : [];
}

export function compareText(result: CompareResult, options: TextOptions = {}): string {
  const all = result.pairs.flatMap((pair) => pair.places.map((place) => ({ pair, place })));
  const isListed = ({ status, isSuppressed }: Place): boolean =>
    options.showsAll || result.isOneFile || (status !== 'agreed' && !isSuppressed);
  const lines = SECTIONS.flatMap(({ verdict, title, paint }) => {
    const listed = all.filter(({ place }) => place.verdict === verdict && isListed(place));
    const entries = listed.flatMap(({ pair, place }) => placeLines(result, pair, place, options));
    return listed.length > 0 ? [paint(colors.bold(`${title} (${listed.length})`)), ...entries, ''] : [];
  });
  lines.push(...runLines(result, options.width), ...lossLines(result));
  const alone = [...result.unpaired.flow, ...result.unpaired.typescript];
  if (alone.length > 0) lines.push(`Not compared, for want of a counterpart: ${printable(alone.join(', '))}`);
  if (result.isMigrated) lines.push('The TypeScript is what `migrate` would write. Nothing was changed.');
  const unlisted = all.filter(({ place }) => !isListed(place));
  const suppressed = unlisted.filter(({ place }) => place.isSuppressed).length;
  if (suppressed > 0) lines.push(`Only TypeScript rejects ${count(suppressed, 'line')} that migrate suppressed.`);
  if (unlisted.length > 0) lines.push(colors.dim(`--all lists the ${count(unlisted.length, 'place')} left out here.`));
  return [...lines, ...summary(result)].join('\n');
}

export function compareGithub(result: CompareResult): string {
  const lines = result.pairs.flatMap(({ flow, typescript, places, run }) => {
    const file = path.join(result.typescriptDir, typescript.file);
    const found = places.filter(isFinding).map((place) => {
      const message = `${headline(place)}\nFlow${said(place.flow)}\nTypeScript${said(place.typescript)}`;
      return place.typescript.line
        ? annotation(file, place.typescript.line, message)
        : annotation(path.join(result.flowDir, flow.file), place.flow.line!, message);
    });
    if (run?.same === false)
      found.push(
        annotation(file, 1, `the runs differ or fail\nFlow${printed(run.flow)}\nTypeScript${printed(run.typescript)}`),
      );
    return found;
  });
  const losses = (result.probes?.lost ?? []).map((loss) =>
    annotation(path.join(result.typescriptDir, loss.typescript.file), loss.typescript.line, lossMessage(loss)),
  );
  return [...lines, ...losses, ...summary(result)].join('\n');
}
