// The child process of `TypeScriptProcess`.
import { reside } from '../toolchain/resident.ts';
import type { TypeScriptError } from './typescript-error.ts';
import type { Request } from './typescript-process.ts';
import { TypeScriptProject } from './typescript.ts';

let project: TypeScriptProject | undefined;

function errorsOf({ options, texts }: Request): TypeScriptError[] {
  if (project) project.update(texts);
  else project = new TypeScriptProject({ ...options, overlay: texts });
  const [problem] = project.configErrors();
  if (problem) throw new Error(problem);
  return project.errors();
}

reside(errorsOf, () => project?.close());
