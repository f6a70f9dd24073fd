import path from 'node:path';
import type { CompareResult } from '../compare/compare.ts';
import type { Loss, ProbeResult } from '../compare/probes/probe.ts';
import { colors } from './colors.ts';
import { count } from './count.ts';
import { printable } from './text.ts';

export const lossMessage = ({ mistake, typescript, messages }: Loss): string =>
  `Only Flow catches ${mistake}\n${typescript.planted}\nFlow: ${messages[0].message}`;

export function lossLines({ probes, flowDir, typescriptDir }: CompareResult): string[] {
  return (probes?.lost ?? []).flatMap(({ mistake, flow, typescript, messages }) => [
    colors.bold(
      printable(
        `${path.join(flowDir, flow.file)}:${flow.line} ↔ ` +
          `${path.join(typescriptDir, typescript.file)}:${typescript.line}`,
      ),
    ),
    `  ${colors.red('safety lost')}: ${printable(mistake)}`,
    `    Flow rejects        ${printable(flow.planted)}`,
    `    TypeScript accepts  ${printable(typescript.planted)}`,
    `    ${colors.dim(printable(messages[0].message.replaceAll(/\s+/g, ' ')))}`,
    '',
  ]);
}

/** Rounds down, so that 100% means that nothing was lost. */
export const percent = (kept: number, caught: number): string =>
  caught === 0 ? '-' : `${(Math.floor((1000 * kept) / caught) / 10).toFixed(1)}%`;

const row = (name: string, ...cells: (string | number)[]): string =>
  `  ${name.padEnd(18)}${cells.map((cell) => String(cell).padStart(14)).join('')}`;

export function probeSummary({
  seed,
  requested,
  planted,
  caughtByFlow,
  kept,
  gained,
  kinds,
  unparsed,
}: ProbeResult): string[] {
  const shortfall = planted < requested ? ` (no room for the ${requested} asked for)` : '';
  const lines = [`Probes: ${planted} planted with seed ${seed}${shortfall}.`];
  if (unparsed.length > 0) lines.push(`Not probed, for a syntax error: ${printable(unparsed.join(', '))}`);
  lines.push(row('mistake', 'planted', 'Flow catches', 'both catch', 'kept'));
  for (const [kind, tally] of Object.entries(kinds))
    lines.push(row(kind, tally.planted, tally.caughtByFlow, tally.kept, percent(tally.kept, tally.caughtByFlow)));
  if (gained > 0) lines.push(`TypeScript catches ${count(gained, 'mistake')} that Flow misses.`);
  if (caughtByFlow === 0)
    return [...lines, colors.bold('Type safety kept: not measured, since Flow catches none of the mistakes.')];
  return [
    ...lines,
    colors.bold(
      `Type safety kept: ${percent(kept, caughtByFlow)}. ` +
        `TypeScript catches ${kept} of the ${count(caughtByFlow, 'mistake')} that Flow catches.`,
    ),
  ];
}
