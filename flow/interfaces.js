// @flow
// A repository and an API response, for any kind of record.
interface ApiResponse<T> {
  readonly status: number;
  readonly data: T | void;
}

interface Repository<T> {
  save(id: number, item: T): void;
  find(id: number): ApiResponse<T>;
}

class MemoryRepository<T> implements Repository<T> {
  #items: Map<number, T> = new Map();
  save(id: number, item: T): void {
    this.#items.set(id, item);
  }
  find(id: number): ApiResponse<T> {
    return { status: this.#items.has(id) ? 200 : 404, data: this.#items.get(id) };
  }
}

const users: Repository<{ name: string }> = new MemoryRepository();
users.save(1, { name: 'Ada' });
console.log(users.find(1).data?.name, users.find(2).status);

export function mistakes(): void {
  // A name is a string.
  // $FlowExpectedError[incompatible-type]
  users.save(2, { name: 7 });
  // The record may be missing.
  // $FlowExpectedError[incompatible-use]
  console.log(users.find(2).data.name);
}
