import { Option } from 'commander';

export function formatOption(...more: string[]): Option {
  return new Option('--format <format>', 'how to print the result').choices(['text', 'json', ...more]).default('text');
}

/** Gathers the values of a flag that may be repeated. */
export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
