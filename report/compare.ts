import path from 'node:path';
import { isFinding, type CompareResult } from '../compare/compare.ts';
import type { Place, Side } from '../compare/places.ts';
import type { Output } from '../compare/run.ts';
import { colors } from './colors.ts';
import { lossLines, lossMessage, probeSummary } from './compare-probes.ts';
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

const said = ({ line, messages }: Side): string =>
  line ? `, line ${line}: ${messages.map(({ message }) => message).join('\n') || 'accepted'}` : ': no such line';
const printed = ({ stdout, failure }: Output): string => `:\n${stdout}${failure ?? ''}`;

function headline({ verdict, status, reason }: Place): string {
  if (status === 'agreed') return VERDICTS[verdict];
  return `${VERDICTS[verdict]} (${status === 'stale' ? 'stale declaration' : status}${reason ? `: ${reason}` : ''})`;
}

function summary({ pairs, flowVersion, probes }: CompareResult): string[] {
  const count = (status: Place['status']): number =>
    pairs.flatMap(({ places }) => places).filter((place) => place.status === status).length;
  const runs = pairs.flatMap(({ run }) => run ?? []);
  const lines = [
    `Pairs: ${pairs.length} (Flow ${flowVersion}). Both reject: ${count('agreed')}. Differences: ${count('declared')} declared, ${count('undeclared')} undeclared, ${count('stale')} stale.`,
  ];
  if (runs.length > 0) lines.push(`Same output: ${runs.filter(({ same }) => same).length} of ${runs.length}.`);
  return probes ? [...lines, '', ...probeSummary(probes)] : lines;
}

export function compareText(result: CompareResult, width = 120): string {
  const lines: string[] = [];
  for (const { flow, typescript, places, run } of result.pairs) {
    if (places.length === 0 && run?.same !== false) continue;
    lines.push(
      colors.bold(
        printable(`${path.join(result.flowDir, flow.file)} ↔ ${path.join(result.typescriptDir, typescript.file)}`),
      ),
    );
    for (const place of places) {
      const paint = isFinding(place) ? colors.red : place.status === 'agreed' ? colors.green : colors.yellow;
      lines.push(
        `  ${printable(place.flow.source || place.typescript.source)}`,
        `    ${paint(printable(headline(place)))}`,
        ...sideBySide(said(place.flow), said(place.typescript), width),
      );
    }
    if (run?.same === false)
      lines.push(
        colors.red('  the runs differ or fail'),
        ...sideBySide(printed(run.flow), printed(run.typescript), width),
      );
    lines.push('');
  }
  lines.push(...lossLines(result));
  const alone = [...result.unpaired.flow, ...result.unpaired.typescript];
  if (alone.length > 0) lines.push(`Not compared, for want of a counterpart: ${printable(alone.join(', '))}`);
  return [...lines, ...summary(result)].join('\n');
}

function annotation(file: string, line: number, message: string): string {
  return `::error file=${file.replaceAll(/[%\r\n:,]/g, encodeURIComponent)},line=${line}::${message.replaceAll(/[%\r\n]/g, encodeURIComponent)}`;
}

/** Workflow commands, which GitHub shows at their lines. */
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
