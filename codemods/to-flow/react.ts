// The names of @types/react, in the words of Flow's own definition of React.
import { operand, Precedence, primary, union, type TypeText } from '../convert/types/precedence.ts';
import { importAs, warn, type Context } from './context.ts';
import { objectText, readOnlyMark } from './members.ts';
import { applied, dictionary, mixed, spreadOf, type Utility } from './utilities.ts';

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

const callback = (argument: TypeText, result: TypeText): TypeText => ({
  text: `(value: ${argument.text}) => ${result.text}`,
  precedence: Precedence.Function,
});

const withChildren: Utility = ({ types, context }) => {
  const children = `${readOnlyMark(context)}children?: ${(react('Node', [], context) ?? ANY).text}`;
  return objectText([...types.map(spreadOf), children], 'inexact', context);
};

const settable = (element: TypeText, context: Context): TypeText =>
  union(
    primary(`{ current: null | ${operand(element, Precedence.Union)}${context.syntax.inexactMark ? ', ...' : ''} }`),
    callback(union(element, primary('null')), mixed(context)),
    primary('null'),
  );

/** The props of a DOM element. What is joined with them is still checked. */
const attributes: Exclude<Utility, string> = ({ context }) => {
  warn(context, 'the attributes of a DOM element may be anything');
  return dictionary(primary('string'), ANY, context, true);
};

const propsOf: Utility = (use) =>
  use.nodes[0]?.type === 'TSLiteralType' ? attributes(use) : react('ElementConfig', use.types, use.context);

const REACT_TYPES: Record<string, Utility> = {
  ReactNode: named('Node'),
  ReactPortal: named('Portal'),
  Key: named('Key'),
  ElementType: named('ElementType'),
  Context: named('Context', 1),
  Component: named('Component', 1, 2),
  PureComponent: named('PureComponent', 1, 2),
  ComponentProps: propsOf,
  ComponentPropsWithRef: propsOf,
  ComponentPropsWithoutRef: propsOf,
  PropsWithChildren: withChildren,
  Dispatch: ({ types: [action] }) => callback(action, primary('void')),
  SetStateAction: ({ types: [state] }) => union(state, callback(state, state)),
  Ref: ({ types: [value], context }) => settable(value, context),
  ForwardedRef: ({ types: [value], context }) => settable(value, context),
  RefAttributes: ({ context }) => objectText([`${readOnlyMark(context)}ref?: any`], 'inexact', context),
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
  if (/^(\w*HTML|SVG|DOM|Aria)(Attributes|Props)$/.test(name)) return attributes;
  const event = /^(Synthetic|Change|Form)?(\w*Event)(Handler)?$/.exec(name);
  if (!event || name === 'EventHandler') return () => undefined;
  const kind = event[1] === 'Change' ? 'InputEvent' : event[2];
  return ({ types, context }) => {
    const type = primary(`Synthetic${kind}<${types[0]?.text ?? ''}>`);
    return event[3] ? callback(type, mixed(context)) : type;
  };
}
