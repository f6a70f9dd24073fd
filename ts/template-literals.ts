// String types with a shape.
type Route = `/${string}`;
type Handler = `on-${'open' | 'close'}`;

const home: Route = '/home';
const handler: Handler = 'on-open';
console.log(home, handler);

export function mistakes(): void {
  // A route starts with a slash.
  // @ts-expect-error
  const relative: Route = 'home';
  // There is no such event.
  // @ts-expect-error
  const misspelt: Handler = 'on-clsoe';
}
