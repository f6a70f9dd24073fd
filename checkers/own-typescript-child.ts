// Checks texts with the project's own TypeScript, through the API that its versions before 7 share.
import { createRequire } from 'node:module';
import path from 'node:path';
import type { ts as TypeScript } from 'ts-morph';
import { Lines } from '../project/lines.ts';
import { answerParent } from '../toolchain/process.ts';
import type { OwnCheckRequest } from './own-typescript.ts';
import type { TypeScriptError } from './typescript-error.ts';

answerParent(async ({ folder, tsconfig, files, overlay }: OwnCheckRequest): Promise<TypeScriptError[]> => {
  const ts = createRequire(import.meta.url)(folder);
  const texts = new Map(overlay.map(([file, text]) => [path.resolve(file), text]));
  const { config } = ts.readConfigFile(tsconfig, ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, path.dirname(tsconfig), {}, tsconfig);
  const host = ts.createCompilerHost(options);
  host.fileExists = (file: string) => texts.get(path.resolve(file)) !== null && ts.sys.fileExists(file);
  host.getSourceFile = (file: string, version: unknown) => {
    const text = texts.get(path.resolve(file)) ?? ts.sys.readFile(file);
    return text === undefined ? undefined : ts.createSourceFile(file, text, version);
  };
  const roots = files.map((file) => path.resolve(file));
  const program: TypeScript.Program = ts.createProgram(roots, options, host);

  return files.flatMap((file, index) => {
    const source = program.getSourceFile(roots[index])!;
    const lines = new Lines(source.text);
    const describe = (diagnostic: TypeScript.Diagnostic, isSyntactic: boolean): TypeScriptError => {
      const { start = 0, length = 0, code, messageText } = diagnostic;
      const [message, ...details] = ts.flattenDiagnosticMessageText(messageText, '\n').split(/\n\s*/);
      return { file, start, end: start + length, ...lines.positionAt(start), code, message, details, isSyntactic };
    };
    return [
      ...program.getSyntacticDiagnostics(source).map((diagnostic) => describe(diagnostic, true)),
      ...program.getSemanticDiagnostics(source).map((diagnostic) => describe(diagnostic, false)),
    ];
  });
});
