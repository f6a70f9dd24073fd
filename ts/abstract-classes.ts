// A base that leaves one method to its subclasses, and cannot be made itself.
abstract class Store<Item> {
  abstract all(): Array<Item>;

  count(): number {
    return this.all().length;
  }
}

class Names extends Store<string> {
  all(): Array<string> {
    return ['Ada', 'Grace'];
  }
}

console.log(new Names().count());

export function mistakes(): void {
  // only-typescript: Flow cannot forbid an instance of the base.
  // @ts-expect-error
  const base = new Store<string>();
  // only-typescript: Flow cannot require the method, so it throws when it is called.
  // @ts-expect-error
  class Empty extends Store<string> {}
  class Wrong extends Store<string> {
    // The items are strings.
    // @ts-expect-error
    all(): Array<number> { return [1]; }
  }
}
