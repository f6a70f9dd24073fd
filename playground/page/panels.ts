// The lists below the editors.
import type { Place, Side as PlaceSide } from '../../compare/places.ts';
import { count } from '../../report/count.ts';
import { button, h, prose } from '../../report/html/page/dom.ts';
import type { AppliedRule, TypesAnswer } from '../protocol.ts';

export type GoTo = (lines: { flow?: number; typescript?: number }) => void;

/** In the order in which they matter. */
const VERDICTS = [
  { verdict: 'only-flow', title: 'Only Flow rejects', tone: 'bad' },
  { verdict: 'only-typescript', title: 'Only TypeScript rejects', tone: 'warn' },
  { verdict: 'both', title: 'Both reject', tone: 'good' },
];

function said(checker: string, { messages }: PlaceSide): HTMLElement[] {
  const texts = messages.map(({ message, details = [] }) => prose([message, ...details].join('\n')));
  return (texts.length > 0 ? texts : ['accepts it.']).map((text) => h('p', 'said', h('b', {}, checker), ' ', text));
}

export function verdictItems(places: readonly Place[], goTo: GoTo): HTMLElement[] {
  return VERDICTS.flatMap(({ verdict, title, tone }) =>
    places
      .filter((place) => place.verdict === verdict)
      .map(({ flow, typescript, reason, status }) =>
        h(
          'li',
          verdict,
          button(
            'place',
            () => goTo({ flow: flow.line, typescript: typescript.line }),
            h('span', `pill ${tone}`, title),
            h('code', 'name', flow.source || typescript.source),
          ),
          said('Flow', flow),
          said('TypeScript', typescript),
          status === 'declared' && h('p', 'said', h('b', {}, 'Why'), ' ', prose(reason!)),
        ),
      ),
  );
}

export function tally(places: readonly Place[]): string {
  const counts = VERDICTS.map(({ verdict }) => places.filter((place) => place.verdict === verdict).length);
  const [onlyFlow, onlyTypeScript, both] = counts;
  if (onlyFlow + onlyTypeScript + both === 0) return 'Both checkers accept the code.';
  if (onlyFlow + onlyTypeScript === 0) return `The checkers agree: both reject ${count(both, 'line')}.`;
  return `Only Flow rejects ${count(onlyFlow, 'line')}, only TypeScript ${onlyTypeScript}, and both ${both}.`;
}

export const ruleItems = (rules: readonly AppliedRule[], goTo: GoTo): HTMLElement[] =>
  rules.map(({ code, what, why, lines }) =>
    h(
      'li',
      {},
      h(
        'p',
        'rule',
        h('span', 'pill', code),
        lines.map((line) => button('line', () => goTo({ flow: line }), `line ${line}`)),
      ),
      h('p', {}, prose(what)),
      h('p', 'said', prose(why)),
    ),
  );

export function typesView({ name, flow, typescript }: TypesAnswer): HTMLElement | undefined {
  if (!name || (!flow && !typescript)) return undefined;
  const row = (checker: string, type = 'no type here'): HTMLElement[] => [
    h('dt', {}, checker),
    h('dd', {}, h('code', {}, type)),
  ];
  return h('dl', 'types', row('Flow', flow), row('TypeScript', typescript));
}
