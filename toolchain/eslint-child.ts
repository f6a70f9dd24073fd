// Asks the project's own ESLint, and so runs its configuration and plugins.
import Module, { createRequire } from 'node:module';
import path from 'node:path';
import { folderHolding } from '../project/files.ts';
import { readManifest } from '../project/packages.ts';
import type { EslintRequest, LintMessage, ResolvedLint } from './eslint.ts';
import { reside } from './resident.ts';

/** As .eslintrc files resolve, with a parser's path and a list of plugins, or as flat ones do. */
interface Config {
  rules?: Record<string, unknown>;
  settings?: object;
  plugins?: string[] | Record<string, unknown>;
  parser?: string | null;
  languageOptions?: { parser?: { meta?: { name?: string; version?: string } } };
}

interface Engine {
  calculateConfigForFile(file: string): Promise<Config | undefined>;
  isPathIgnored(file: string): Promise<boolean>;
  lintText(text: string, options: { filePath: string }): Promise<{ messages: LintMessage[] }[]>;
}

/** typescript-eslint loads only beside TypeScript's JavaScript API, which a Flow project need not have yet. */
function lendTypeScript(): void {
  const loader = Module as unknown as Record<string, (name: string, ...rest: unknown[]) => unknown>;
  const load = loader['_load'];
  loader['_load'] = (name, ...rest) =>
    name === 'typescript' ? createRequire(import.meta.url)('ts-morph').ts : load(name, ...rest);
}

async function start({ root, folder, flags, text }: EslintRequest): Promise<Engine> {
  process.chdir(root);
  if (text === undefined) lendTypeScript();
  const { loadESLint, ESLint, CLIEngine } = createRequire(import.meta.url)(folder);
  const { configFile, ...ofEslintrc } = flags;
  if (ESLint) {
    const Linter = (await loadESLint?.()) ?? ESLint;
    return new Linter({ overrideConfigFile: configFile, ...(Linter.configType === 'flat' ? {} : ofEslintrc) });
  }
  const engine = new CLIEngine(flags);
  return {
    calculateConfigForFile: async (file) => engine.getConfigForFile(file),
    isPathIgnored: async (file) => engine.isPathIgnored(file),
    lintText: async (text, { filePath }) => engine.executeOnText(text, filePath).results,
  };
}

function resolved({ rules = {}, settings = {}, plugins = [], parser, languageOptions }: Config = {}): ResolvedLint {
  // ESLint 5 gives the parser's name.
  const home = parser && path.isAbsolute(parser) ? folderHolding('package.json', path.dirname(parser)) : undefined;
  const { name, version } = home
    ? readManifest(home)
    : (languageOptions?.parser?.meta ?? { name: parser ?? undefined, version: undefined });
  const all = Object.entries(rules).map(([rule, setting]) => [rule, [setting].flat()] as const);
  return {
    rules: Object.fromEntries(all.filter(([, [severity]]) => severity !== 0 && severity !== 'off')),
    settings,
    plugins: Array.isArray(plugins) ? plugins : Object.keys(plugins),
    parser: { name, version },
  };
}

let started: Promise<Engine> | undefined;

async function answer(request: EslintRequest): Promise<ResolvedLint | LintMessage[]> {
  const engine = await (started ??= start(request));
  const filePath = path.resolve(request.file);
  // As JSON, since settings may hold functions.
  const plain = <Data>(data: Data): Data => JSON.parse(JSON.stringify(data));
  if (request.text === undefined) return plain(resolved(await engine.calculateConfigForFile(filePath)));
  if (await engine.isPathIgnored(filePath)) return [];
  const [result] = await engine.lintText(request.text, { filePath });
  return plain(result?.messages ?? []);
}

reside(answer, () => process.exit());
