// One map from each event to its payload types both `on` and `emit`.
type Events = { login: { user: string }; tick: number };

class Emitter<Payloads extends object> {
  listeners: Array<{ name: keyof Payloads; call: (payload: never) => unknown }> = [];

  on<Name extends keyof Payloads>(name: Name, call: (payload: Payloads[Name]) => unknown): void {
    this.listeners.push({ name, call });
  }

  emit<Name extends keyof Payloads>(name: Name, payload: Payloads[Name]): void {
    for (const listener of this.listeners) if (listener.name === name) listener.call(payload as never);
  }
}

const events = new Emitter<Events>();
events.on('login', ({ user }) => console.log(`Hello, ${user}`));
events.emit('login', { user: 'Ada' });

export function mistakes(): void {
  // There is no such event.
  // @ts-expect-error
  events.on('logout', () => {});
  // A tick carries a number.
  // @ts-expect-error
  events.emit('tick', 'one');
  // The listener wants another payload.
  // @ts-expect-error
  events.on('tick', (payload: string) => {});
}
