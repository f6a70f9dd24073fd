import { isFinding, type ComparedPair, type CompareResult } from '../../compare/compare.ts';
import type { Place } from '../../compare/places.ts';
import type { Loss, ProbeResult } from '../../compare/probes/probe.ts';
import type { Output, Run } from '../../compare/run.ts';
import { percent } from '../compare-probes.ts';
import { VERDICTS } from '../compare.ts';
import { count, digits } from '../count.ts';
import { debt } from './figures.ts';
import type { Figure, List, Note, Report, ReportFile, Side } from './model.ts';

const STATUSES = {
  agreed: 'Agreed',
  declared: 'Declared difference',
  undeclared: 'Undeclared difference',
  stale: 'Stale declaration',
};

const TONES = { agreed: 'good', declared: 'warn', undeclared: 'bad', stale: 'bad' } as const;

const spotOf = ({ flow, typescript }: Place): { side: Side; line?: number } =>
  typescript.line ? { side: 'after', line: typescript.line } : { side: 'before', line: flow.line };

function placeNotes(place: Place): Note[] {
  const { status, reason = '', flow, typescript } = place;
  const verdict = VERDICTS[place.verdict];
  const tone = TONES[status];
  return [
    {
      ...spotOf(place),
      tone,
      title: STATUSES[status],
      message: reason,
      verdict,
      cause: isFinding(place) ? `${verdict} (${status})` : undefined,
      isWide: true,
    },
    ...flow.messages.map(({ line, code, message }): Note => ({
      side: 'before',
      line,
      tone: 'plain',
      title: 'Flow',
      code: code || undefined,
      message,
    })),
    ...typescript.messages.map(({ line, code, message }): Note => ({
      side: 'after',
      line,
      tone: 'plain',
      title: 'TypeScript',
      code,
      message,
    })),
  ];
}

function runNotes({ same, flow, typescript }: Run): Note[] {
  const printed = ({ stdout, failure = '' }: Output): string => `${stdout}${failure}`.trimEnd();
  if (same)
    return [
      {
        side: 'after',
        tone: 'good',
        title: flow.stdout ? 'Both sides print' : 'Both sides run and print nothing',
        message: printed(flow),
        isWide: true,
      },
    ];
  return [
    { side: 'before', tone: 'bad', title: 'The Flow side prints', message: printed(flow) },
    {
      side: 'after',
      tone: 'bad',
      title: 'The TypeScript side prints',
      message: printed(typescript),
      cause: 'the runs differ or fail',
    },
  ];
}

function lossNotes({ kind, mistake, flow, typescript, messages }: Loss): Note[] {
  return [
    {
      side: 'after',
      line: typescript.line,
      tone: 'bad',
      title: 'Safety lost',
      message: `Planted here: ${mistake}`,
      verdict: 'only Flow catches a probe',
      cause: `a probe got through: ${kind}`,
      isWide: true,
    },
    {
      side: 'before',
      line: flow.line,
      tone: 'plain',
      title: 'Flow catches',
      excerpt: flow.planted,
      message: messages.map(({ message }) => message).join('\n'),
    },
    {
      side: 'after',
      line: typescript.line,
      tone: 'plain',
      title: 'TypeScript accepts',
      excerpt: typescript.planted,
      message: '',
    },
  ];
}

function fileOf({ flow, typescript, places, run }: ComparedPair, lost: readonly Loss[]): ReportFile {
  const notes = [
    ...(run ? runNotes(run) : []),
    ...places.flatMap(placeNotes),
    ...lost.filter((loss) => loss.flow.file === flow.file).flatMap(lossNotes),
  ];
  return {
    path: flow.file,
    newPath: typescript.file,
    rules: [],
    notes,
    texts: { before: flow.text, after: typescript.text },
  };
}

function safetyFigure({ share, kept, caughtByFlow, planted }: ProbeResult): Figure {
  if (share === null)
    return { label: 'Safety kept', value: 'unknown', detail: `Flow catches none of ${count(planted, 'probe')}` };
  return {
    label: 'Safety kept',
    value: percent(kept, caughtByFlow),
    detail: `${digits(kept)} of the ${count(caughtByFlow, 'probe')} that Flow catches`,
    tone: share === 1 ? 'good' : 'warn',
  };
}

function probeLists({ lost, kinds, seed, unparsed }: ProbeResult): List[] {
  const tallies = Object.entries(kinds).filter(([, { planted }]) => planted > 0);
  return [
    {
      title: 'Where safety was lost',
      items: lost.map(({ mistake, typescript: { file, line } }) => ({ text: mistake, place: { file, line } })),
    },
    {
      title: `Kinds of probe, with seed ${seed}`,
      items: tallies.map(([kind, { planted, caughtByFlow, kept, gained }]) => ({
        text:
          `${kind}: of ${planted} planted, Flow catches ${caughtByFlow}; ` +
          `TypeScript catches ${kept} of those and ${count(gained, 'other')}`,
      })),
    },
    { title: 'Not probed, because they do not parse', items: unparsed.map((text) => ({ text })) },
  ];
}

function figuresOf({ pairs, probes }: CompareResult): Figure[] {
  const amount = (status: Place['status']): number =>
    pairs.flatMap(({ places }) => places).filter((place) => place.status === status).length;
  const runs = pairs.flatMap(({ run }) => run ?? []);
  const same = runs.filter((run) => run.same).length;
  const output: Figure = {
    label: 'Same output',
    value: `${digits(same)} / ${digits(runs.length)}`,
    detail: 'pairs, when both sides run',
    tone: same === runs.length ? 'good' : 'bad',
  };
  return [
    { label: 'Pairs', value: digits(pairs.length), detail: 'of files' },
    { label: 'Both reject', value: digits(amount('agreed')), detail: 'lines on which the checkers agree' },
    { label: 'Declared', value: digits(amount('declared')), detail: 'differences with a reason' },
    debt('Undeclared', amount('undeclared'), 'differences without one', 'bad'),
    debt('Stale', amount('stale'), 'declarations that do not hold', 'bad'),
    ...(runs.length > 0 ? [output] : []),
    ...(probes ? [safetyFigure(probes)] : []),
  ];
}

function listsOf({ pairs, unpaired, probes }: CompareResult): List[] {
  const declared = pairs.flatMap(({ typescript, places }) =>
    places
      .filter(({ status }) => status === 'declared')
      .map((place) => ({
        text: `${VERDICTS[place.verdict]}: ${place.reason}`,
        place: { file: typescript.file, ...spotOf(place) },
      })),
  );
  return [
    ...(probes ? probeLists(probes) : []),
    { title: 'Declared differences', items: declared },
    {
      title: 'Not compared, for want of a counterpart',
      items: [...unpaired.flow, ...unpaired.typescript].map((text) => ({ text })),
    },
  ];
}

export function comparisonReport(result: CompareResult): Report {
  return {
    command: 'compare',
    project: `${result.flowDir} ↔ ${result.typescriptDir}`,
    headline: `Flow ${result.flowVersion} and TypeScript, side by side, with every suppression lifted.`,
    sides: { before: 'Flow', after: 'TypeScript' },
    figures: figuresOf(result),
    lists: listsOf(result),
    files: result.pairs.map((pair) => fileOf(pair, result.probes?.lost ?? [])),
  };
}
