// The child process of `TypeScriptProcess`: answers each request with the errors, or with why there are none.
import { messageOf } from '../project/errors.ts';
import type { Answer, Request } from './typescript-process.ts';
import { TypeScriptProject } from './typescript.ts';

let project: TypeScriptProject | undefined;

function answer({ options, texts }: Request): Answer {
  try {
    if (project) project.update(texts);
    else project = new TypeScriptProject({ ...options, overlay: texts });
    const [problem] = project.configErrors();
    return problem ? { problem } : { errors: project.errors() };
  } catch (error) {
    return { problem: messageOf(error) };
  }
}

process.on('message', (request: Request) => process.send!(answer(request)));
process.on('disconnect', () => project?.close());
