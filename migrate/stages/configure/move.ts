// What the conversion means for the configuration.
import path from 'node:path';
import type { Move } from '../../../codemods/configs/move.ts';
import { Renames } from '../../../codemods/configs/references/renames.ts';
import { isRegister } from '../../../codemods/configs/tools/register.ts';
import { HELPERS_FILE } from '../../../codemods/convert/helper-types.ts';
import { isRelative, specifiersIn } from '../../../project/imports.ts';
import { isDeclarationPath, isUnder } from '../../../project/paths.ts';
import type { Draft } from '../../draft.ts';
import type { FlowLeft } from '../convert/flow-left.ts';
import { keepsEsModules } from '../plan/dialect.ts';
import type { Plan } from '../plan/index.ts';
import { aliasesOf, Modules } from '../plan/modules.ts';
import { lintSetupOf } from './lint-setup.ts';

const ES_SYNTAX = /^(import(?! type\b)(?! [\w$]+ =)\s*[\w${*'"]|export\s+(?!type\b|interface\b|declare\b|=))/m;
const COMMONJS_EXPORT = /^export =|\bmodule\.exports\b|(?<![\w$.])exports[.[]/m;
/** A repair may yet take out one that an `as` follows. */
const LASTING_SATISFIES = /^(?!\s*(\/\/|\*)).*\bsatisfies (?!.*\bas\b)/m;
const TYPE_SYNTAX = /^(import type|export (type|interface|declare))\b/m;

/** The CommonJS files that Babel, as it is set up, would refuse or would turn into ES modules. */
function commonJsOf({ toolchain }: Plan, modules: readonly Draft[]): Move['commonJs'] {
  const commonJs = modules.filter(({ after }) => !ES_SYNTAX.test(after));
  const needsTransform = ({ after }: Draft): boolean =>
    /^(export|import [\w$]+) =/m.test(after) && keepsEsModules(toolchain);
  // Its type imports make it an ES module to Babel, which marks `exports` as that of one.
  const keepsItsExports = ({ after }: Draft): boolean =>
    COMMONJS_EXPORT.test(after) && !/^export =/m.test(after) && TYPE_SYNTAX.test(after);
  const isForBabel = !toolchain.bundlers.includes('vite');
  const pathsOf = (drafts: readonly Draft[]): string[] => (isForBabel ? drafts.map(({ newPath }) => newPath) : []);
  return {
    needTransform: pathsOf(commonJs.filter(needsTransform)),
    keepExports: pathsOf(commonJs.filter(keepsItsExports)),
    others: pathsOf(modules.filter(({ after }) => ES_SYNTAX.test(after))),
  };
}

/** Node's ES modules need the extensions, and a project that writes them everywhere wants them. */
function keepsImportExtensions({ toolchain, survey, tooling }: Plan, modules: readonly Draft[]): boolean {
  const specifiers = modules.flatMap(({ after }) => specifiersIn(after)).filter(isRelative);
  const withExtension = specifiers.filter(
    (specifier) => /\.[cm]?jsx?$/.test(specifier) && !specifier.includes('flowshift-'),
  );
  if (withExtension.length === 0) return false;
  if (!toolchain.compiler || [...toolchain.packages.manifests.values()].some(({ type }) => type === 'module'))
    return true;
  const mentionsHook = (file: string): boolean =>
    (survey.read(file)?.text.match(/[@\w/-]+\/register\b/g) ?? []).some(isRegister);
  const cannotMap =
    toolchain.bundlers.includes('metro') ||
    toolchain.packages.isAt('webpack', '<5') ||
    tooling.targets.some(({ file }) => mentionsHook(file));
  const bare = specifiers.filter((specifier) => !/\.\w+$/.test(specifier));
  return !cannotMap && bare.length === 0;
}

function typeCheckCommand({ tsconfig }: Plan): string {
  if (!tsconfig) return 'tsc';
  if (tsconfig.isReferenced) return 'tsc --build';
  const project = tsconfig.file === 'tsconfig.json' ? '' : ` --project ${path.posix.dirname(tsconfig.file)}`;
  return `tsc${project}${tsconfig.options.noEmit ? '' : ' --noEmit'}`;
}

export async function describeMove(plan: Plan, drafts: readonly Draft[], flowLeft: FlowLeft): Promise<Move> {
  const { survey, toolchain } = plan;
  const shipments = plan.shipments.filter(({ sources }) => drafts.some((draft) => isUnder(draft.path, sources)));
  // A `.js.flow` file that is published is generated again, under its name.
  const isShipped = (file: string): boolean =>
    file.endsWith('.flow') && shipments.some(({ sources, keepsFlow }) => keepsFlow && isUnder(file, sources));
  const leaving = drafts.filter(({ path: file }) => !flowLeft.copied.has(file) && !isShipped(file));
  const moved = new Map(leaving.map((draft) => [draft.path, draft.newPath]));
  const filesAfter = [
    ...survey.files.filter((file) => !moved.has(file)),
    ...drafts.map(({ newPath }) => newPath),
    // The helper types of a package's declarations lie among its sources, where no compiler may take them for one.
    ...shipments.filter(({ hasDeclarations }) => !hasDeclarations).map(({ sources }) => `${sources}/${HELPERS_FILE}`),
  ];
  const modules = drafts.filter((draft) => !isDeclarationPath(draft.newPath) && !draft.path.endsWith('.flow'));
  let known: Modules | undefined;
  return {
    toolchain,
    renames: new Renames(moved, filesAfter),
    resolve: (specifier, importer) =>
      (known ??= new Modules(survey, aliasesOf(plan.tsconfig))).resolve(specifier, importer)[0]?.javaScript,
    followed: new Set(plan.corrections.followed),
    isFlowLeft: flowLeft.compiled.length > 0,
    flowFiles: flowLeft.compiled,
    shipments,
    isFlowChecked: flowLeft.checked.length > 0,
    otherPackages: survey.otherPackages,
    keepsBabel: plan.keepsBabel && !modules.some(({ after }) => LASTING_SATISFIES.test(after)),
    hasJsx: modules.some(({ newPath }) => newPath.endsWith('.tsx')) || toolchain.packages.declares('react', 'preact'),
    keepsImportExtensions: keepsImportExtensions(plan, modules),
    commonJs: commonJsOf(plan, modules),
    jsonRivals: modules.map(({ newPath }) => newPath).filter((file) => survey.has(file.replace(/\.\w+$/, '.json'))),
    ...(await lintSetupOf(plan, modules)),
    typeScript: plan.typeScript,
    typeCheck: typeCheckCommand(plan),
  };
}
