// Four states in one union, so that "loading and failed" cannot be written down.
type RequestData<T> =
  | { state: 'not-asked' }
  | { state: 'loading' }
  | { state: 'failure'; error: string }
  | { state: 'success'; data: T };

function unreachable(value: never): never {
  throw new Error(`Unhandled state: ${String(value)}`);
}

function view(request: RequestData<Array<string>>): string {
  switch (request.state) {
    case 'not-asked':
      return 'Press load';
    case 'loading':
      return 'Loading';
    case 'failure':
      return `Failed: ${request.error}`;
    case 'success':
      return request.data.join(', ');
    default:
      return unreachable(request);
  }
}

console.log(view({ state: 'not-asked' }), view({ state: 'loading' }));
console.log(view({ state: 'failure', error: 'timeout' }), view({ state: 'success', data: ['a', 'b'] }));

export function mistakes(request: RequestData<number>): void {
  // Success needs its data.
  // @ts-expect-error
  view({ state: 'success' });
  // Only one state has data.
  // @ts-expect-error
  const data: number = request.data;
  if (request.state === 'success' || request.state === 'failure' || request.state === 'loading') return;
  // One state is not handled.
  // @ts-expect-error
  unreachable(request);
}
