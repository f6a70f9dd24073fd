import fs from 'node:fs';
import path from 'node:path';
import { FlowServer } from '../checkers/flow-server.ts';
import type { FlowReport } from '../checkers/flow-session.ts';
import type { FlowType } from '../checkers/flow-types.ts';
import { configureFlow } from '../compare/snippet.ts';
import type { Position } from '../project/lines.ts';

export const FLOW_FILE = 'snippet.js';

/** A Flow server over one file. Flow resolves no import outside its root, which holds no other module. */
export class LiveFlow {
  readonly #server: FlowServer;
  readonly #file: string;
  #text = '';
  #report: Promise<FlowReport>;

  constructor(root: string) {
    this.#file = path.join(root, FLOW_FILE);
    configureFlow(root, true);
    fs.writeFileSync(this.#file, this.#text);
    this.#server = new FlowServer(root, { isBundled: true });
    this.#report = this.#server.report();
  }

  async check(text: string): Promise<FlowReport> {
    const earlier = await this.#report;
    if (text === this.#text) return earlier;
    this.#text = text;
    fs.writeFileSync(this.#file, text);
    return (this.#report = this.#server.recheck(FLOW_FILE));
  }

  /** These two speak of the text that was checked last. */
  async types(): Promise<FlowType[]> {
    const [types] = await this.#server.typesIn([FLOW_FILE]);
    return types;
  }

  typeAt(position: Position): Promise<string | undefined> {
    return this.#server.typeAt(FLOW_FILE, position);
  }

  stop(): Promise<void> {
    // Stopping fails a report that is still awaited.
    this.#report.catch(() => {});
    return this.#server.stop();
  }
}
