import { Code } from '../../../checkers/typescript-codes.ts';
import type { TypeScriptError } from '../../../checkers/typescript-error.ts';
import type { OpaqueType } from '../../../codemods/convert/conversion.ts';
import { OPAQUE_TYPE } from '../../../codemods/convert/modules/opaque.ts';
import { opaqueBoundaries } from '../../../codemods/repair/assertions/opaque.ts';
import type { Stage } from '../../../codemods/repair/index.ts';
import { edited, originOf } from '../../draft.ts';
import type { Workspace } from './workspace.ts';

/**
 * Checks each file with its own opaque types transparent, as Flow does, to learn which of its errors only the brand
 * causes.
 */
export function opaqueStage(
  workspace: Workspace,
  opaqueTypes: ReadonlyMap<string, OpaqueType[]>,
  errors: readonly TypeScriptError[],
): Stage {
  const realErrorLines = new Map<string, Set<number>>();
  for (const [file, types] of opaqueTypes) {
    const draft = workspace.drafts.get(file);
    if (!draft || !errors.some((error) => error.file === file)) continue;
    const edits = types.flatMap(({ sealed, underlying }) => {
      const start = draft.after.indexOf(sealed);
      return start < 0 ? [] : [{ start, end: start + sealed.length, text: underlying, rule: OPAQUE_TYPE }];
    });
    const transparent = edited(draft, edits);
    workspace.replace([transparent]);
    // An implicit `any` has nothing to do with the brand, and is repaired in its turn.
    const real = workspace.project.errors([file]).filter(({ code }) => code !== Code.ImplicitParameter);
    realErrorLines.set(file, new Set(real.map(({ line }) => originOf(transparent, line))));
    workspace.replace([draft]);
  }
  const typesAt = ({ file, line }: TypeScriptError): OpaqueType[] =>
    realErrorLines.get(file)?.has(originOf(workspace.drafts.get(file)!, line)) === false ? opaqueTypes.get(file)! : [];
  return { name: 'opaque types', rounds: 6, surveys: [], repairs: [opaqueBoundaries(typesAt)] };
}
