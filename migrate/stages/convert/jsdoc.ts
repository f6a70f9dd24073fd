// The Flow files that stay JavaScript. Their types become JSDoc, which tsc checks.
import { parseSync } from 'oxc-parser';
import type { ProjectFacts } from '../../../codemods/convert/options.ts';
import { jsDocEdits, blankLineEdits } from '../../../codemods/jsdoc/index.ts';
import { NoJsDocForm } from '../../../codemods/jsdoc/lowering.ts';
import type { Diagnostic } from '../../../project/changes.ts';
import { hasPragma, pragmaOffset, isCheckedJavaScript } from '../../../project/header.ts';
import { lineBreakOf, Lines } from '../../../project/lines.ts';
import { runsTheSame } from '../../../proof/runs-the-same.ts';
import { edited, originOf, type Draft } from '../../draft.ts';
import type { Plan } from '../plan/index.ts';
import type { FlowSource } from '../plan/sources.ts';
import { convertFile } from './convert-file.ts';

export interface Annotated {
  drafts: Draft[];
  /** Why the others keep their Flow. */
  failures: Diagnostic[];
}

const CHECK_PRAGMA = '// @ts-check';

function withCheckPragma(draft: Draft): Draft {
  const start = pragmaOffset(draft.after);
  const text = CHECK_PRAGMA + lineBreakOf(draft.after);
  return isCheckedJavaScript(draft.after) ? draft : edited(draft, [{ start, end: start, text, rule: 'jsdoc' }]);
}

function annotate({ file, text, bom }: FlowSource, plan: Plan, facts: ProjectFacts): Draft | Diagnostic {
  const { flowConfig } = plan.survey;
  const dialect = { ...plan.dialect, typeOnlyField: 'declare' } as const;
  const failure = (line: number, message: string): Diagnostic => ({
    code: 'no-jsdoc-form',
    severity: 'warning',
    file,
    line,
    column: 1,
    message,
  });
  const outcome = convertFile({ file, text, facts, dialect, isThorough: true, isLoaded: true, staysJavaScript: true });
  if (outcome.status !== 'converted') {
    const [{ line, message }] = outcome.status === 'failed' ? outcome.diagnostics : [{ line: 1, message: '' }];
    return failure(line, message);
  }
  const { path: asTypeScript, text: after, rules, lineOrigins } = outcome.converted;
  const converted = { path: file, newPath: file, before: text, after, bom, rules, lineOrigins };
  try {
    const lowered = edited(converted, jsDocEdits(asTypeScript, after));
    const draft = lowered === converted ? lowered : edited(lowered, blankLineEdits(lowered.after));
    const isJavaScriptAlone =
      parseSync(file, draft.after, { lang: 'jsx', sourceType: 'unambiguous' }).errors.length === 0;
    if (!isJavaScriptAlone || !runsTheSame(asTypeScript, after, draft.after))
      return failure(1, 'its types have no form in JSDoc');
    const wasChecked = !flowConfig.ignores(file) && (hasPragma(text, 'flow') || flowConfig.checksAll(file));
    return wasChecked && !hasPragma(text, 'noflow') ? withCheckPragma(draft) : draft;
  } catch (error) {
    if (!(error instanceof NoJsDocForm)) throw error;
    return failure(originOf(converted, new Lines(after).lineAt(error.offset)), error.message);
  }
}

export async function annotateWithJsDoc(plan: Plan, root: string): Promise<Annotated> {
  const { survey, selection } = plan;
  if (selection.staying.length === 0) return { drafts: [], failures: [] };
  const facts = (await import('./facts.ts')).gatherFacts(root, survey.flowConfig, selection.libdefs);
  const outcomes = selection.staying.map((source) => annotate(source, plan, facts));
  return {
    drafts: outcomes.filter((outcome) => 'after' in outcome).filter(({ before, after }) => before !== after),
    failures: outcomes.filter((outcome) => 'code' in outcome),
  };
}
