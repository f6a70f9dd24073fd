// The tsconfig by which a package's build writes its declarations.
import path from 'node:path';
import semver from 'semver';
import { BUILD_TSCONFIG } from '../../../../codemods/configs/publishing/for-typescript.ts';
import { jsonText } from '../../../../codemods/configs/syntax/print.ts';
import { isDeclarationPath, isForDevelopment, isUnder, specifierBetween } from '../../../../project/paths.ts';
import type { Emitting } from '../../configure/publishing.ts';

interface Project {
  tsconfig: string;
  /** The version or range of its TypeScript. */
  typeScript: string;
  /** Its TypeScript files, once it is migrated. */
  files: ReadonlyMap<string, string>;
  /** Whether any package refers to another. */
  isComposite: boolean;
}

/** The shortest of these that matches a file for development is how the tsconfig leaves that file out. */
function patternOf(file: string): string {
  const steps = file.split('/');
  const folder = steps.slice(0, -1).find((step) => isForDevelopment(`${step}/file.js`));
  return `**/${
    folder ??
    steps
      .at(-1)!
      .replace(/^.*(?=[.-](test|spec|stories)\.)/, '*')
      .replace(/\.\w+$/, '.*')
  }`;
}

/** A declaration file that is no module, or that adds to others, counts although nothing imports it. */
const isAmbient = (file: string, text: string): boolean =>
  isDeclarationPath(file) && (!/^(import|export)\b/m.test(text) || /^declare (global|module)\b/m.test(text));

export function buildTsconfig({ shipment, folder, references }: Emitting, project: Project): [string, string] {
  const file = path.posix.join(shipment.folder, BUILD_TSCONFIG);
  const placeOf = (place: string): string => path.posix.relative(shipment.folder, place) || '.';
  const files = [...project.files.keys()];
  const own = files.filter((other) => isUnder(other, shipment.sources));
  const ambient = files.filter(
    (other) =>
      !own.includes(other) &&
      !isForDevelopment(other) &&
      project.files.get(other) &&
      isAmbient(other, project.files.get(other)!),
  );
  const excluded = own
    .map((other) => path.posix.relative(shipment.sources, other))
    .filter(isForDevelopment)
    .map(patternOf);
  const settings = {
    extends: specifierBetween(file, project.tsconfig),
    compilerOptions: {
      noEmit: false,
      declaration: true,
      emitDeclarationOnly: true,
      // The project's own tsconfig checks, with the tests and their types.
      noCheck: semver.gte(semver.minVersion(project.typeScript)!, '5.6.0') || undefined,
      rootDir: placeOf(shipment.sources),
      declarationDir: placeOf(folder),
      composite: project.isComposite || undefined,
      tsBuildInfoFile: project.isComposite ? 'node_modules/.cache/types.tsbuildinfo' : undefined,
    },
    include: [shipment.sources, ...ambient.toSorted()].map(placeOf),
    exclude: excluded.length > 0 ? [...new Set(excluded)].toSorted() : undefined,
    references:
      references.length > 0
        ? references.map((other) => ({ path: placeOf(path.posix.join(other.folder, BUILD_TSCONFIG)) }))
        : undefined,
  };
  return [file, jsonText(settings)];
}
