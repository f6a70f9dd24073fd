import { builtinModules } from 'node:module';
import { groupBy } from '../../project/group-by.ts';
import { packageOf, typesPackageOf } from '../../project/packages.ts';
import type { Cause, RemainingError } from '../result.ts';

const GLOBALS_OF_PACKAGES: Record<number, string> = {
  2580: 'node',
  2591: 'node',
  2582: 'jest',
  2593: 'jest',
  2581: 'jquery',
  2592: 'jquery',
  7026: 'react',
  2875: 'react',
};

/** The package whose missing types an error shows. */
function untypedPackage({ code, message }: { code: number; message: string }): string | undefined {
  const specifier = code === 7016 || code === 2307 ? /module '([^'.][^']*)'/.exec(message)?.[1] : undefined;
  if (specifier && builtinModules.includes(specifier.replace(/^node:/, ''))) return 'node';
  return code === 7016 && specifier ? packageOf(specifier) : GLOBALS_OF_PACKAGES[code];
}

export const missingTypes = (errors: readonly { code: number; message: string }[]): string[] =>
  [...new Set(errors.flatMap((error) => untypedPackage(error) ?? []))].map(typesPackageOf).toSorted();

const shortened = (type: string): string => (type.length > 50 ? `${type.slice(0, 47)}...` : type);

export function causeOf(error: Omit<RemainingError, 'cause'>): string {
  const { code, message } = error;
  const quoted = [...message.matchAll(/(?<!\w)'(.+?)'(?=[ .,?]|$)/g)].map(([, text]) => shortened(text));
  const name = untypedPackage(error);
  if (name) return `the package ${name} has no types`;
  if (code === 2307) return `the module ${quoted[0]} is not found`;
  if (code === 2304 || code === 2552) return `${quoted[0]} is not declared`;
  if (error.flow === 'rejected') return 'Flow rejects or suppresses the line too';
  if (code === 2305 || code === 2614) return `${quoted[0]} lacks an export that Flow's definition has`;
  if (code === 2339 || code === 2551) return `the type ${quoted[1]} lacks a property that is used`;
  if (code === 18046 || code === 2571) return 'a value of type unknown is used without a check';
  if (code === 7009) return 'a plain function is called with new';
  if (code === 7053) return `the type ${quoted.at(-1)} has no index signature`;
  if (code === 2322 || code === 2345) return `a value does not fit the type ${quoted[1]}`;
  if (code === 2739 || code === 2740 || code === 2741) return `a value lacks properties of the type ${quoted.at(-1)}`;
  return `TS${code}: ${message
    .replace(/(?<!\w)'.+?'(?=[ .,?]|$)/g, '…')
    .replace(/\d+/g, 'N')
    .replace(/\.( .*)?$/, '')}`;
}

export function rankCauses(errors: readonly RemainingError[]): Cause[] {
  return [...groupBy(errors, ({ cause }) => cause)]
    .map(([cause, group]) => ({ cause, count: group.length, example: `${group[0].file}:${group[0].line}` }))
    .toSorted((a, b) => b.count - a.count || a.cause.localeCompare(b.cause));
}
