// @flow
// Four states in one union, so that "loading and failed" cannot be written down.
type RequestData<Failure, Value> =
  | { state: 'not-asked' }
  | { state: 'loading' }
  | { state: 'failure', error: Failure }
  | { state: 'success', value: Value };

function unreachable(value: empty): empty {
  throw new Error(`Unhandled state: ${String(value)}`);
}

function view(request: RequestData<{ status: number }, Array<string>>): string {
  switch (request.state) {
    case 'not-asked':
      return 'Press load';
    case 'loading':
      return 'Loading';
    case 'failure':
      return `Failed: ${request.error.status}`;
    case 'success':
      return request.value.join(', ');
    default:
      return unreachable(request);
  }
}

console.log(view({ state: 'not-asked' }), view({ state: 'loading' }));
console.log(view({ state: 'failure', error: { status: 504 } }), view({ state: 'success', value: ['a', 'b'] }));

export function mistakes(request: RequestData<Error, number>): void {
  // Success needs its value.
  // $FlowExpectedError[incompatible-type]
  view({ state: 'success' });
  // Each request has its own kind of failure.
  // $FlowExpectedError[incompatible-type]
  view({ state: 'failure', error: 'timeout' });
  // Only one state has a value.
  // $FlowExpectedError[incompatible-type]
  const value: number = request.value;
  if (request.state === 'success' || request.state === 'failure' || request.state === 'loading') return;
  // One state is not handled.
  // $FlowExpectedError[incompatible-type]
  unreachable(request);
}
