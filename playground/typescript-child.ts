// The process in which `LiveTypeScript` runs, so that a snippet which keeps it busy can be stopped.
import { reside } from '../toolchain/resident.ts';
import { LiveTypeScript } from './live-typescript.ts';

export type Method = 'migrate' | 'check' | 'typeAt' | 'brand';

export interface Call {
  root: string;
  method: Method;
  args: unknown[];
}

let live: LiveTypeScript | undefined;

reside(
  ({ root, method, args }: Call) => {
    live ??= new LiveTypeScript(root);
    return Reflect.apply(live[method], live, args);
  },
  () => live?.close(),
);
