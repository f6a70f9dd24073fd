// @flow
// String types with a shape.
// Flow does not enable template literal types by default: the nearest things are a prefix type and a written-out union.
type Route = StringPrefix<'/'>;
type Handler = 'on-open' | 'on-close';

const home: Route = '/home';
const handler: Handler = 'on-open';
console.log(home, handler);

export function mistakes(): void {
  // A route starts with a slash.
  // $FlowExpectedError[incompatible-type]
  const relative: Route = 'home';
  // There is no such event.
  // $FlowExpectedError[incompatible-type]
  const misspelt: Handler = 'on-clsoe';
}
