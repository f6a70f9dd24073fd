// @flow
// A default stands in for a type argument that is left out.
type Message<Body = string> = { body: Body };

const greeting: Message<> = { body: 'hello' };
const count: Message<number> = { body: 3 };
console.log(greeting.body, count.body);

export function mistakes(): void {
  // The default is string.
  // $FlowExpectedError[incompatible-type]
  const wrong: Message<> = { body: 3 };
}
