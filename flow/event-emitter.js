// @flow
// One map from each event to its payload types both `on` and `emit`.
type Events = { login: { user: string }, tick: number };

class Emitter<Payloads extends { ... }> {
  listeners: Array<{ name: keyof Payloads, call: (payload: any) => unknown }> = [];

  on<Name extends keyof Payloads>(name: Name, call: (payload: Payloads[Name]) => unknown): void {
    this.listeners.push({ name, call });
  }

  emit<Name extends keyof Payloads>(name: Name, payload: Payloads[Name]): void {
    for (const listener of this.listeners) if (listener.name === name) listener.call(payload);
  }
}

const events = new Emitter<Events>();
events.on('login', ({ user }) => console.log(`Hello, ${user}`));
events.emit('login', { user: 'Ada' });

export function mistakes(): void {
  // There is no such event.
  // $FlowExpectedError[prop-missing]
  events.on('logout', () => {});
  // A tick carries a number.
  // $FlowExpectedError[incompatible-type]
  events.emit('tick', 'one');
  // The listener wants another payload.
  // $FlowExpectedError[incompatible-type]
  events.on('tick', (payload: string) => {});
}
