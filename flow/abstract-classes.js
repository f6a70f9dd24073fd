// @flow
// A base that leaves one method to its subclasses. Flow has no `abstract` by default, so the method throws.
class Store<Item> {
  all(): Array<Item> { throw new Error('abstract'); }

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
  const base = new Store<string>();
  // only-typescript: Flow cannot require the method, so it throws when it is called.
  class Empty extends Store<string> {}
  class Wrong extends Store<string> {
    // The items are strings.
    // $FlowExpectedError[incompatible-type]
    all(): Array<number> { return [1]; }
  }
}
