import type { Diagnostic } from '../../../project/changes.ts';
import { convertFile } from './convert-file.ts';

export interface ConvertedText {
  /** The TypeScript and its file name; both are absent if `diagnostics` holds an error. */
  text?: string;
  file?: string;
  diagnostics: Diagnostic[];
}

/** Converts one text, without touching the disk. */
export function convertText(text: string, file = 'input.js'): ConvertedText {
  const outcome = convertFile({ file, text });
  if (outcome.status === 'converted')
    return { text: outcome.converted.text, file: outcome.converted.path, diagnostics: outcome.converted.diagnostics };
  return { diagnostics: outcome.status === 'failed' ? outcome.diagnostics : [] };
}
