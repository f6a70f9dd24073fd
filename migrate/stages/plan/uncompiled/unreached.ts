import { isUnder, isFixture, isJavaScript, isTest } from '../../../../project/paths.ts';
import { PlainFiles } from './plain-files.ts';

function isNamedByCompilingTool(file: string, plain: PlainFiles): boolean {
  const stem = file.replace(/\.\w+$/, '');
  const configs = plain.toolchain.configs.filter(({ tool }) => !/^(eslint|prettier|other)$/.test(tool));
  const named = new RegExp(`['"/>]${stem.replace(/\W/g, '\\$&')}(\\.\\w+)?['"]`);
  return configs.some((config) => config.file !== file && named.test(plain.textOf(config.file)));
}

/** The files that Node can run, and that no compiler is seen to read. Without a package.json nothing is known. */
export function unreachedByCompiler(plain: PlainFiles, importsOf: (file: string) => string[]): string[] {
  const { survey, toolchain } = plain;
  const runnable = new Set([...plain.paths].filter((file) => plain.runsInNode(file)));
  if (runnable.size === 0 || !survey.has('package.json')) return [];
  const isLibrary = (file: string): boolean => survey.flowConfig.libs.some((lib) => isUnder(file, lib));
  const sources = plain.all.filter((file) => isJavaScript(file) && !isFixture(file) && !isLibrary(file));
  const needy = sources.filter((file) => !plain.parses(file) || (plain.paths.has(file) && !runnable.has(file)));
  const isCompilerKnown = toolchain.compiler !== undefined || toolchain.bundlers.includes('vite');
  // Something compiles those that need it, and nothing says what else it reads.
  if (!isCompilerKnown) return needy.length > 0 ? [] : [...runnable];

  const areas = new Set([...needy.map((file) => plain.areaOf(file)), ...plain.compiledAreas()]);
  const isCompiled = (file: string): boolean =>
    areas.has(plain.areaOf(file)) ||
    isTest(file) ||
    /(^|\/)(src|__mocks__)\//.test(file) ||
    isNamedByCompilingTool(file, plain);
  const compiled = new Set(sources.filter(isCompiled));
  // The compiler is there for something.
  if (compiled.size === 0) return [];
  for (const file of compiled) for (const imported of importsOf(file)) compiled.add(imported);
  return [...runnable].filter((file) => !compiled.has(file));
}
