// @flow
// A class as a value: `Class<T>` is the type of T's class.
class Shape {
  size: number;
  constructor(size: number) {
    this.size = size;
  }
}
class Square extends Shape {
  area(): number {
    return this.size ** 2;
  }
}

function create<T extends Shape>(Kind: Class<T>, size: number): T {
  return new Kind(size);
}

function factoryOf<T extends Shape>(Kind: Class<T>): (size: number) => T {
  return (size) => create(Kind, size);
}

class Labelled extends Shape {
  constructor(label: string) {
    super(label.length);
  }
}

console.log(create(Square, 3).area(), factoryOf(Square)(4).area());

export function mistakes(): void {
  // A date is no shape.
  // $FlowExpectedError[incompatible-type]
  create(Date, 1);
  // The factory makes only a Shape.
  // $FlowExpectedError[prop-missing]
  factoryOf(Shape)(1).area();
  // only-typescript: Flow's `Class<T>` does not hold a subclass to the constructor of its base.
  create(Labelled, 1);
}
