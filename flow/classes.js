// @flow
// One class serves every item type.
class Stack<T> {
  #items: Array<T> = [];
  push(item: T): void {
    this.#items.push(item);
  }
  pop(): T | void {
    return this.#items.pop();
  }
}

class Queue<T> {
  #items: Array<T> = [];
  enqueue(item: T): void {
    this.#items.push(item);
  }
  dequeue(): T | void {
    return this.#items.shift();
  }
}

const stack = new Stack<number>();
const queue = new Queue<string>();
stack.push(1);
queue.enqueue('a');
console.log(stack.pop(), queue.dequeue());

export function mistakes(): void {
  // This stack holds numbers.
  // $FlowExpectedError[incompatible-type]
  stack.push('two');
  // The queue may be empty.
  // $FlowExpectedError[incompatible-type]
  const next: string = queue.dequeue();
}
