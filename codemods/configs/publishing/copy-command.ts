import path from 'node:path';
import { quoted } from '../../../project/shell.ts';
import type { Setup } from '../setup.ts';
import type { Shipment } from './shipment.ts';

/** A place as the package's own scripts name it. */
export const fromPackage = ({ folder }: Shipment, place: string): string => path.posix.relative(folder, place) || '.';

/** Copies the sources' files that match `pattern` into `folder`, laid out as they are. It runs in any shell. */
export function copyCommand(shipment: Shipment, pattern: string, folder: string, setup: Setup): string {
  const sources = fromPackage(shipment, shipment.sources);
  setup.need({ name: 'copyfiles', range: '^2.4.1', why: 'copies type declarations into the build' });
  return `copyfiles -u ${sources.split('/').length} "${sources}/**/${pattern}" ${quoted(fromPackage(shipment, folder))}`;
}
