// One class serves every item type.
class Stack<T> {
  #items: Array<T> = [];
  push(item: T): void {
    this.#items.push(item);
  }
  pop(): T | undefined {
    return this.#items.pop();
  }
}

class Queue<T> {
  #items: Array<T> = [];
  enqueue(item: T): void {
    this.#items.push(item);
  }
  dequeue(): T | undefined {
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
  // @ts-expect-error
  stack.push('two');
  // The queue may be empty.
  // @ts-expect-error
  const next: string = queue.dequeue();
}
