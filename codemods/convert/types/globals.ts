import { anyOf } from '../../../support/any-of.ts';
import { defineConversion } from '../../catalogue/define.ts';
import type { Conversion } from '../conversion.ts';
import type { Mapping } from './mapping.ts';
import { Precedence, typeQuery } from './precedence.ts';

export const GLOBAL_TYPE = defineConversion('global-type', {
  what: "Renames the types of Flow's standard library.",
  why: "TypeScript's libraries and @types/node name them differently. `Object` and `Function` are `any` to Flow.",
  before: 'type Job = { timer: TimeoutID, data: Object };',
  after: 'type Job = { timer: ReturnType<typeof setTimeout>, data: any };',
});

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
  $Compose: ({ conversion }) => conversion.helper('Compose'),
  $ComposeReverse: ({ conversion }) => conversion.helper('Pipe'),
  $Pred: () => ({ text: '(...args: never[]) => boolean', precedence: Precedence.Function }),
  $Refine: ({ types }) => types[0],
  $Flow$ModuleRef: () => 'string',
  $NotNullOrVoid: () => '{}',
  $Symbol: 'symbol',
  $await: 'Awaited',
  RegExp$matchResult: 'RegExpMatchArray',
  RegExp$flags: 'string',
  TaggedTemplateLiteralArray: 'TemplateStringsArray',
  Proxy$traps: 'ProxyHandler',
  PropertyDescriptor: ({ types }) => (types.length > 0 ? `TypedPropertyDescriptor<${types[0].text}>` : undefined),
  TimeoutID: 'ReturnType<typeof setTimeout>',
  IntervalID: 'ReturnType<typeof setInterval>',
  ImmediateID: 'ReturnType<typeof setImmediate>',
  AnimationFrameID: 'number',
  IdleCallbackID: 'number',
  NodeList: ofElements('NodeList'),
  HTMLCollection: ofElements('HTMLCollection'),
  Audio: 'HTMLAudioElement',
  Image: 'HTMLImageElement',
  MediaKeyStatusMap: () => 'MediaKeyStatusMap',
  NodeIterator: () => 'NodeIterator',
  TreeWalker: () => 'TreeWalker',
  Proxy: ({ types }) => types[0],
  Reflect: () => typeQuery('Reflect'),
  ReadableStreamController: () => 'ReadableStreamDefaultController',
  ReadableStreamReader: () => 'ReadableStreamDefaultReader',
  StringIterator: () => 'IterableIterator<string>',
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
  ErrnoError: 'NodeJS.ErrnoException',
  Process: 'NodeJS.Process',
  CallSite: 'NodeJS.CallSite',
  Timeout: 'NodeJS.Timeout',
  buffer$Encoding: 'BufferEncoding',
  buffer$NonBufferEncoding: 'BufferEncoding',
};

/** The globals of @types/node that Flow has under the same names. */
export const NODE_GLOBALS = [
  'Buffer',
  'process',
  'global',
  '__dirname',
  '__filename',
  'setImmediate',
  'clearImmediate',
];

/** The types of Node's modules that Flow spells `stream$Readable`, and that @types/node has too. */
const NODE_TYPES: Record<string, string> = {
  child_process: 'ChildProcess',
  crypto: 'Cipher Decipher DiffieHellman ECDH Hash Hmac KeyObject Sign Verify',
  dgram: 'Socket',
  domain: 'Domain',
  events: 'EventEmitter',
  http: 'Agent ClientRequest IncomingMessage Server ServerResponse',
  https: 'Server',
  net: 'Server Socket',
  readline: 'Interface',
  repl: 'REPLServer',
  stream: 'Duplex PassThrough Readable Stream Transform Writable',
  string_decoder: 'StringDecoder',
  tls: 'Server TLSSocket',
  tty: 'ReadStream WriteStream',
  vm: 'Context Script',
};

/** Flow gives some of them type parameters that @types/node lacks. */
function nodeType(name: string): Mapping | undefined {
  const [owner, member] = name.split('$');
  const isKnown = Object.hasOwn(NODE_TYPES, owner) && NODE_TYPES[owner].split(' ').includes(member);
  return isKnown ? ({ conversion }) => `import(${conversion.quote(owner)}).${member}` : undefined;
}

const INTL_TYPE = /^Intl\$((?:Collator|DateTimeFormat|NumberFormat|PluralRules)(?:Options)?|Locale)$/;
const INITIALISED_EVENTS = anyOf(`
  Custom Focus Keyboard Mouse Pointer Touch UI Wheel Animation Transition Input Clipboard Drag`);
const EVENT_INIT = new RegExp(`^(${INITIALISED_EVENTS}?Event)\\$(?:\\1)?Init$`);
const VALIDATORS = anyOf('Primitive ArrayOf InstanceOf ObjectOf OneOf OneOfType Shape');
const PROP_TYPE = new RegExp(`^React\\$PropType\\$${VALIDATORS}$|^ReactProps(Chainable)?(TypeChecker|CheckType)$`);

/** A checker of `prop-types`, or a function that makes one. */
function propType(name: string, conversion: Conversion): Mapping {
  const makesOne = /(Of|OfType|Shape)$/.test(name);
  const checker = conversion.helper('PropChecker');
  return () => (makesOne ? { text: `(expected: unknown) => ${checker}`, precedence: Precedence.Function } : checker);
}

const HANDLED_EVENTS = anyOf(`
  Mouse Keyboard Touch Wheel Focus Drag Pointer Progress Animation Clipboard Transition Input Message Storage`);
const DOM_EVENT = new RegExp(`^(${HANDLED_EVENTS})Event(Handler|Listener|Types)$`);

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
  if (PROP_TYPE.test(name)) return propType(name, conversion);
  if (EVENT_INIT.test(name)) return `${name.split('$')[0]}Init`;
  return INTL_TYPE.test(name) ? name.replace('$', '.') : nodeType(name);
}

/**
 * Whether a name that a library definition declares is one of Flow's own, whose mapping must hold. A project may well
 * mean something else by a plain name such as `Position`.
 */
export const isFlowGlobal = (name: string, hasNodeTypes: boolean): boolean =>
  DOM_EVENT.test(name) ||
  EVENT_INIT.test(name) ||
  INTL_TYPE.test(name) ||
  (hasNodeTypes && nodeType(name) !== undefined);
