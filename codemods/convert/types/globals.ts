import { builtinModules } from 'node:module';
import type { Conversion } from '../conversion.ts';
import { Precedence } from './precedence.ts';
import type { Mapping } from './mapping.ts';

/** Early Flow let a generic type go without arguments, meaning `any`. */
const generic =
  (count: number): Mapping =>
  ({ node, types }) =>
    types.length === 0 && node.type === 'GenericTypeAnnotation'
      ? `${node.id.name}<${Array(count).fill('any').join(', ')}>`
      : undefined;

const ofElements =
  (name: string): Mapping =>
  ({ types }) =>
    types.length > 0 ? `${name}Of<${types[0].text}>` : undefined;

const anything: Mapping = ({ node, conversion }) =>
  node.type === 'GenericTypeAnnotation' && !conversion.file.isCodegenSpec ? 'any' : undefined;

const GLOBALS: Record<string, Mapping> = {
  Object: anything,
  Function: anything,
  Symbol: 'symbol',
  Array: generic(1),
  Promise: generic(1),
  Set: generic(1),
  Iterable: generic(1),
  Map: generic(2),
  WeakMap: generic(2),
  // Flow's iterators are iterable.
  Iterator: 'IterableIterator',
  AsyncIterator: 'AsyncIterableIterator',
  $Iterator: 'IterableIterator',
  $AsyncIterator: 'AsyncIterableIterator',
  $Iterable: 'Iterable',
  $AsyncIterable: 'AsyncIterable',
  $IteratorProtocol: 'Iterator',
  $ArrayLike: 'ArrayLike',
  $ArrayBufferView: 'ArrayBufferView',
  $TypedArray: ({ conversion }) => conversion.helper('TypedArray'),
  $SettledPromiseResult: 'PromiseSettledResult',
  $Symbol: 'symbol',
  $await: 'Awaited',
  RegExp$matchResult: 'RegExpMatchArray',
  RegExp$flags: 'string',
  Proxy$traps: 'ProxyHandler',
  PropertyDescriptor: ({ types }) => (types.length > 0 ? `TypedPropertyDescriptor<${types[0].text}>` : undefined),
  TimeoutID: 'ReturnType<typeof setTimeout>',
  IntervalID: 'ReturnType<typeof setInterval>',
  ImmediateID: 'ReturnType<typeof setImmediate>',
  AnimationFrameID: 'number',
  IdleCallbackID: 'number',
  NodeList: ofElements('NodeList'),
  HTMLCollection: ofElements('HTMLCollection'),
  ClientRect: 'DOMRect',
  ClientRectList: 'DOMRectList',
  Position: 'GeolocationPosition',
  PositionError: 'GeolocationPositionError',
  Coordinates: 'GeolocationCoordinates',
  RequestOptions: 'RequestInit',
  ResponseOptions: 'ResponseInit',
  CredentialsType: 'RequestCredentials',
  ModeType: 'RequestMode',
  CacheType: 'RequestCache',
  EventHandler: () => ({ text: '(event: Event) => unknown', precedence: Precedence.Function }),
  EventListenerOptionsOrUseCapture: () => ({ text: 'boolean | AddEventListenerOptions', precedence: Precedence.Union }),
  Event$Init: 'EventInit',
  CustomEvent$Init: 'CustomEventInit',
  ErrnoError: 'NodeJS.ErrnoException',
  Process: 'NodeJS.Process',
  CallSite: 'NodeJS.CallSite',
  Timeout: 'NodeJS.Timeout',
  buffer$Encoding: 'BufferEncoding',
  buffer$NonBufferEncoding: 'BufferEncoding',
};

const DOM_EVENT =
  /^(Mouse|Keyboard|Touch|Wheel|Focus|Drag|Pointer|Progress|Animation|Clipboard|Transition|Input|Message|Storage)Event(Handler|Listener|Types)$/;

/** The TypeScript form of a name from Flow's standard library, where it differs. */
export function globalType(name: string, conversion: Conversion): Mapping | undefined {
  if (/^\$Flow(FixMe|Issue|TODO)/.test(name) || conversion.facts.suppressTypes.includes(name)) return anything;
  if (Object.hasOwn(GLOBALS, name)) return GLOBALS[name];
  const event = DOM_EVENT.exec(name);
  if (event)
    return () =>
      event[2] === 'Types'
        ? 'string'
        : { text: `(event: ${event[1]}Event) => unknown`, precedence: Precedence.Function };
  // Flow spells the types of Node's modules and of Intl as `stream$Readable`.
  const [, owner, member] = /^(\w+)\$(\w+)$/.exec(name) ?? [];
  if (owner === 'Intl') return `Intl.${member}`;
  return builtinModules.includes(owner)
    ? `import(${conversion.quote(owner)}).${member[0].toUpperCase()}${member.slice(1)}`
    : undefined;
}
