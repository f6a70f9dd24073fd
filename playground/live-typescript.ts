// All that the playground does with TypeScript: one warm checker that reads nothing outside its scratch folder.
import { parseSync } from 'oxc-parser';
import type { FlowError } from '../checkers/flow-error.ts';
import type { FlowType } from '../checkers/flow-types.ts';
import { TypeScriptProject } from '../checkers/typescript.ts';
import * as ts from '../checkers/typescript-api.ts';
import type { TypeScriptError } from '../checkers/typescript-error.ts';
import { HELPER_NAMES, HELPERS_FILE, helpersFileText } from '../codemods/convert/helper-types.ts';
import { nodeAround } from '../codemods/repair/support/nodes.ts';
import { liftSuppressions } from '../compare/places.ts';
import { brandText } from '../migrate/branding/brand-text.ts';
import { migrateText, type MigratedText } from '../migrate/commands/migrate-text.ts';
import { brandFindings } from '../report/brand.ts';
import { FLOW_FILE } from './live-flow.ts';
import type { BrandAnswer } from './protocol.ts';

/** What Flow said of the text to migrate. */
export interface FlowWord {
  version: string;
  errors: FlowError[];
  unread: number;
  types: FlowType[];
}

// The bundled types are links. Followed, they would lead out of the scratch folder.
const COMPILER_OPTIONS = { preserveSymlinks: true, moduleDetection: 'force', types: ['node', 'react'] };

function fileFor(text: string): string {
  const parses = (file: string): boolean => parseSync(file, text).errors.length === 0;
  return !parses('snippet.ts') && /<\/|\/>/.test(text) ? 'snippet.tsx' : 'snippet.ts';
}

export class LiveTypeScript {
  readonly #project: TypeScriptProject;

  constructor(root: string) {
    this.#project = new TypeScriptProject({
      root,
      files: [HELPERS_FILE],
      overlay: new Map([[HELPERS_FILE, helpersFileText(HELPER_NAMES)]]),
      compilerOptions: COMPILER_OPTIONS,
      isConfined: true,
    });
  }

  migrate(text: string, { types, ...report }: FlowWord): Promise<MigratedText> {
    this.#holdOnly(new Map());
    return migrateText(FLOW_FILE, text, this.#project, {
      run: Promise.resolve({ status: 'ran', ...report }),
      askAbout: async () => {},
      checked: () => report.unread === 0,
      typesIn: () => types,
    });
  }

  /** With its suppressions lifted. */
  check(text: string): TypeScriptError[] {
    return this.#project.errors([this.#open(text)]);
  }

  typeAt(text: string, offset: number): string | undefined {
    const source = this.#project.sourceFile(this.#open(text))!;
    const node = nodeAround(source, offset);
    const { checker } = this.#project;
    const type = ts.isIdentifier(node) ? checker.getTypeAtLocation(node) : undefined;
    // An alias would otherwise be described by its own name.
    const isAlias = type?.getAliasSymbol()?.name === node.getText();
    return type && checker.typeToString(type, node, isAlias ? ts.NodeBuilderFlags.InTypeAlias : undefined);
  }

  async brand(text: string): Promise<BrandAnswer> {
    const result = await brandText(this.#project.root, fileFor(text), text, (other) => this.check(other));
    const summary = brandFindings(result).join('\n\n') || 'Found no wrapper classes and no plain aliases.';
    return { typescript: result.changes[0]?.after ?? text, summary };
  }

  close(): void {
    this.#project.close();
  }

  #open(text: string): string {
    const { file, text: lifted } = liftSuppressions({ file: fileFor(text), text });
    this.#holdOnly(new Map([[file, lifted]]));
    return file;
  }

  #holdOnly(texts: ReadonlyMap<string, string>): void {
    const project = this.#project;
    const stale = project.files.filter((file) => file !== HELPERS_FILE && !texts.has(file));
    const fresh = [...texts].filter(([file, text]) => project.sourceFile(file)?.text !== text);
    const changes = new Map<string, string | null>([...stale.map((file) => [file, null] as const), ...fresh]);
    if (changes.size > 0) project.update(changes);
  }
}
