import path from 'node:path';
import { ts } from 'ts-morph';
import { specifierBetween } from '../../project/paths.ts';
import type { Context } from './context.ts';
import { isEmptied } from './unused.ts';

/** Spells the extension as the project's other imports of that module do. */
function specifierOf({ references, program }: Context, from: ts.SourceFile, to: ts.SourceFile): string {
  const relative = specifierBetween(from.fileName, to.fileName);
  const stem = relative.replace(/\.[cm]?tsx?$/, '');
  const extensions = references.toModule(to).map((specifier) => /\.[cm]?[jt]sx?$/.exec(specifier.text)?.[0]);
  const { module } = program.options;
  const isRequired = module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  return stem + (extensions.find(Boolean) ?? (isRequired ? path.extname(relative).replace(/tsx?$/, 'js') : ''));
}

/** With `replaced`, it takes the place of that import. */
export function addImport(
  context: Context,
  file: ts.SourceFile,
  clause: string,
  from: ts.SourceFile,
  rule: string,
  replaced?: ts.Node,
): void {
  const rewriter = context.rewriter(file);
  const { quote, semicolon, lineBreak } = rewriter.style;
  const statement = `import ${clause} from ${quote}${specifierOf(context, file, from)}${quote}${semicolon}`;
  if (replaced) return rewriter.replace(replaced, rule, statement);
  // After the other imports, so that modules still load in the order they did.
  const last = file.statements.findLast((each) => ts.isImportDeclaration(each) && !isEmptied(each, context.dropped));
  const position = last
    ? (ts.getTrailingCommentRanges(file.text, last.end)?.at(-1) ?? last).end
    : file.statements[0].getStart(file, true);
  rewriter.replaceRange(position, position, rule, last ? lineBreak + statement : statement + lineBreak);
}
