import { InvalidArgumentError, Option } from 'commander';

export function formatOption(...more: string[]): Option {
  return new Option('--format <format>', 'how to print the result').choices(['text', 'json', ...more]).default('text');
}

/** Gathers the values of a flag that may be repeated. */
export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) < least || Number(text) > most)
      throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
    return Number(text);
  };
}
