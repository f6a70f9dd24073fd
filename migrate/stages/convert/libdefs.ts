// Cuts the converted library definitions down to what the project needs.
import { LIBDEF, SET_ASIDE } from '../../../codemods/convert/modules/libdef.ts';
import { neededStatements, type Libdef } from '../../../codemods/libdefs/needed.ts';
import { libdefStatements, usesIn, type LibdefStatement, type Uses } from '../../../codemods/libdefs/statements.ts';
import { STUBS_FILE, stubsAmong, stubsFileText } from '../../../codemods/libdefs/stubs.ts';
import type { Diagnostic } from '../../../project/changes.ts';
import { isCheckedJavaScript } from '../../../project/header.ts';
import { isDeclarationPath, isJavaScript } from '../../../project/paths.ts';
import { draftOf, edited, type Draft } from '../../draft.ts';
import type { Plan } from '../plan/index.ts';
import { isVendored } from './clashes.ts';

type ParsedLibdef = Libdef & { draft: Draft };

const isSetAside = ({ module }: LibdefStatement): boolean => module?.startsWith(SET_ASIDE) ?? false;

function parsed(draft: Draft): ParsedLibdef[] {
  const statements = libdefStatements(draft.after);
  return statements ? [{ draft, statements, isVendored: isVendored(draft.path, draft.before!) }] : [];
}

/** A file with no statement left is empty. */
function keeping({ draft, statements }: ParsedLibdef, isKept: (statement: LibdefStatement) => boolean): Draft {
  const cuts = statements.some(isKept)
    ? statements.filter((statement) => !isKept(statement))
    : [{ start: 0, end: draft.after.length }];
  return edited(
    draft,
    cuts.map(({ start, end }) => ({ start, end, text: '', rule: LIBDEF })),
  );
}

/** For `convert`, which does not know who uses what: only the modules that installed types replace go. */
export function withoutSetAside(draft: Draft): Draft {
  const [libdef] = draft.after.includes(SET_ASIDE) && isDeclarationPath(draft.newPath) ? parsed(draft) : [];
  return libdef ? keeping(libdef, (statement) => !isSetAside(statement)) : draft;
}

export class Libdefs {
  readonly #paths: Set<string>;

  /** `flowFiles` stay for Flow to check. They will need the definitions when their turn comes. */
  constructor(
    private readonly plan: Plan,
    private readonly flowFiles: readonly string[],
    /** Those of them that TypeScript's types depend on already. */
    private readonly reached: readonly Draft[],
  ) {
    this.#paths = new Set(plan.selection.libdefs.map(({ file }) => file));
  }

  /**
   * Before the repairs. A module that is set aside stays while it is imported, as a repair may want one of its types.
   * Gives the definitions as they are cut down, and the file that takes the place of the stubs.
   */
  pruneForRepairs(
    drafts: readonly Draft[],
    globalsUsed: ReadonlyMap<string, string[]>,
  ): { pruned: Draft[]; stubs: Draft[] } {
    const withSetAside = ({ names, modules }: Uses, file: string): Uses => ({
      // The converter knows a local name from a global one.
      names: globalsUsed.get(file) ?? names,
      modules: modules.flatMap((module) => [module, SET_ASIDE + module]),
    });
    const { libdefs, needed, neededLater } = this.#needs(drafts, withSetAside);
    const stubs = stubsAmong(libdefs.flatMap(({ statements }) => statements));
    const typedIn =
      (statements: Set<LibdefStatement>) =>
      (statement: LibdefStatement): boolean =>
        statements.has(statement) && !stubs.has(statement);
    // A definition is converted once, when TypeScript first needs some of it.
    const isDue = ({ statements }: Libdef): boolean => statements.some(typedIn(needed));
    const pruned = libdefs.map((libdef) => keeping(libdef, typedIn(isDue(libdef) ? neededLater : needed)));
    const untyped = libdefs
      .flatMap((libdef) => libdef.statements.filter((one) => (isDue(libdef) ? neededLater : needed).has(one)))
      .filter((statement) => stubs.has(statement) && !isSetAside(statement));
    return { pruned, stubs: this.#stubsDraft(untyped.map(({ module }) => module!)) };
  }

  /** After the repairs: the modules that were set aside go, and what only they needed. */
  prune(drafts: readonly Draft[]): Draft[] {
    if (!drafts.some(({ path, after }) => this.#paths.has(path) && after.includes(SET_ASIDE))) return [];
    const { libdefs, neededLater } = this.#needs(drafts, (uses) => uses);
    return libdefs.map((libdef) => keeping(libdef, (statement) => neededLater.has(statement)));
  }

  has({ path }: Draft): boolean {
    return this.#paths.has(path);
  }

  isEmptied(draft: Draft): boolean {
    return this.has(draft) && draft.after === '';
  }

  /** Whether the line that a warning is about is still there, in the final `drafts`. */
  stillHolds({ file, line, severity }: Diagnostic, drafts: readonly Draft[]): boolean {
    if (severity === 'error' || !this.#paths.has(file)) return true;
    return drafts.some(({ path, after, lineOrigins }) => path === file && after !== '' && lineOrigins.includes(line));
  }

  #needs(
    drafts: readonly Draft[],
    refined: (uses: Uses, file: string) => Uses,
  ): { libdefs: ParsedLibdef[]; needed: Set<LibdefStatement>; neededLater: Set<LibdefStatement> } {
    const { survey, selection } = this.plan;
    const libdefs = drafts.filter(({ path }) => this.#paths.has(path)).flatMap(parsed);
    if (libdefs.length === 0) return { libdefs, needed: new Set(), neededLater: new Set() };
    // What Flow did not check made no use of them.
    const isUser = (draft: Draft): boolean =>
      !selection.ignored.has(draft.path) &&
      (!isJavaScript(draft.newPath) || isCheckedJavaScript(draft.after)) &&
      !libdefs.some((libdef) => libdef.draft === draft);
    const users = [...drafts.filter(isUser), ...this.reached];
    const now = users.map(({ path, newPath, after }) => refined(usesIn(after, isJavaScript(newPath)), path));
    const later = this.flowFiles.map((file) => usesIn(survey.read(file)?.text ?? ''));
    return {
      libdefs,
      needed: neededStatements(libdefs, now),
      neededLater: neededStatements(libdefs, [...now, ...later]),
    };
  }

  #stubsDraft(modules: readonly string[]): Draft[] {
    const existing = this.plan.survey.read(STUBS_FILE);
    const text = stubsFileText(modules, existing?.text);
    if (modules.length === 0 || text === existing?.text) return [];
    return [{ ...draftOf(STUBS_FILE, text, { bom: existing?.bom }), before: existing?.text ?? null }];
  }
}
