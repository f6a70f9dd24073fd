import fs from 'node:fs';
import path from 'node:path';
import { Option } from 'commander';
import { CannotRun, messageOf } from '../project/errors.ts';
import type { Reportable } from '../report/html/render.ts';

export interface ReportFlags {
  report?: string;
}

function obstacleTo(file: string): string | undefined {
  try {
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    if (existing?.isDirectory()) return 'it is a folder';
    if (existing?.isFile() && !/\.html?$/i.test(file)) return 'it exists, and is not an .html file';
    if (!fs.statSync(path.dirname(file), { throwIfNoEntry: false })?.isDirectory())
      return `there is no folder ${path.dirname(file)}`;
    // Only trying tells for sure. The file must not stay: it would make a clean git tree dirty.
    fs.closeSync(fs.openSync(file, existing ? 'r+' : 'wx'));
    if (!existing) fs.rmSync(file);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** The path is tried while the arguments are read, so that a bad one fails before the work. */
export function reportOption(): Option {
  return new Option('--report <file.html>', 'write a page on which to study the result').argParser(
    (given: string): string => {
      const obstacle = given.startsWith('-') ? '--report needs a file name' : obstacleTo(path.resolve(given));
      if (obstacle) throw new CannotRun(`cannot write the report to ${given}: ${obstacle}`);
      return path.resolve(given);
    },
  );
}

export async function writeReport(result: Reportable, { report }: ReportFlags): Promise<void> {
  if (report === undefined) return;
  const page = (await import('../report/html/render.ts')).renderReport(result);
  try {
    fs.writeFileSync(report, page);
  } catch (error) {
    throw new CannotRun(`cannot write the report to ${report}: ${messageOf(error)}`);
  }
  console.error(`Report: ${report}`);
}
