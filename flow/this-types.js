// @flow
// Returning `this` keeps the subclass through a chain; a `this` parameter types the receiver.
class Query {
  parts: Array<string> = [];
  where(condition: string): this {
    this.parts.push(condition);
    return this;
  }
}

class PagedQuery extends Query {
  limit(count: number): this {
    return this.where(`limit ${count}`);
  }
}

function describe(this: { readonly parts: Array<string>, ... }): string {
  return this.parts.join(' ');
}

const report = { parts: new PagedQuery().where('active').limit(5).parts, describe };
console.log(report.describe());

export function mistakes(query: Query): void {
  // A plain query has no limit.
  // $FlowExpectedError[prop-missing]
  query.where('active').limit(5);
  // The receiver is missing.
  // $FlowExpectedError[class-object-subtyping]
  // $FlowExpectedError[incompatible-type]
  describe();
}
