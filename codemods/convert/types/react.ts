import { anyOf } from '../../../support/any-of.ts';
import { defineConversion } from '../../catalogue/define.ts';
import type { Conversion } from '../conversion.ts';
import { bindingOf } from '../modules/libdef.ts';
import { stringOf, type Node } from '../syntax/node.ts';
import { originOf } from '../syntax/origin.ts';
import type { Mapping, Reference } from './mapping.ts';
import { intersection, primary, union, type TypeText } from './precedence.ts';

export const REACT_TYPE = defineConversion('react-type', {
  what: "Maps Flow's React types to those of @types/react.",
  why: 'The names differ, and so does the order of some type arguments.',
  before:
    "import * as React from 'react';\ntype Props = { title: React.Node, onKey: (event: SyntheticKeyboardEvent<>) => void };",
  after:
    "import * as React from 'react';\ntype Props = { title: React.ReactNode, onKey: (event: React.KeyboardEvent) => void };",
});

/** Spells a name of @types/react so that it resolves in this file. */
type Names = (name: string) => string;
type ReactMapping = string | ((reference: Reference, react: Names) => TypeText | string);

const isAny = (type: TypeText | undefined): boolean => !type || type.text === 'any';

const instanceOf = ({ types, conversion }: Reference, react: Names): string =>
  isAny(types[0])
    ? 'any'
    : `${react(conversion.facts.reactVersion >= 19 ? 'ComponentRef' : 'ElementRef')}<${types[0].text}>`;

const propsOf: ReactMapping = ({ types }, react) =>
  isAny(types[0]) ? 'any' : `${react('ComponentProps')}<${types[0].text}>`;

/** `PropsOf` and `RefOf` take a component by its bare name. */
const ofComponent =
  (build: Exclude<ReactMapping, string>): ReactMapping =>
  (reference, react) => {
    const [component] = reference.nodes;
    const isBareName =
      component?.type === 'GenericTypeAnnotation' &&
      reference.conversion.scopes.lookup(component.id.name, component)?.kind !== 'type';
    const text = reference.conversion.source.slice(component?.range ?? [0, 0]);
    return build(isBareName ? { ...reference, types: [primary(`typeof ${text}`)] } : reference, react);
  };

const component =
  (name: string): ReactMapping =>
  ({ nodes, conversion }, react) =>
    react(name) + componentArguments(nodes, conversion);

const REACT_TYPES: Record<string, ReactMapping> = {
  Node: 'ReactNode',
  MixedElement: 'ReactElement',
  Portal: 'ReactPortal',
  Text: () => union(primary('string'), primary('number')),
  StatelessFunctionalComponent: 'FunctionComponent',
  RefSetter: 'Ref',
  Component: component('Component'),
  PureComponent: component('PureComponent'),
  ElementProps: propsOf,
  PropsOf: ofComponent(propsOf),
  ElementRef: instanceOf,
  RefOf: ofComponent(instanceOf),
  Ref: (reference, react) => `${react('Ref')}<${instanceOf(reference, react)}>`,
  RefObject: ({ types, conversion }, react) =>
    `${react(conversion.facts.reactVersion >= 19 ? 'RefObject' : 'MutableRefObject')}<${types[0]?.text ?? 'any'}>`,
  Element: ({ types: [type] }, react) =>
    react('ReactElement') + (type ? `<${isAny(type) ? 'any' : `${react('ComponentProps')}<${type.text}>`}>` : ''),
  ElementConfig: ({ types: [type] }, react) =>
    isAny(type)
      ? 'any'
      : `${react('JSX')}.LibraryManagedAttributes<${type.text}, ${react('ComponentProps')}<${type.text}>>`,
  AbstractComponent: ({ types: [props = primary('any'), instance] }, react) => {
    const hasRef = instance && !/^(unknown|undefined|void)$/.test(instance.text);
    const component = react('ComponentType');
    const all = hasRef ? intersection(props, primary(`${react('RefAttributes')}<${instance.text}>`)) : props;
    return `${component}<${all.text}>`;
  },
  Config: ({ types, conversion }) =>
    `${conversion.helper('WithDefaults')}<${types.map((type) => type.text).join(', ')}>`,
  ChildrenArray: ({ types: [child = primary('any')] }) => union(child, primary(`ReadonlyArray<${child.text}>`)),
};

const EARLY_GLOBALS: Record<string, string> = {
  ReactElement: 'Element',
  ReactClass: 'ComponentType',
  ReactComponent: 'Component',
};

/** What Flow and @types/react call alike. */
const SHARED_GLOBALS = /^(ComponentType|Context|ElementType|Key)$/;

const EVENT_KINDS = anyOf(`
  Animation Clipboard Composition Drag Focus Input Keyboard Mouse Pointer Touch Transition UI Wheel`);
const SYNTHETIC_EVENT = new RegExp(`^Synthetic(${EVENT_KINDS}?Event)$`);

/** The export of React that one of Flow's global names stands for. */
function globalName(name: string): string | undefined {
  if (Object.hasOwn(EARLY_GLOBALS, name)) return EARLY_GLOBALS[name];
  const member = /^React\$(\w+)$/.exec(name)?.[1] ?? '';
  return Object.hasOwn(REACT_TYPES, member) || SHARED_GLOBALS.test(member) ? member : undefined;
}

export const isReactGlobal = (name: string): boolean => SYNTHETIC_EVENT.test(name) || globalName(name) !== undefined;

/** Whether `import { name } from 'react'` names a type that @types/react spells or shapes differently. */
export const isFlowOnlyReactName = (name: string): boolean =>
  Object.hasOwn(REACT_TYPES, name) && !/^(Pure)?Component$/.test(name);

/** The TypeScript name of a React type that differs in name only. */
export function renamedReactType(name: string): string | undefined {
  const mapping = isFlowOnlyReactName(name) && REACT_TYPES[name];
  return typeof mapping === 'string' ? mapping : undefined;
}

/** The export of 'react' that an expression or type name refers to. */
export function reactExportName(node: Node, conversion: Conversion): string | undefined {
  const origin = originOf(node, conversion.scopes);
  if (origin)
    return /^[rR]eact$/.test(stringOf(origin.module))
      ? origin.members.filter((member) => member !== 'default').join('.') || undefined
      : undefined;
  const owner: Node | undefined = node.qualification ?? node.object;
  return owner?.name === 'React' && !conversion.scopes.lookup('React', node)
    ? (node.id ?? node.property).name
    : undefined;
}

export function reactType(node: Node, conversion: Conversion): Mapping | undefined {
  const { id } = node;
  const isGlobal = id.type === 'Identifier' && !bindingOf(id.name, node, conversion);
  const event = isGlobal && SYNTHETIC_EVENT.exec(id.name)?.[1];
  if (event) return syntheticEvent(event, reactNames(node, conversion));
  const name = isGlobal ? globalName(id.name) : reactExportName(id, conversion);
  if (name === undefined) return undefined;

  const specifier = id.type === 'Identifier' ? conversion.scopes.lookup(id.name, node) : undefined;
  if (specifier?.kind === 'import' && !isFlowOnlyReactName(name)) return undefined;
  const react = specifier?.kind === 'import' ? importedNames(node, conversion) : reactNames(node, conversion);
  const mapping = Object.hasOwn(REACT_TYPES, name) ? REACT_TYPES[name] : name;
  return typeof mapping === 'string' ? react(mapping) : (reference) => mapping(reference, react);
}

function syntheticEvent(event: string, react: Names): Mapping {
  // Flow's input event has an input element as its target, as only ChangeEvent has in @types/react.
  if (event === 'InputEvent') return ({ types }) => `${react('ChangeEvent')}<${types[0]?.text ?? 'HTMLInputElement'}>`;
  if (event === 'Event') return react('SyntheticEvent');
  return ({ types }) => react(event) + (types[0] ? `<${types[0].text}>` : '');
}

/** Names through the file's React namespace, which is imported if there is none. */
export function reactNames(at: Node, conversion: Conversion): Names {
  return (name) => {
    if (conversion.file.options.role === 'libdef') return `React.${name}`;
    const root: Node | undefined = at.id?.qualification;
    if (root?.name && conversion.scopes.lookup(root.name, at)?.kind === 'import') return `${root.name}.${name}`;
    const binding = conversion.scopes.lookup('React', at);
    // A `const React = require(…)` inside a function is no namespace, and leaves the global one visible.
    if (!binding) conversion.file.react.needsNamespace = true;
    return `React.${name}`;
  };
}

/** Names imported one by one, for a file that imports its React types that way. */
function importedNames(at: Node, conversion: Conversion): Names {
  return (name) => {
    const binding = conversion.scopes.lookup(name, at);
    const isFree =
      !binding ||
      (binding.kind === 'import' &&
        binding.node.imported?.name === name &&
        stringOf(binding.node.parent.source) === 'react');
    if (!isFree || conversion.file.options.role === 'libdef') return reactNames(at, conversion)(name);
    if (!binding || isFlowOnlyReactName(name)) conversion.file.react.names.add(name);
    return name;
  };
}

/** Before Flow 0.53 default props came first. `void` stood for no props or no state. */
export function componentArguments(nodes: readonly Node[], conversion: Conversion): string {
  const kept = nodes.slice(nodes.length === 3 ? 1 : 0);
  while (kept.at(-1)?.type === 'VoidTypeAnnotation') kept.pop();
  return kept.length > 0
    ? `<${kept.map((node) => (node.type === 'VoidTypeAnnotation' ? 'object' : conversion.text(node))).join(', ')}>`
    : '';
}
