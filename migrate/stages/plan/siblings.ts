import { isJavaScript } from '../../../project/paths.ts';
import { groupBy } from '../../../support/group-by.ts';

export const PLATFORMS = ['.ios', '.android', '.native', '.web', '.windows', '.macos'];

const PLATFORM = new RegExp(`(${PLATFORMS.map((suffix) => `\\${suffix}`).join('|')})?\\.jsx?$`);

/**
 * The groups of files that must share one extension. Metro tries each extension in turn for every platform, and Jest
 * looks in `__mocks__` for the very same file name.
 */
export function siblingGroups(files: readonly string[], usesJest: boolean): string[][] {
  const moduleOf = (file: string): string => {
    const module = file.replace(PLATFORM, '');
    return usesJest ? module.replace(/(?<=\/)__mocks__\/(?=[^/]+$)/, '') : module;
  };
  const differOnlyInExtension = (group: string[]): boolean =>
    new Set(group.map((file) => file.replace(/x$/, ''))).size === 1;
  return [...groupBy(files.filter(isJavaScript), moduleOf).values()].filter((group) => !differOnlyInExtension(group));
}
