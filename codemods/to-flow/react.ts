// The names of @types/react, in the words of Flow's own definition of React.
import { primary, type TypeText } from '../convert/types/precedence.ts';
import { importAs, type Context } from './context.ts';
import { applied, type Utility } from './utilities.ts';

const ANY = primary('any');

function react(name: string, types: readonly TypeText[], context: Context): TypeText | undefined {
  if (!context.syntax.reactTypes) return undefined;
  const namespace = importAs({ source: 'react', imported: '*', kind: 'value' }, 'React', context);
  return applied(`${namespace}.${name}`, types);
}

/** The Flow name, and how many arguments it needs and takes. */
const named =
  (name: string, needed = 0, most = needed): Utility =>
  ({ types, context }) =>
    react(
      name,
      [...types, ...Array<TypeText>(needed).fill(ANY)].slice(0, Math.min(Math.max(types.length, needed), most)),
      context,
    );

const element: Utility = ({ context }) =>
  context.syntax.mixedElement ? react('MixedElement', [], context) : react('Element', [ANY], context);

const component = named('ComponentType', 1);
const reference: Utility = ({ types: [value = ANY] }) => primary(`{ current: ${value.text} }`);

const REACT_TYPES: Record<string, Utility> = {
  ReactNode: named('Node'),
  ReactPortal: named('Portal'),
  Key: named('Key'),
  ElementType: named('ElementType'),
  Context: named('Context', 1),
  Component: named('Component', 1, 2),
  PureComponent: named('PureComponent', 1, 2),
  ComponentProps: named('ElementConfig', 1),
  ElementRef: named('ElementRef', 1),
  ComponentRef: named('ElementRef', 1),
  ReactElement: element,
  'JSX.Element': element,
  'JSX.LibraryManagedAttributes': ({ types, context }) => react('ElementConfig', types.slice(0, 1), context),
  ComponentType: component,
  ComponentClass: component,
  FC: component,
  FunctionComponent: component,
  NamedExoticComponent: component,
  ForwardRefExoticComponent: component,
  MemoExoticComponent: ({ types }) => types[0],
  LazyExoticComponent: ({ types }) => types[0],
  PropsWithoutRef: ({ types }) => types[0],
  MutableRefObject: reference,
  RefObject: ({ types: [value = ANY] }) => primary(`{ current: null | (${value.text}) }`),
};

export function reactUtility(name: string): Utility {
  if (Object.hasOwn(REACT_TYPES, name)) return REACT_TYPES[name];
  const event = /^(Synthetic|Change|Form)?(\w*Event)$/.exec(name);
  if (!event) return () => undefined;
  const kind = event[1] === 'Change' ? 'InputEvent' : event[2];
  return ({ types }) => primary(`Synthetic${kind}<${types[0]?.text ?? ''}>`);
}
