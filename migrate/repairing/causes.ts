import { builtinModules } from 'node:module';
import { Code } from '../../checkers/typescript-codes.ts';
import { groupBy } from '../../project/group-by.ts';
import { packageOf, typesPackageOf } from '../../project/packages.ts';
import type { Cause, RemainingError } from '../result.ts';

const GLOBALS_OF_PACKAGES: Record<number, string> = {
  [Code.NeedsNodeTypes]: 'node',
  [Code.NeedsNodeInTypes]: 'node',
  [Code.NeedsTestTypes]: 'jest',
  [Code.NeedsTestsInTypes]: 'jest',
  [Code.NeedsJqueryTypes]: 'jquery',
  [Code.NeedsJqueryInTypes]: 'jquery',
  [Code.NoIntrinsicElements]: 'react',
  [Code.JsxRuntimeNotFound]: 'react',
};

/** The package whose missing types an error shows. */
function untypedPackage({ code, message }: { code: number; message: string }): string | undefined {
  const specifier =
    code === Code.UntypedModule || code === Code.ModuleNotFound
      ? /module '([^'.][^']*)'/.exec(message)?.[1]
      : undefined;
  if (specifier && builtinModules.includes(specifier.replace(/^node:/, ''))) return 'node';
  return code === Code.UntypedModule && specifier ? packageOf(specifier) : GLOBALS_OF_PACKAGES[code];
}

export const missingTypes = (errors: readonly { code: number; message: string }[]): string[] =>
  [...new Set(errors.flatMap((error) => untypedPackage(error) ?? []))].map(typesPackageOf).toSorted();

const shortened = (type: string): string => (type.length > 50 ? `${type.slice(0, 47)}...` : type);

export function causeOf(error: Omit<RemainingError, 'cause'>): string {
  const { code, message } = error;
  const quoted = [...message.matchAll(/(?<!\w)'(.+?)'(?=[ .,?]|$)/g)].map(([, text]) => shortened(text));
  const name = untypedPackage(error);
  if (name) return `the package ${name} has no types`;
  if (code === Code.ModuleNotFound) return `the module ${quoted[0]} is not found`;
  if (code === Code.UnknownName || code === Code.MisspeltName) return `${quoted[0]} is not declared`;
  if (error.flow === 'rejected') return 'Flow rejects or suppresses the line too';
  if (code === Code.NoSuchExport || code === Code.ExportIsDefault)
    return `${quoted[0]} lacks an export that Flow's definition has`;
  if (code === Code.NoSuchProperty || code === Code.MisspeltProperty)
    return `the type ${quoted[1]} lacks a property that is used`;
  if (code === Code.ValueIsUnknown || code === Code.ObjectIsUnknown)
    return 'a value of type unknown is used without a check';
  if (code === Code.NewOnFunction) return 'a plain function is called with new';
  if (code === Code.ImplicitElement) return `the type ${quoted.at(-1)} has no index signature`;
  if (code === Code.NotAssignable || code === Code.BadArgument) return `a value does not fit the type ${quoted[1]}`;
  if (code === Code.MissingProperties || code === Code.MissingManyProperties || code === Code.MissingProperty)
    return `a value lacks properties of the type ${quoted.at(-1)}`;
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
