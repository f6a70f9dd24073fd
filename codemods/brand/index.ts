import type { ts } from 'ts-morph';
import type { Diagnostic } from '../../project/changes.ts';
import { CannotRun } from '../../project/errors.ts';
import type { Edit } from '../edits.ts';
import { castEntries } from './aliases/casts.ts';
import { rewriteAlias } from './aliases/rewrite.ts';
import { Context, type BrandInput, type Reason } from './context.ts';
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
import { removeBases } from './static/remove-base.ts';
import { rewriteStaticWrapper } from './static/rewrite.ts';
import { surveyProject, type Survey } from './survey.ts';
import { isJavaScript } from './syntax.ts';
import { addBrandMember, distinguishingMember } from './type-only.ts';
import { rewriteValueClass } from './value/rewrite-class.ts';
import { rewriteUses } from './value/rewrite-uses.ts';

type Declaration = ts.ClassDeclaration | ts.TypeAliasDeclaration;
type Forms = Map<Declaration, Form>;

export interface PlanOptions {
  /** Keeps each value class, with a member of this form, and each alias loose. New errors then come of brands alone. */
  baseline?: MemberForm;
  /** The ids of changes to leave out. */
  without?: ReadonlySet<number>;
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
    const { wrappers, markers, aliases } = this.#survey;
    this.#declarations = [...wrappers, ...markers, ...aliases.map(({ node }) => node)];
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
    const { wrappers, statics, bases, markers, aliases } = this.#survey;
    const { forms, tied } = this.#chooseForms(options);
    const entries = this.#survey.entries.filter(
      (entry) => !context.isIgnored(entry.file) && entry.aliases.some((node) => forms.get(node) === 'opaque'),
    );
    context.startOver();
    castEntries(context, entries);
    this.#rewrite(forms);

    const declared = (node: Declaration): Declared => ({
      name: node.name?.text ?? 'default',
      ...program.placeOf(node.name ?? node),
    });
    const described = wrappers.map((node) => {
      const family = statics.some((each) => each.node === node) ? ('static' as const) : ('value' as const);
      return { node, wrapper: { ...declared(node), family } };
    });
    const brandOf = (node: ts.ClassDeclaration): RefusedWrapper['brand'] => {
      if (forms.has(node)) return 'added';
      return distinguishingMember(program, node) ? 'existing' : 'none';
    };
    const edits = [...context.rewriters].map(([file, own]): [string, Edit[]] => [program.pathOf(file), own.edits()]);
    return {
      edits: new Map(edits.filter(([, list]) => list.length > 0)),
      deleted: context.deleted.map((file) => program.pathOf(file)),
      changes: [...forms].map(([node, form]) => this.#changeOf(node, form)),
      converted: described
        .flatMap(({ node, wrapper }) => (forms.get(node) === 'converted' ? wrapper : []))
        .toSorted(byPlace),
      refused: described
        .filter(({ node }) => forms.get(node) !== 'converted')
        .map(({ node, wrapper }) => ({ ...wrapper, reasons: this.#reasonsOf(node, tied), brand: brandOf(node) }))
        .toSorted(byPlace),
      bases: bases.map(declared).toSorted(byPlace),
      markers: markers.filter((node) => forms.has(node)).map(declared),
      aliases: aliases.map(({ node, isBranded }) => ({
        ...declared(node),
        brand: isBranded ? 'existing' : ((forms.get(node) as AliasForm | undefined) ?? 'none'),
        reasons: this.#reasonsOf(node, tied),
      })),
      casts: entries.map(({ file, start, type }) => ({ ...program.placeOf(file, start), type })).toSorted(byPlace),
    };
  }

  #chooseForms({ baseline, without }: PlanOptions): { forms: Forms; tied: Map<ts.Node, Reason> } {
    const context = this.#context;
    const { wrappers, statics, markers, aliases } = this.#survey;
    const { keepsClasses = false, families } = this.input;
    const left = new Set([...(without ?? [])].map((id) => this.#declarations[id]));
    const allows = (node: Declaration, form: Form): boolean =>
      !left.has(node) && !this.#takenBack.get(node)?.some((earlier) => earlier.form === form);
    const mayGo = (node: ts.ClassDeclaration): boolean =>
      !keepsClasses && allows(node, 'converted') && (!baseline || statics.some((each) => each.node === node));
    const { converted, tied } = context.settle(wrappers.filter(mayGo));

    const forms: Forms = new Map([...converted].map((node) => [node, 'converted']));
    const choose = (node: Declaration, strongestFirst: readonly Form[]): void => {
      const form = strongestFirst.find((each) => allows(node, each));
      if (form) forms.set(node, baseline && form !== 'loose' ? baseline : form);
    };
    const kept = families.includes('value') ? wrappers.filter((node) => !converted.has(node)) : [];
    for (const node of kept.filter((each) => !distinguishingMember(context.program, each)))
      choose(node, context.abilities.takesDeclare ? ['hidden', 'public'] : ['public']);
    if (forms.size > 0) for (const node of markers) choose(node, ['public']);
    for (const { node } of aliases.filter(({ isBranded }) => !isBranded))
      choose(node, context.sealed && !baseline ? ['opaque', 'loose'] : ['loose']);
    return { forms, tied };
  }

  #rewrite(forms: Forms): void {
    const context = this.#context;
    const { statics, values, uses, markers } = this.#survey;
    const isConverted = ({ node }: { node: Declaration }): boolean => forms.get(node) === 'converted';
    for (const wrapper of statics.filter(isConverted)) rewriteStaticWrapper(context, wrapper);
    removeBases(context, statics.filter(isConverted));
    for (const valueClass of values.filter(isConverted)) rewriteValueClass(context, valueClass);
    const followers = uses.filter(({ of }) => isConverted(of));
    rewriteUses(context, followers);
    for (const [node, form] of forms) {
      if (form === 'opaque' || form === 'loose') rewriteAlias(context, node as ts.TypeAliasDeclaration, form);
      else if (form !== 'converted') {
        const kept = node as ts.ClassDeclaration;
        addBrandMember(context, kept, form, markers.includes(kept) ? 'brand-marker' : 'brand-type-only');
      }
    }
  }

  #changeOf(node: Declaration, form: Form): Change {
    const uses = form === 'converted' ? this.#survey.uses.filter(({ of }) => of.node === node) : [];
    const files = [node, ...uses.map((use) => use.node)].map((each) => this.#context.program.pathOf(each));
    return { id: this.#declarations.indexOf(node), name: node.name?.text ?? 'default', form, files: new Set(files) };
  }

  /** One for each line and code, and last the errors for which a form was taken back. */
  #reasonsOf(node: Declaration, tied: ReadonlyMap<ts.Node, Reason>): Diagnostic[] {
    const { program, reasons } = this.#context;
    const found = this.input.keepsClasses ? [] : [reasons.get(node) ?? [], tied.get(node) ?? []].flat();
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
