// Flow no longer ships the types of React's events. A project has them from flow-typed; a snippet gets these.

const MODIFIERS = `
  +altKey: boolean; +ctrlKey: boolean; +metaKey: boolean; +shiftKey: boolean;
  getModifierState(key: string): boolean;`;

/** Each kind of event, with the kind that it extends and what it adds. */
const KINDS: Record<string, [base: string, members: string]> = {
  UI: ['', '+detail: number; +view: any;'],
  Animation: ['', '+animationName: string; +elapsedTime: number; +pseudoElement: string;'],
  Transition: ['', '+propertyName: string; +elapsedTime: number; +pseudoElement: string;'],
  Clipboard: ['', '+clipboardData: DataTransfer;'],
  Composition: ['', '+data: string;'],
  Input: ['', '+target: HTMLInputElement; +data: any;'],
  Focus: ['UI', '+relatedTarget: EventTarget | null;'],
  Keyboard: [
    'UI',
    `+key: string; +code: string; +keyCode: number; +charCode: number; +which: number;
     +locale: string; +location: number; +repeat: boolean; ${MODIFIERS}`,
  ],
  Touch: ['UI', `+touches: TouchList; +changedTouches: TouchList; +targetTouches: TouchList; ${MODIFIERS}`],
  Mouse: [
    'UI',
    `+button: number; +buttons: number; +relatedTarget: EventTarget | null;
     +clientX: number; +clientY: number; +pageX: number; +pageY: number;
     +screenX: number; +screenY: number; +movementX: number; +movementY: number; ${MODIFIERS}`,
  ],
  Drag: ['Mouse', '+dataTransfer: DataTransfer;'],
  Wheel: ['Mouse', '+deltaMode: number; +deltaX: number; +deltaY: number; +deltaZ: number;'],
  Pointer: [
    'Mouse',
    `+pointerId: number; +pointerType: string; +isPrimary: boolean; +pressure: number;
     +width: number; +height: number; +tiltX: number; +tiltY: number; +twist: number;`,
  ],
};

const COMMON = `
  +currentTarget: T; +nativeEvent: E; +target: EventTarget; +type: string; +timeStamp: number;
  +bubbles: boolean; +cancelable: boolean; +defaultPrevented: boolean; +eventPhase: number; +isTrusted: boolean;
  preventDefault(): void; isDefaultPrevented(): boolean;
  stopPropagation(): void; isPropagationStopped(): boolean; persist(): void;`;

const declaration = (kind: string, clause: string, members: string): string =>
  `declare class Synthetic${kind}Event<out T extends EventTarget = EventTarget, out E = any>${clause} {
  ${members.replaceAll('+', 'readonly ')}\n}\n`;

export const REACT_EVENTS = [
  declaration('', '', COMMON),
  ...Object.entries(KINDS).map(([kind, [base, members]]) =>
    declaration(kind, ` extends Synthetic${base}Event<T, E>`, members),
  ),
].join('');
