import type { ts } from 'ts-morph';
import type { Diagnostic } from '../../project/changes.ts';
import { CannotRun } from '../../project/errors.ts';
import type { Edit } from '../edits.ts';
import { castEntries } from './aliases/casts.ts';
import { exportsTaking } from './aliases/published.ts';
import { rewriteAlias } from './aliases/rewrite.ts';
import { Context, type BrandInput, type Need } from './context.ts';
import { isDistinct } from './distinct.ts';
import { settleNeeds, unmetNeeds } from './needs.ts';
import {
  byPlace,
  type AliasForm,
  type BrandPlan,
  type Change,
  type Declared,
  type Form,
  type MemberForm,
  type RefusedWrapper,
} from './plan.ts';
import { append } from './references.ts';
import { isAboutUse } from './rules.ts';
import { removeBases } from './static/remove-base.ts';
import { rewriteStaticWrapper } from './static/rewrite.ts';
import { surveyProject, type Survey } from './survey.ts';
import { isJavaScript, nameOf } from './syntax.ts';
import { addBrandMember } from './type-only.ts';
import { removeDropped } from './unused.ts';
import { ancestryOf, type ValueClass } from './value/class.ts';
import { rewriteValueClasses, sharedMembers, type Shared } from './value/rewrite.ts';

type Declaration = ts.ClassDeclaration | ts.TypeAliasDeclaration;

interface Choice {
  forms: Map<Declaration, Form>;
  shared: Shared;
  /** The classes that nothing of their own speaks against, and what each needs of the others. */
  free: Set<ts.ClassDeclaration>;
  needs: Need[];
  /** The classes that stay, and cannot be mixed up. */
  distinct: Set<ts.Node>;
}

export interface PlanOptions {
  /** Keeps each value class, with a member of this form, and each alias loose. New errors then come of brands alone. */
  baseline?: MemberForm;
  /** The ids of changes to leave out. */
  without?: ReadonlySet<number>;
}

function placesToChange(reasons: readonly Diagnostic[]): number | undefined {
  const lines = new Set(reasons.map(({ file, line }) => `${file}:${line}`));
  return lines.size > 0 && reasons.every(({ code }) => isAboutUse(code)) ? lines.size : undefined;
}

/** Plans brands for a project. Each declaration gets the strongest form that has not been taken back. */
export class Branding {
  readonly #context: Context;
  readonly #survey: Survey;
  readonly #declarations: Declaration[];
  readonly #takenBack = new Map<Declaration, { form: Form; reason: Diagnostic }[]>();

  constructor(private readonly input: BrandInput) {
    this.#context = new Context(input);
    this.#survey = surveyProject(this.#context, input);
    const { wrappers, values, markers, aliases } = this.#survey;
    const others = [...values, ...aliases].map(({ node }) => node);
    this.#declarations = [...new Set([...wrappers, ...markers, ...others])];
  }

  /** A use in a file that cannot be parsed would be missed. */
  assertParses(): void {
    const context = this.#context;
    for (const file of context.program.files.filter((each) => !isJavaScript(each) && !context.isIgnored(each))) {
      const mistake = context.program.syntaxErrorIn(file);
      if (mistake) throw new CannotRun(`${mistake} Nothing was changed.`);
    }
  }

  /** Later plans give the declaration a weaker form, or none. */
  takeBack({ id, form }: Change, reason: Diagnostic): void {
    append(this.#takenBack, this.#declarations[id], { form, reason });
  }

  plan(options: PlanOptions = {}): BrandPlan {
    const context = this.#context;
    const { program } = context;
    const { wrappers, statics, bases, freeBases, nearMisses, markers, aliases } = this.#survey;
    const choice = this.#choose(options);
    const { forms, distinct } = choice;
    const shared = [...choice.shared.keys()].map(({ node }) => node);
    const entries = this.#survey.entries.filter(
      (entry) => !context.isIgnored(entry.file) && entry.aliases.some((node) => forms.get(node) === 'opaque'),
    );
    context.startOver();
    castEntries(context, entries);
    this.#rewrite(choice);

    const declared = (node: ts.NamedDeclaration): Declared => ({
      name: nameOf(node),
      ...program.placeOf(node.name ?? node),
    });
    const described = wrappers.map((node) => {
      const family = statics.some((each) => each.node === node) ? ('static' as const) : ('value' as const);
      return { node, wrapper: { ...declared(node), family } };
    });
    const brandOf = (node: ts.ClassDeclaration): RefusedWrapper['brand'] => {
      if (forms.has(node)) return 'added';
      return distinct.has(node) ? 'existing' : 'none';
    };
    const baseFormOf = (node: ts.ClassDeclaration): 'converted' | 'shared' | undefined => {
      if (forms.get(node) === 'converted') return 'converted';
      return shared.includes(node) ? 'shared' : undefined;
    };
    const takers = exportsTaking(
      context,
      aliases.filter(({ node }) => forms.get(node) === 'opaque'),
    );
    const edits = [...context.rewriters].map(([file, own]): [string, Edit[]] => [program.pathOf(file), own.edits()]);
    return {
      edits: new Map(edits.filter(([, list]) => list.length > 0)),
      deleted: context.deleted.map((file) => program.pathOf(file)),
      changes: [
        ...[...forms].map(([node, form]) => this.#changeOf(node, form)),
        ...shared.map((node) => this.#changeOf(node, 'shared')),
      ],
      converted: described
        .flatMap(({ node, wrapper }) => (forms.get(node) === 'converted' ? wrapper : []))
        .toSorted(byPlace),
      refused: described
        .filter(({ node }) => forms.get(node) !== 'converted')
        .map(({ node, wrapper }) => {
          const reasons = this.#reasonsOf(node, choice);
          return { ...wrapper, reasons, brand: brandOf(node), placesToChange: placesToChange(reasons) };
        })
        .toSorted(byPlace),
      bases: [...new Set([...bases, ...freeBases.filter(baseFormOf)])]
        .map((node) => ({ ...declared(node), form: baseFormOf(node) }))
        .toSorted(byPlace),
      nearMisses: nearMisses.map(({ node, reason }) => ({ ...declared(node), reason })).toSorted(byPlace),
      markers: markers.filter((node) => forms.has(node)).map(declared),
      aliases: aliases.map(({ node, isBranded }) => ({
        ...declared(node),
        brand: isBranded ? 'existing' : ((forms.get(node) as AliasForm | undefined) ?? 'none'),
        reasons: this.#reasonsOf(node, choice),
        published: takers.get(node)?.map(declared) ?? [],
      })),
      casts: entries.map(({ file, start, type }) => ({ ...program.placeOf(file, start), type })).toSorted(byPlace),
    };
  }

  #choose({ baseline, without }: PlanOptions): Choice {
    const context = this.#context;
    const { wrappers, statics, values, analysis, freeBases, markers, aliases } = this.#survey;
    const { keepsClasses = false, families } = this.input;
    const left = new Set([...(without ?? [])].map((id) => this.#declarations[id]));
    const allows = (node: Declaration, form: Form): boolean =>
      !left.has(node) && !this.#takenBack.get(node)?.some((earlier) => earlier.form === form);
    const mayGo = (node: ts.ClassDeclaration): boolean =>
      !keepsClasses && allows(node, 'converted') && (!baseline || statics.some((each) => each.node === node));
    const free = new Set([...wrappers, ...freeBases].filter((node) => mayGo(node) && !context.reasons.has(node)));
    const needs = [
      ...context.needs,
      ...values.flatMap((of) => this.#needsOfUnshared(of, (base) => !allows(base, 'shared'))),
    ];
    const converted = settleNeeds(free, needs);
    const going = values.filter(({ node }) => converted.has(node));
    const shared: Shared = analysis ? sharedMembers(analysis, going) : new Map();

    const forms: Choice['forms'] = new Map([...converted].map((node) => [node, 'converted']));
    const choose = (node: Declaration, strongestFirst: readonly Form[]): void => {
      const form = strongestFirst.find((each) => allows(node, each));
      if (form) forms.set(node, baseline && form !== 'loose' ? baseline : form);
    };
    const kept = families.includes('value') ? wrappers.filter((node) => !converted.has(node)) : [];
    const leaving = new Set(
      [...shared.values()].flatMap((members) => [...members].filter((each) => context.hoisted.has(each))),
    );
    const distinct = new Set(kept.filter((node) => isDistinct(context, node, leaving)));
    for (const node of kept.filter((each) => !distinct.has(each)))
      choose(node, context.abilities.takesDeclare ? ['hidden', 'public'] : ['public']);
    if (forms.size > 0) for (const node of markers) choose(node, ['public']);
    for (const { node } of aliases.filter(({ isBranded }) => !isBranded))
      choose(node, context.sealed && !baseline ? ['opaque', 'loose'] : ['loose']);
    return { forms, shared, free, needs, distinct };
  }

  /** Where a base's members could not be shared, a subclass that uses them goes only if the base does. */
  #needsOfUnshared(of: ValueClass, isUnshared: (base: ts.ClassDeclaration) => boolean): Need[] {
    const bases = ancestryOf(of)
      .slice(1)
      .filter(({ node }) => isUnshared(node));
    const used = bases.length > 0 ? sharedMembers(this.#survey.analysis!, [of]) : new Map();
    return bases
      .filter((base) => used.has(base))
      .map(({ node }) => {
        const cause = this.#takenBack.get(node)?.find(({ form }) => form === 'shared')?.reason.message;
        const message = `the members of ${nameOf(node)} cannot be shared: ${cause}`;
        return { of: of.node, on: node, reason: { code: 'brand-inherits', node: of.node.name ?? of.node, message } };
      });
  }

  #rewrite({ forms, shared }: Choice): void {
    const context = this.#context;
    const { statics, values, analysis, markers } = this.#survey;
    const isConverted = ({ node }: { node: Declaration }): boolean => forms.get(node) === 'converted';
    for (const wrapper of statics.filter(isConverted)) rewriteStaticWrapper(context, wrapper);
    removeBases(context, statics.filter(isConverted));
    if (analysis) rewriteValueClasses(context, analysis, values.filter(isConverted), shared);
    removeDropped(context);
    for (const [node, form] of forms) {
      if (form === 'opaque' || form === 'loose') rewriteAlias(context, node as ts.TypeAliasDeclaration, form);
      else if (form === 'hidden' || form === 'public') {
        const kept = node as ts.ClassDeclaration;
        addBrandMember(context, kept, form, markers.includes(kept) ? 'brand-marker' : 'brand-type-only');
      }
    }
  }

  #changeOf(node: Declaration, form: Form): Change {
    const uses = (form === 'converted' && this.#survey.analysis?.uses.filter(({ of }) => of.node === node)) || [];
    const files = [node, ...uses.map((use) => use.node)].map((each) => this.#context.program.pathOf(each));
    return { id: this.#declarations.indexOf(node), name: nameOf(node), form, files: new Set(files) };
  }

  /** One for each line and code, and last the errors for which a form was taken back. */
  #reasonsOf(node: Declaration, { free, needs }: Choice): Diagnostic[] {
    const { program, reasons } = this.#context;
    const found = this.input.keepsClasses
      ? []
      : [...(reasons.get(node) ?? []), ...unmetNeeds(node as ts.ClassDeclaration, free, needs)];
    const placed = found
      .map(({ code, node: at, message }): Diagnostic => ({
        code,
        severity: 'warning',
        ...program.placeOf(at),
        message,
      }))
      .toSorted(byPlace);
    const keyed = placed.map((reason) => [`${reason.file}:${reason.line}:${reason.code}`, reason] as const);
    const distinct = [...new Map(keyed.toReversed()).values()].toSorted(byPlace);
    const errors = (this.#takenBack.get(node) ?? []).map(({ reason }) => [reason.message, reason] as const);
    return [...distinct, ...new Map(errors).values()];
  }
}
