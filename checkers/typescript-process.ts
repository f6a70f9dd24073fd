import { CannotRun, messageOf } from '../project/errors.ts';
import { Resident } from '../toolchain/resident.ts';
import type { TypeScriptError } from './typescript-error.ts';
import type { TypeScriptProjectOptions } from './typescript.ts';

export interface Request {
  options: Omit<TypeScriptProjectOptions, 'overlay'>;
  texts: ReadonlyMap<string, string>;
}

/** TypeScript in a process of its own. Close it when done. */
export class TypeScriptProcess {
  readonly #child = new Resident<Request>(new URL('typescript-child.js', import.meta.url));

  constructor(private readonly options: Request['options']) {}

  /** The project's errors once `texts` have replaced their files, which they do for later checks too. */
  async check(texts: Request['texts'], timeoutMs: number): Promise<TypeScriptError[]> {
    try {
      return await this.#child.ask({ options: this.options, texts }, timeoutMs);
    } catch (error) {
      throw new CannotRun(`TypeScript failed in ${this.options.root}: ${messageOf(error)}`);
    }
  }

  close(): Promise<void> {
    return this.#child.close();
  }
}
