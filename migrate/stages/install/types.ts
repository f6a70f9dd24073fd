// The `@types` packages that the converted files need.
import { isBuiltin } from 'node:module';
import semver from 'semver';
import type { PackageNeed } from '../../../codemods/configs/move.ts';
import { isRelative, specifiersIn } from '../../../project/imports.ts';
import { installedTypes, packageOf, typesPackageOf } from '../../../project/packages.ts';
import { isDeclarationPath } from '../../../project/paths.ts';
import { newestReleases } from '../../../toolchain/registry.ts';
import type { Draft } from '../../draft.ts';
import type { Plan } from '../plan/index.ts';

export interface TypesPlan {
  needs: PackageNeed[];
  /** Those that the registry could not be asked about. */
  unverified: string[];
}

const NODE_GLOBALS = /(?<![\w$.])(process\.|require[(.]|module\.exports|__dirname|Buffer\b|global\.)/;
const TEST_GLOBALS = /^\s*(describe|it|test)(\.\w+)?\(\s*['"`]|\bjest\.\w+\(/m;
const IMPORTS_TEST_GLOBALS = /['"](@jest\/globals|vitest|mocha|node:test|ava|tape)['"]/;

const hasGlobals = (name: string): boolean => name === 'jest' || name === 'mocha';

/** The packages whose types the drafts use, each with the version that the types must match. */
function untypedPackages(
  { toolchain: { packages, testRunners, compiler }, survey }: Plan,
  drafts: readonly Draft[],
  mayInstall: boolean,
): Map<string, string> {
  const modules = drafts.filter(({ newPath }) => !isDeclarationPath(newPath));
  const specifiers = new Set(
    modules.flatMap(({ after }) => specifiersIn(after)).filter((specifier) => !isRelative(specifier)),
  );
  if (modules.some(({ newPath }) => newPath.endsWith('.tsx'))) specifiers.add('react');
  // A framework's own types refer to React's and Node's.
  const hasFramework = packages.declares('next') || compiler?.ofFramework !== undefined;
  if (hasFramework) specifiers.add('react').add('react-dom');
  // A library definition that declares the test globals goes on typing them, unless it can be replaced now.
  const areDeclared =
    !mayInstall &&
    drafts.some(({ newPath, after }) => isDeclarationPath(newPath) && /^declare \w+ (describe|it|test)\b/m.test(after));
  const usesTestGlobals = modules.some(({ after }) => TEST_GLOBALS.test(after) && !IMPORTS_TEST_GLOBALS.test(after));
  const runner = testRunners.find(hasGlobals);
  if (usesTestGlobals && !areDeclared && runner) specifiers.add(runner);

  const isOwn = (name: string): boolean => survey.workspaces.some((member) => member.name === name);
  const versions = new Map<string, string>();
  for (const specifier of specifiers) {
    const name = packageOf(specifier);
    const isUsed = packages.declares(name) || (testRunners.includes(name) && packages.installedAt(name));
    const version = isUsed && !isOwn(name) ? packages.versionOf(name) : undefined;
    // Jest's own declarations are of its API. Globals come only from `@types` that the project itself asks for.
    const user = packages.userOf(name);
    const hasTypes = !hasGlobals(name) && (installedTypes(user, specifier) ?? installedTypes(user, name));
    if (version && !hasTypes) versions.set(name, version);
  }
  const usesNode = [...specifiers].some(isBuiltin) || modules.some(({ after }) => NODE_GLOBALS.test(after));
  if (usesNode || hasFramework) versions.set('node', process.versions.node);
  return new Map([...versions].filter(([name]) => !packages.declares(typesPackageOf(name))));
}

/** DefinitelyTyped gives its packages the major of the package that they describe; below 1, its minor too. */
function matchingRange(version: string): string {
  const { major, minor } = semver.coerce(version)!;
  return major > 0 ? `${major}` : `0.${minor}`;
}

/** Asks the registry, so that only types which exist and are no stubs are named. */
export async function findTypes(plan: Plan, drafts: readonly Draft[], mayInstall: boolean): Promise<TypesPlan> {
  const untyped = plan.toolchain.packages.declared.length > 0 ? [...untypedPackages(plan, drafts, mayInstall)] : [];
  const specs = untyped.map(([name, version]) => `${typesPackageOf(name)}@${matchingRange(version)}`);
  const releases = await newestReleases(plan.survey.root, plan.toolchain.packageManager, specs);
  const types: TypesPlan = { needs: [], unverified: [] };
  for (const [index, [name]] of untyped.entries()) {
    const release = releases[index];
    if (release === 'unknown') types.unverified.push(specs[index]);
    else if (release !== 'none') {
      // A range must not reach the stub that came later.
      const range = (release.isNewest ? '^' : '') + release.version;
      types.needs.push({ name: typesPackageOf(name), range, why: `the types of ${name}` });
    }
  }
  return types;
}
