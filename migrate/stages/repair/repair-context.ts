// What the repairs may ask about one state of the workspace.
import type * as ts from '../../../checkers/typescript-api.ts';
import { HELPERS_FILE } from '../../../codemods/convert/helper-types.ts';
import { CAST } from '../../../codemods/convert/values/casts.ts';
import type { RepairContext } from '../../../codemods/repair/repair.ts';
import { References } from '../../../codemods/repair/support/references.ts';
import { Lines } from '../../../project/lines.ts';
import { originOf } from '../../draft.ts';
import { flowTypeOf } from './flow-types.ts';
import type { FlowAnswers } from './project-flow.ts';
import type { Verdicts } from './verdicts.ts';
import type { Workspace } from './workspace.ts';

/** From this release on, both a variable and an empty array take the type of their first write. */
const FIRST_WITH_CONSTRAINED_WRITES = 202;

interface Knowledge {
  verdicts: Verdicts;
  flow?: Pick<FlowAnswers, 'typesIn'>;
}

const lineIndexes = new WeakMap<ts.SourceFile, Lines>();

function linesOf(file: ts.SourceFile): Lines {
  if (!lineIndexes.has(file)) lineIndexes.set(file, new Lines(file.text));
  return lineIndexes.get(file)!;
}

export const lineOf = (file: ts.SourceFile, offset: number): number => linesOf(file).lineAt(offset);

export function contextOf(workspace: Workspace, { verdicts, flow }: Knowledge): RepairContext {
  const { project, drafts, dialect, frozen } = workspace;
  const byPath = new Map(
    [...drafts].flatMap(([file, draft]) =>
      file === HELPERS_FILE || frozen.has(file) ? [] : [[project.absolute(file), draft] as const],
    ),
  );
  const files = [...drafts.keys()].flatMap((file) => (file === HELPERS_FILE ? [] : (project.sourceFile(file) ?? [])));
  const { checker } = project;
  return {
    checker,
    dialect,
    files,
    references: new References(checker, files),
    helpersFile: project.absolute(HELPERS_FILE),
    augmentationsFile: project.absolute(workspace.augmentationsFile),
    firstWriteFixesType: workspace.flowRelease >= FIRST_WITH_CONSTRAINED_WRITES,
    flowTypeOf(node) {
      const file = node.getSourceFile();
      const draft = byPath.get(file.fileName);
      return draft && flow && flowTypeOf(node, draft, linesOf(file), flow.typesIn(draft.path));
    },
    wasUnannotated(name) {
      const file = name.getSourceFile();
      const draft = byPath.get(file.fileName);
      if (!draft || draft.path === draft.newPath) return false;
      const original = new Lines(draft.before!).textOf(originOf(draft, lineOf(file, name.getStart())));
      return (
        !new RegExp(`(?<![\\w$])${name.getText().replaceAll('$', '\\$')}\\s*(\\?|/\\*)?\\s*:`).test(original) &&
        !this.cameFrom(name, CAST)
      );
    },
    isEditable: (node) => byPath.has(node.getSourceFile().fileName),
    wasFlow: ({ fileName }) => byPath.get(fileName)?.path !== byPath.get(fileName)?.newPath,
    wasTypeScript(node) {
      const draft = drafts.get(project.relative(node.getSourceFile().fileName));
      return draft !== undefined && draft.path === draft.newPath;
    },
    isAccepted(node) {
      const file = node.getSourceFile();
      const draft = byPath.get(file.fileName);
      return (
        draft !== undefined &&
        [node.getStart(), node.end].every((offset) => verdicts(draft, lineOf(file, offset)) === 'accepted')
      );
    },
    drew: ({ fileName }, warning) => byPath.get(fileName)?.warnings?.includes(warning) ?? false,
    cameFrom(node, rule) {
      const file = node.getSourceFile();
      const draft = byPath.get(file.fileName);
      const line = draft && node !== file ? originOf(draft, lineOf(file, node.getStart())) : undefined;
      return draft?.rules.some((use) => use.rule === rule && (line === undefined || use.line === line)) ?? false;
    },
  };
}
