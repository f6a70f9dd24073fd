// A class as a value: a construct signature says what `new` takes and gives.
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

function create<T extends Shape>(Kind: new (size: number) => T, size: number): T {
  return new Kind(size);
}

function factoryOf<T extends Shape>(Kind: new (size: number) => T): (size: number) => T {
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
  // @ts-expect-error
  create(Date, 1);
  // The factory makes only a Shape.
  // @ts-expect-error
  factoryOf(Shape)(1).area();
  // only-typescript: Flow's `Class<T>` does not hold a subclass to the constructor of its base.
  // @ts-expect-error
  create(Labelled, 1);
}
