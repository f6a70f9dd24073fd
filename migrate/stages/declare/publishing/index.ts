// A package's declarations must stand alone in its tarball, so what they use moves in among its sources.
import path from 'node:path';
import { HELPERS_FILE, HELPERS_MODULE } from '../../../../codemods/convert/helper-types.ts';
import { libdefStatements, usesIn } from '../../../../codemods/libdefs/statements.ts';
import { lineBreakOf } from '../../../../project/lines.ts';
import { isTypeScript, isUnder, specifierBetween } from '../../../../project/paths.ts';
import { draftOf, edited, type Draft } from '../../../draft.ts';
import type { Emitting } from '../../configure/publishing.ts';
import { helpersChange } from '../../convert/helpers-file.ts';
import { modulesAfter } from '../../convert/modules-after.ts';
import type { Prepared } from '../../install/index.ts';
import type { MixedTree } from '../border/tree.ts';
import { buildTsconfig } from './build-tsconfig.ts';
import { noteLooseEnds, publicDeclarations } from './surface.ts';

const RULE = 'published-types';
const HELPERS_SPECIFIER = new RegExp(`(?<=['"])[./]+/${HELPERS_MODULE}\\.js(?=['"])`, 'g');

/** Has a draft take its helper types from the file of that name in `folder`. */
function withHelpersIn(folder: string, draft: Draft): Draft {
  const text = specifierBetween(draft.newPath, `${folder}/${HELPERS_MODULE}.js`);
  const imports = [...draft.after.matchAll(HELPERS_SPECIFIER)];
  return edited(
    draft,
    imports.map(({ 0: written, index }) => ({ start: index, end: index + written.length, text, rule: RULE })),
  );
}

function withReferences(draft: Draft, files: readonly string[]): Draft {
  const start = /^#!.*\r?\n/.exec(draft.after)?.[0].length ?? 0;
  const lines = files.map(
    (file) =>
      `/// <reference path="${specifierBetween(draft.newPath, file)}" preserve="true" />${lineBreakOf(draft.after)}`,
  );
  return edited(draft, lines.length > 0 ? [{ start, end: start, text: lines.join(''), rule: RULE }] : []);
}

export class Publishing {
  constructor(
    private readonly prepared: Prepared,
    private readonly program: Omit<MixedTree, 'modules'>,
  ) {}

  /** Gives the repaired drafts that change for this, and the new ones. Adds each package's tsconfig to the setup. */
  async finish(repaired: readonly Draft[]): Promise<Draft[]> {
    const { plan, setup, emitting } = this.prepared;
    const drafts = new Map(repaired.map((draft) => [draft.newPath, draft]));
    for (const one of emitting)
      for (const draft of await this.#gather(one, [...drafts.values()])) drafts.set(draft.newPath, draft);

    const existing = plan.survey.files
      .filter(isTypeScript)
      .map((file) => [file, plan.survey.read(file)?.text ?? ''] as const);
    const files = new Map([...existing, ...[...drafts].map(([file, { after }]) => [file, after] as const)]);
    const isComposite = emitting.some(({ references }) => references.length > 0);
    const project = { tsconfig: this.program.tsconfig!, typeScript: plan.typeScript, files, isComposite };
    for (const one of emitting) setup.create(...buildTsconfig(one, project));
    return [...drafts.values()].filter((draft) => !repaired.includes(draft));
  }

  async #gather({ shipment }: Emitting, drafts: readonly Draft[]): Promise<Draft[]> {
    const { plan, converted, setup } = this.prepared;
    const { sources, entries } = shipment;
    const tree = { ...this.program, modules: modulesAfter(plan, converted.flowLeft, drafts) };
    const surface = await publicDeclarations(shipment, drafts, tree);
    const outside = drafts.filter((draft) => converted.libdefs.has(draft) && !isUnder(draft.newPath, sources));
    const libdefs = usedGlobally(
      [...surface.values()].map(({ text }) => text),
      drafts.filter((draft) => converted.libdefs.has(draft)),
    );
    const placeOf = ({ newPath }: Draft): string =>
      isUnder(newPath, sources) ? newPath : `${sources}/typings/${path.posix.basename(newPath)}`;
    const moving = libdefs.filter((draft) => outside.includes(draft) && draft.after !== '');
    noteLooseEnds(shipment, surface, tree, setup);

    const isEntry = (draft: Draft): boolean => entries.some(({ source }) => source === draft.path);
    const own = [
      ...drafts.filter(({ newPath }) => isUnder(newPath, sources)),
      ...moving.map((draft) => draftOf(placeOf(draft), draft.after, { isNew: true })),
    ]
      .map((draft) => (isEntry(draft) ? withReferences(draft, libdefs.map(placeOf)) : draft))
      .map((draft) => withHelpersIn(sources, draft));
    const emptied = moving.map((draft) => edited(draft, [{ start: 0, end: draft.after.length, text: '', rule: RULE }]));
    return [...own, ...emptied, ...helpersChange(this.program.root, own, `${sources}/${HELPERS_FILE}`)];
  }
}

/** The library definitions whose globals the texts name, at first hand or through another. */
function usedGlobally(texts: readonly string[], libdefs: readonly Draft[]): Draft[] {
  const names = new Set(texts.flatMap((text) => usesIn(text).names));
  const isUsed = ({ after }: Draft): boolean =>
    (libdefStatements(after) ?? []).some(({ globals }) => globals.some((name) => names.has(name)));
  const used = libdefs.filter(isUsed);
  const others = libdefs.filter((draft) => !used.includes(draft));
  return used.length > 0
    ? [
        ...used,
        ...usedGlobally(
          used.map(({ after }) => after),
          others,
        ),
      ]
    : [];
}
