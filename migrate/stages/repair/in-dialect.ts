import type { ConfigRule } from '../../../codemods/configs/rules.ts';
import { mergeDeclaredFields } from '../../../codemods/configs/tools/merged-fields.ts';
import { withoutSatisfies } from '../../../codemods/configs/tools/satisfies.ts';
import { isDeclarationPath, isJavaScript } from '../../../project/paths.ts';
import type { Dialect } from '../../../toolchain/dialect.ts';
import { edited, type Draft } from '../../draft.ts';

function rewritten(draft: Draft, rule: ConfigRule, changesOf: typeof withoutSatisfies): Draft {
  return edited(
    draft,
    changesOf(draft.newPath, draft.after).map((change) => ({ ...change, rule })),
  );
}

/** Takes out the syntax that served the repairs, and that a framework's compiler cannot read. */
export function inDialect(draft: Draft, { satisfies, mergesDeclaredFields }: Dialect): Draft {
  if (isDeclarationPath(draft.newPath) || isJavaScript(draft.newPath)) return draft;
  const cast = satisfies === 'never' ? rewritten(draft, 'without-satisfies', withoutSatisfies) : draft;
  return mergesDeclaredFields ? rewritten(cast, 'merged-field', mergeDeclaredFields) : cast;
}
